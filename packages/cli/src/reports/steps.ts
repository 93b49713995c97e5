import type { AnnotatedFormula } from '@formulascript/language/batch';
import { printable } from '@formulascript/language/text';
import { padded, widthOf, type Colours } from '../terminal.js';
import { shownSource } from './excerpt.js';

/** Values line up, but not behind a line longer than this. */
const ALIGNED = 72;

/** The lines of a formula, with their values in a column beside them. */
export function stepsOf({ lines }: AnnotatedFormula, colours: Colours): string[] {
  const widths = lines.flatMap(({ text, values }) => (values.length > 0 ? widthOf(shownSource(text)) : []));
  const width = widths.filter((each) => each <= ALIGNED).reduce((most, each) => Math.max(most, each), 0);
  return lines.map(({ text, values }) => {
    const labels = values.map(({ label, failed }) => (failed ? colours.red : colours.cyan)(printable(label)));
    return labels.length > 0 ? `${padded(shownSource(text), width)}  ${labels.join('  ')}` : shownSource(text);
  });
}
