/** Inputs and results in the words of the form. */
import type { Calculator } from '../calculator/calculator.js';
import type { Input } from '../form/input.js';
import { formatted } from '../settings/output-format.js';
import { display, displayShort, groupDigits, printable, shorten } from '../values/display.js';
import { Num } from '../values/number.js';
import { isArray, RecordValue, type Result, type Value } from '../values/value.js';
import { textOf } from './space.js';

export type EnteredInput = readonly [input: Input, entered: Value];

export function listed(parts: readonly string[]): string {
  return parts.length < 2 ? parts.join('') : `${parts.slice(0, -1).join(', ')} and ${parts.at(-1)}`;
}

export function valueInWords([{ type }, entered]: EnteredInput): string {
  if (typeof entered === 'boolean') return entered ? 'yes' : 'no';
  if (entered instanceof Num) return groupDigits(textOf(entered));
  if (isArray(entered)) return printable(entered.join(' + ')) || 'nothing';
  if (entered instanceof RecordValue)
    return (
      [...entered.fields].map(([label, count]) => `${display(count)} × ${printable(label)}`).join(' + ') || 'nothing'
    );
  return type === 'text' || type === 'text-field' || entered === null
    ? displayShort(entered)
    : printable(String(entered));
}

export const labelOf = ({ label, name }: Input): string => printable(shorten(label ?? name, 60));

/** `Copies = 500 and Paper = Matte`. */
export const inputsInWords = (entries: readonly EnteredInput[]): string =>
  listed(entries.map((entry) => `${labelOf(entry[0])} = ${valueInWords(entry)}`));

/** The start of a sentence: `With Copies = 500 the total`. */
export function opening(calculator: Calculator, name: string, entries: readonly EnteredInput[]): string {
  const label = calculator.settings?.outputs.get(name)?.label;
  const subject = printable(label ?? (/^\p{Ll}/u.test(name) ? `the ${name}` : name));
  const pause = entries.length === 1 && subject.startsWith('the ') ? '' : ',';
  return entries.length === 0 ? `Whatever is entered, ${subject}` : `With ${inputsInWords(entries)}${pause} ${subject}`;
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
  Object.fromEntries(entries.map(([{ name }, entered]) => [name, textOf(entered)]));
