import type { Analysis } from '../../../analysis/analysis.js';
import { nearest } from '../../../analysis/nearest.js';
import type { Calculator } from '../../../calculator/calculator.js';
import type { Input } from '../../../form/input.js';
import type { Refusal } from '../../../settings/edit.js';
import { textOf } from '../../../tables/csv/text.js';
import { quoted } from '../../../values/display.js';

/** What a column can stand for: an input, or the saved value of a formula. */
export interface ColumnMeaning {
  readonly role: 'input' | 'saved';
  readonly name: string;
  readonly label: string | undefined;
  /** None for a lone formula's free name, and for a saved value. */
  readonly input?: Input;
  /** The subtable whose column it is. A cell then holds a list, with an item for each of its rows. */
  readonly subtable?: string;
  /** A formula that never reads its saved value. It yields its header to anything else, and its cells need not be readable. */
  readonly isOverwritten?: boolean;
}

export interface MatchedColumn extends ColumnMeaning {
  readonly index: number;
}

/** The inputs of a calculator and its formulas that are asked for. */
export function meaningsOf(calculator: Calculator, formulas: readonly string[]): ColumnMeaning[] {
  const { settings } = calculator;
  const free = new Set(formulas.flatMap((name) => freeNamesOf(calculator.formula(name)?.analysis)));
  const inputs: ColumnMeaning[] = settings
    ? [...settings.inputs.values()].map((input) => ({ role: 'input', name: input.name, label: input.label, input }))
    : [...free].map((name) => ({ role: 'input', name, label: undefined }));
  for (const { name: subtable, columns } of settings?.subtables.values() ?? []) {
    for (const [name, { input }] of columns) {
      if (!calculator.formulaFiles.has(name)) inputs.push({ role: 'input', name, label: input.label, input, subtable });
    }
  }
  const saved = [...calculator.formulaFiles.keys()].map((name): ColumnMeaning => {
    const isOverwritten = !calculator.formula(name)?.dialect.keepsResults;
    return {
      role: 'saved',
      name,
      label: settings?.outputs.get(name)?.label,
      isOverwritten,
      subtable: calculator.subtableOf(name)?.name,
    };
  });
  return [...inputs, ...saved];
}

/** A formula would also read `ROUND`, or a column's letter, if a calculator declared it. On its own, it does not. */
function freeNamesOf(analysis: Analysis | undefined): string[] {
  const isInput = new Map<string, boolean>();
  for (const { node } of analysis?.references ?? [])
    isInput.set(node.name, isInput.get(node.name) || analysis?.bindingOf(node).kind === 'outside');
  // One that is not mentioned is asked for as text, with REFERENCE.
  return [...(analysis?.outsideNames ?? [])].filter((name) => isInput.get(name) ?? true);
}

export const folded = (text: string): string =>
  text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s_]+/g, ' ');

/** Finds what a header stands for: by name, else by label, else by either in another case. */
export function matcher(meanings: readonly ColumnMeaning[]): (header: string) => readonly ColumnMeaning[] {
  const [names, labels, loose] = [
    new Map<string, ColumnMeaning[]>(),
    new Map<string, ColumnMeaning[]>(),
    new Map<string, ColumnMeaning[]>(),
  ];
  const add = (map: typeof names, key: string, meaning: ColumnMeaning): void =>
    void map.set(key, [...new Set(map.get(key)).add(meaning)]);
  for (const meaning of meanings) {
    add(names, meaning.name, meaning);
    add(loose, folded(meaning.name), meaning);
    if (!meaning.label) continue;
    add(labels, textOf(meaning.label), meaning);
    add(loose, folded(textOf(meaning.label)), meaning);
  }
  return (header) => {
    const text = textOf(header);
    const found = [names.get(text)?.slice(0, 1), labels.get(text), loose.get(folded(text))].map((each) => each ?? []);
    if (found[0]?.length) return found[0];
    const firm = found
      .map((each) => each.filter(({ isOverwritten }) => !isOverwritten))
      .find((each) => each.length > 0);
    return firm ?? found.find((each) => each.length === 1) ?? [];
  };
}

/** The columns that mean something. The others only pass through. */
export function columnsOf(
  headers: readonly string[],
  meanings: readonly ColumnMeaning[],
  path: string,
): MatchedColumn[] | Refusal {
  const match = matcher(meanings);
  const columns = new Map<ColumnMeaning, MatchedColumn>();
  for (const [index, header] of headers.entries()) {
    const [meaning, other] = match(header);
    if (!meaning) continue;
    if (other)
      return {
        reason: `The column ${quoted(header)} of ${path} could be ${meaning.name} or ${other.name}. Use one of these names as its header.`,
      };
    const earlier = columns.get(meaning);
    // Of "Total" and "total", the one that is spelt like the formula gets its result.
    if (earlier && meaning.isOverwritten && textOf(header) !== meaning.name) continue;
    if (earlier && !(meaning.isOverwritten && textOf(headers[earlier.index] ?? '') !== meaning.name))
      return {
        reason: `Columns ${earlier.index + 1} and ${index + 1} of ${path} both give ${meaning.name}. Rename or remove one.`,
      };
    columns.set(meaning, { ...meaning, index });
  }
  const isTelling = ({ isOverwritten, index, name }: MatchedColumn): boolean =>
    !isOverwritten || textOf(headers[index] ?? '') === name;
  if ([...columns.values()].some(isTelling)) return [...columns.values()];
  const inputs = meanings.filter(({ role }) => role === 'input');
  const listed = inputs.slice(0, 10).map(titleOf).join(', ') + (inputs.length > 10 ? ', …' : '');
  const advice = listed ? `Head its columns with their names or labels: ${listed}.` : 'The formulas have none.';
  return { reason: `No column of ${path} is an input. ${advice}` };
}

export function titleOf({ name, label }: ColumnMeaning): string {
  return label ? `${name} (${quoted(label)})` : name;
}

/** The header that was perhaps meant for an input that has no column. */
export function nearHeader({ name, label }: ColumnMeaning, headers: readonly string[]): string | undefined {
  return (label === undefined ? undefined : nearest(label, headers)) ?? nearest(name, headers);
}
