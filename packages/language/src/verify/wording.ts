/** Inputs and results in the words of the form. */
import type { Calculator } from '../calculator/calculator.js';
import { enteredText } from '../form/input-text.js';
import type { Input } from '../form/input.js';
import { formatted } from '../settings/output-format.js';
import { display, displayShort, groupDigits, printable, shorten } from '../values/display.js';
import { Num } from '../values/number.js';
import { isArray, RecordValue, type Result, type Value } from '../values/value.js';
import type { Dimension } from './inputs/dimension.js';
import type { Point } from './terms/term.js';

export type EnteredInput = readonly [input: Input, entered: Value, isColumn?: boolean];

export function listed(parts: readonly string[], last = 'and'): string {
  return parts.length < 2 ? parts.join('') : `${parts.slice(0, -1).join(', ')} ${last} ${parts.at(-1)}`;
}

/** The cells of a column: `3 in row 1 and 5 in rows 2 to 100`. */
function cellsInWords(input: Input, cells: readonly Value[]): string {
  const runs: { words: string; from: number; to: number }[] = [];
  cells.forEach((cell, index) => {
    const [words, last] = [valueInWords([input, cell]), runs.at(-1)];
    if (last?.words === words) last.to++;
    else runs.push({ words, from: index + 1, to: index + 1 });
  });
  const parts = runs.map(
    ({ words, from, to }) => `${words} in ${from === to ? `row ${from}` : `rows ${from} to ${to}`}`,
  );
  return parts.join(', ') || 'no rows';
}

export function valueInWords([input, entered, isColumn]: EnteredInput): string {
  const { type } = input;
  if (isColumn && isArray(entered)) return cellsInWords(input, entered);
  if (entered === null || entered === '') return 'nothing';
  if (typeof entered === 'boolean') return entered ? 'yes' : 'no';
  if (entered instanceof Num) return groupDigits(enteredText(entered));
  if (isArray(entered)) return printable(entered.join(' + ')) || 'nothing';
  if (entered instanceof RecordValue)
    return (
      [...entered.fields].map(([label, count]) => `${display(count)} × ${printable(label)}`).join(' + ') || 'nothing'
    );
  return type === 'text' || type === 'text-field' ? displayShort(entered) : printable(String(entered));
}

export const labelOf = ({ label, name }: Input): string => printable(shorten(label ?? name, 60));

/** `Copies = 500 and Paper = Matte`. */
export const inputsInWords = (entries: readonly EnteredInput[]): string =>
  listed(
    entries.map((entry) =>
      entry[2] && isArray(entry[1]) && entry[1].length === 0
        ? `no rows of ${labelOf(entry[0])}`
        : `${labelOf(entry[0])} = ${valueInWords(entry)}`,
    ),
  );

export function subjectOf({ settings }: Calculator, name: string): string {
  return printable(settings?.outputs.get(name)?.label ?? (/^\p{Ll}/u.test(name) ? `the ${name}` : name));
}

/** A result as a summary names it. It is not yet printable. */
export function shortLabelOf({ settings }: Calculator, name: string): string {
  return shorten(settings?.outputs.get(name)?.label ?? name, 60);
}

/** The start of a sentence: `With Copies = 500 the total`. */
export function opening(
  calculator: Calculator,
  name: string,
  entries: readonly EnteredInput[],
  ofAll = entries,
): string {
  const subject = subjectOf(calculator, name);
  const pause = entries.length === 1 && subject.startsWith('the ') ? '' : ',';
  const without = ofAll.length === 0 ? 'Whatever is entered' : 'Even with the sample inputs';
  return entries.length === 0 ? `${without}, ${subject}` : `With ${inputsInWords(entries)}${pause} ${subject}`;
}

/** Two results as the output shows them, unless it takes more digits to tell them apart. */
export function contrasted(calculator: Calculator, name: string, results: readonly [Result, Result]): [string, string] {
  const output = calculator.settings?.outputs.get(name);
  const [first, second] = results.map((result) => formatted(result, output) ?? displayShort(result)) as [
    string,
    string,
  ];
  return first === second ? [display(results[0], 200), display(results[1], 200)] : [first, second];
}

export const asTexts = (entries: readonly EnteredInput[]): Record<string, string> =>
  Object.fromEntries(entries.map(([{ name }, entered]) => [name, enteredText(entered)]));

export const enteredAt = (point: Point, dimensions: readonly Dimension[]): EnteredInput[] =>
  dimensions.map(({ input, entered, rows }) => [input, entered(point), rows !== undefined]);

const MOST_NAMES = 6;

/** Names as a list, of which only the first few are given. */
export function someOf(names: readonly string[]): string {
  const more = names.length - MOST_NAMES;
  return listed(more > 1 ? [...names.slice(0, MOST_NAMES), `${more} others`].map(printable) : names.map(printable));
}
