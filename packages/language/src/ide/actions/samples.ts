/** Declarations with sample values that fit the way that names are used. */
import type { Calculator } from '../../calculator/calculator.js';
import { isName } from '../../calculator/cross-check.js';
import type { InputType } from '../../form/input.js';
import type { JsonMember } from '../../settings/edit.js';
import { isHeaderCell } from '../../syntax/fields.js';
import { columnLetters, partSpelledBy, positionOf, type Owned, type Part } from '../../types/parts.js';
import { DateValue } from '../../values/date.js';
import { likelyPart } from '../names/meaning.js';
import { noClues, type Clues, type Sought } from './clues.js';
import { sampleTable } from './sample-table.js';

/** One addition to calculator.json. */
export interface Declaration extends JsonMember {
  readonly key: string;
  readonly path: readonly string[];
  readonly what: 'input' | 'table' | 'column' | 'subtable';
  /** What it was taken for, such as `a choice of Gloss, Option B`. */
  readonly description: string;
  /** The names in formulas that it gives a value. */
  readonly names: readonly string[];
  /** For a table, its file with some rows to start from. */
  readonly sample?: { readonly file: string; readonly text: string };
}

interface SampleInput {
  readonly type: InputType;
  readonly value: unknown;
  readonly options?: readonly { readonly label: string; readonly value?: unknown }[];
}

/** A name and those that come with it, each with the part of it that it is. */
type Family = { readonly name: string; readonly part: Part | undefined; readonly clues: Clues }[];

const cluesOf = (family: Family, kind: Part['kind'] | undefined): Clues | undefined =>
  family.find(({ part }) => part?.kind === kind)?.clues;

const NUMBER = 10;
const DESCRIPTIONS: Readonly<Partial<Record<InputType, string>>> = {
  boolean: 'yes or no',
  text: 'text',
  'text-field': 'a text field',
  'multi-choice': 'a multiple choice',
  'order-list': 'an order list',
};

export function declarationsFor(calculator: Calculator, all: ReadonlyMap<string, Clues>): Declaration[] {
  const isFree = (name: string): boolean => !calculator.lookup(name) && !calculator.formulaFiles.has(name);
  const families = new Map<string, Family>();
  for (const [name, clues] of all) {
    if (!isName(name) || !isFree(name)) continue;
    const likely = likelyOwner(name, all);
    const { owner, part } = likely && isFree(likely.owner) ? likely : { owner: name, part: undefined };
    families.set(owner, [...(families.get(owner) ?? []), { name, part, clues }]);
  }

  /** The values that a table's column must hold, so that looking for this finds a row. */
  function keysFor({ name = '', kind, value }: Sought): readonly string[] {
    if (value !== undefined) return [value];
    const family = families.get(likelyOwner(name, all)?.owner ?? name);
    const sample = family && sampleOf(family);
    const part = family?.find((member) => member.name === name)?.part;
    if (sample?.options) return sample.options.map(({ label, value = label }) => String(part ? label : value));
    if (sample?.type === 'checkbox' && part) return ['Yes', 'No'];
    if (sample && sample.type !== 'number') return [String(sample.value)];
    return kind === 'text' ? ['Sample'] : kind === 'date' ? [today()] : [];
  }

  const rows = subtableRows(calculator, all);
  const declarations: Declaration[] = [];
  const subtables = new Map<string, Map<string, SampleInput>>();
  for (const [key, family] of families) {
    const names = family.map(({ name }) => name);
    const row = rowOf(key);
    if (family.some(({ clues }) => clues.usages.has('table'))) {
      const last = Math.max(...family.map(({ part, clues }) => positionOf(part) ?? clues.lastColumn));
      const keys = family.flatMap(({ clues }) => clues.sought.map((each) => [each.column, keysFor(each)] as const));
      const sample = { file: `${key}.csv`, text: sampleTable(last, keys, NUMBER) };
      const description = 'a table';
      declarations.push({ what: 'table', path: ['tables'], key, description, names, json: json(sample.file), sample });
    } else if (rows.has(row) && rows.get(row) === undefined) {
      subtables.set(row, (subtables.get(row) ?? new Map()).set(key, sampleOf(family)));
    } else {
      const subtable = rows.get(row);
      const path = subtable === undefined ? ['inputs'] : ['subtables', subtable, 'columns'];
      declarations.push({
        what: subtable === undefined ? 'input' : 'column',
        path,
        key,
        description: described(sampleOf(family)),
        names,
        json: json(sampleOf(family)),
      });
    }
  }
  return [...declarations, ...Array.from(subtables, ([row, cells]) => newSubtable(calculator, row, cells))];
}

const today = (): string => DateValue.now().toString().slice(0, 10);

function described({ type, options }: SampleInput): string {
  const kind = DESCRIPTIONS[type] ?? `a ${type}`;
  return options ? `${kind} of ${options.map(({ label }) => label).join(', ')}` : kind;
}

function likelyOwner(name: string, all: ReadonlyMap<string, Clues>): Owned | undefined {
  const isTable = (each: string): boolean => all.get(each)?.usages.has('table') ?? false;
  const column = partSpelledBy(name, 'column');
  const table = column && columnLetters(positionOf(column.part) ?? 0).length === 1 ? column.owner : undefined;
  if (table !== undefined && (isTable(table) || isTable(name) || /^DS[A-Z]+$/.test(table))) {
    all.get(name)?.usages.add('table');
    return column;
  }
  const owned = likelyPart(name);
  return owned && isName(owned.owner) && !isTable(owned.owner) ? owned : undefined;
}

const rowOf = (name: string): string => (isHeaderCell(name) ? name.replace(/^[A-Z]+/, '') : '');

/** A subtable's header cells share a row of the sheet. This gives each such row, with its subtable if it has one yet. */
function subtableRows({ settings }: Calculator, all: ReadonlyMap<string, Clues>): Map<string, string | undefined> {
  const rows = new Map<string, string | undefined>();
  for (const [name, { usages }] of all) if (usages.has('column')) rows.set(rowOf(name), undefined);
  // A row that has a single field is no subtable, and making it one would change what its formulas give.
  for (const name of settings?.inputs.keys() ?? []) rows.delete(rowOf(name));
  for (const [name, { columns }] of settings?.subtables ?? [])
    for (const cell of columns.keys()) rows.set(rowOf(cell), name);
  rows.delete('');
  return rows;
}

function newSubtable({ formulaFiles }: Calculator, row: string, cells: ReadonlyMap<string, SampleInput>): Declaration {
  const filled = [...formulaFiles.keys()].filter((name) => rowOf(name) === row).map((name) => [name, {}]);
  const columns = Object.fromEntries([
    ...Array.from(cells, ([cell, { type, options }]) => [cell, { type, options }]),
    ...filled,
  ]);
  const sample = Object.fromEntries(Array.from(cells, ([cell, { value }]) => [cell, value]));
  const names = [...cells.keys()];
  return {
    what: 'subtable',
    path: ['subtables'],
    key: `row_${row}`,
    description: `a subtable of ${Object.keys(columns).sort().join(', ')}`,
    names,
    json: json({ columns, rows: [sample, sample] }),
  };
}

function sampleOf(family: Family): SampleInput {
  const { usages, texts } = cluesOf(family, undefined) ?? noClues('');
  const parts = family.flatMap(({ part }) => part ?? []);
  if (parts.length > 0) return elementOf(family, parts);
  if (usages.has('selection')) {
    const labels = texts.size > 0 ? [...texts] : ['Option A', 'Option B'];
    return { type: 'multi-choice', value: labels.slice(0, 1), options: labels.map((label) => ({ label })) };
  }
  if (usages.has('position')) return { type: 'number', value: 1 };
  if (usages.has('date')) return { type: 'date', value: today() };
  if (usages.has('time')) return { type: 'time', value: '09:30' };
  const [first = 'Sample'] = texts;
  if (texts.size > 1) return { type: 'choice', value: first, options: Array.from(texts, (label) => ({ label })) };
  if (texts.size === 0 && usages.has('number')) return { type: 'number', value: NUMBER };
  if (usages.has('text')) return { type: 'text', value: first };
  if (usages.has('boolean')) return { type: 'boolean', value: true };
  return usages.has('joined') ? { type: 'text', value: first } : { type: 'number', value: NUMBER };
}

/** The form element that brings these parts. */
function elementOf(family: Family, parts: readonly Part[]): SampleInput {
  const typed = cluesOf(family, 'text');
  if (typed) return { type: 'text-field', value: [...typed.texts][0] ?? 'Sample' };
  const labels = [...(cluesOf(family, 'label')?.texts ?? [])];
  if (parts.length === 1 && labels.length > 0 && labels.every((label) => label === 'Yes' || label === 'No'))
    return { type: 'checkbox', value: true };
  const count = Math.max(2, ...parts.map((part) => (positionOf(part) ?? 0) + 1));
  while (labels.length < count) labels.push(`Option ${columnLetters(labels.length)}`);
  const own = cluesOf(family, undefined) ?? noClues('');
  // The values that formulas test for come first, so that each test can hold.
  const [texts, numbers] = [[...own.texts], [...own.numbers].filter((each) => each !== 0)];
  while (labels.length < Math.max(texts.length, numbers.length)) labels.push(`Option ${columnLetters(labels.length)}`);
  const step = own.usages.has('position') ? 1 : NUMBER;
  while (numbers.length < labels.length) numbers.push(Math.max(0, ...numbers) + step);
  const options = labels.map((label, index) => ({
    label,
    value: texts.length > 0 ? (texts[index] ?? label) : numbers[index],
  }));
  const isOrder = parts.some(({ kind }) => kind === 'quantity' || kind === 'line');
  return isOrder
    ? { type: 'order-list', value: { [labels[0] as string]: 1 }, options }
    : { type: 'choice', value: labels[0], options };
}

/** On one line, with the spaces that people write. */
function json(data: unknown): string {
  return JSON.stringify(data, undefined, 1)
    .replace(/(?<=\[)\n *|\n *(?=\])/g, '')
    .replace(/\n */g, ' ');
}
