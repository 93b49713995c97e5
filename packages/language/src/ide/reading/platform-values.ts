/** What the platform may give for the inputs now shown, where its binary floats lead to something else. */
import type { Calculation } from '../../calculator/calculation.js';
import { driftOf, firstDifference } from '../../explain/float-gap.js';
import { tellsOfFloats } from '../../explain/floats.js';
import type { Formula } from '../../formula/formula.js';
import { formatted } from '../../settings/output-format.js';
import type { Output } from '../../settings/settings.js';
import { display, displayShort } from '../../values/display.js';
import type { Result } from '../../values/value.js';
import type { Folder } from '../folder.js';
import type { InlineValue } from './inline-values.js';

const WHY =
  'The platform appears to calculate in binary floats, in which this comes out differently. That is a model, and was not tested against its service.';
const LONGEST = 200;

/** In the format of the output or else in short, unless that would hide the difference. */
export function platformWords(here: Result, there: Result, output?: Output): string {
  const { decimal, float, row } = firstDifference(here, there);
  const ways = [(each: Result): string | undefined => formatted(each, output), displayShort];
  const telling = ways.find((way) => way(float) !== undefined && way(float) !== way(decimal));
  return `platform may give ${telling?.(float) ?? display(float, LONGEST)}${row ? ` in row ${row}` : ''}`;
}

/** A line uses only those above it, so the lines below the screen need not run a second time. */
function firstValues(calculation: Calculation, formula: Formula, count: number): readonly Result[] {
  if (count === formula.syntax.statements.length) return calculation.evaluationOf(formula).values;
  return formula.firstFloats(count, calculation.environmentOf(formula));
}

/** The `values` are in the order of their lines. */
export function withPlatformValues(
  { calculation, calculator, fastPath }: Folder,
  formula: Formula,
  values: InlineValue[],
): InlineValue[] {
  if (values.length === 0 || !tellsOfFloats(calculation)) return values;
  const count = (values.at(-1) as InlineValue).statement.index + 1;
  const [decimals, floats] =
    fastPath.unlessHeavy(() => [
      calculation.evaluationOf(formula).values,
      firstValues(calculation.inFloats, formula, count),
    ]) ?? [];
  if (!decimals || !floats) return values;
  const output = calculator.settings?.outputs.get(formula.name ?? '');
  return values.map((value) => {
    const { statement, label, detail } = value;
    const decimal = decimals[statement.index] ?? null;
    const float = driftOf(decimal, floats[statement.index] ?? null);
    if (float === undefined) return value;
    const words = platformWords(decimal, float, statement === formula.syntax.main ? output : undefined);
    return { ...value, label: `${label} (${words})`, detail: detail ? `${detail}\n${WHY}` : WHY };
  });
}
