import { isSame } from '../values/compare.js';
import { DateValue, DAY_MS } from '../values/date.js';
import { Num } from '../values/number.js';
import { isArray, kindOf, type Kind, type Value } from '../values/value.js';
import type { DeclaredName } from './declared.js';

/** The sorts of value that the checks tell apart, a bit each. They are finer than the kinds that users see. */
export const Sort = {
  number: 1,
  /** A date at midnight, and one with a time. */
  day: 2,
  moment: 4,
  /** Text with a character that no number has, and all other text. */
  words: 8,
  figures: 16,
  true: 32,
  false: 64,
  blank: 128,
  array: 256,
  record: 512,
  function: 1024,
} as const;

export const SORTS_OF: Readonly<Record<Kind, number>> = {
  number: Sort.number,
  text: Sort.words | Sort.figures,
  boolean: Sort.true | Sort.false,
  date: Sort.day | Sort.moment,
  array: Sort.array,
  record: Sort.record,
  function: Sort.function,
  blank: Sort.blank,
};

/** All that an expression can give when it does not fail. What is left out is not known. */
export interface Type {
  readonly sorts: number;
  /** The only numbers and texts that it can be. */
  readonly values?: readonly (Num | string)[];
  /** For an array: any of its items. */
  readonly items?: Type;
  /** For a short array of single values, such as a row: each of them. */
  readonly cells?: readonly Type[];
  /** For an array: it has at least one item. */
  readonly filled?: boolean;
  /** The cells of the table's column that it is taken from, unless it is a blank or a fallback. */
  readonly column?: () => readonly Value[];
  /** For a function whose calls can be followed: what `analysis/` needs to do so. */
  readonly callable?: object;
  /** The name of the calculator whose value it is. */
  readonly declared?: DeclaredName;
}

/** These keep every operation on types quick, whatever a formula builds. */
const MOST_VALUES = 8;
const MOST_CELLS = 64;
const MOST_LEVELS = 3;

const PLAIN: Type[] = [];

export function ofSorts(sorts: number): Type {
  return (PLAIN[sorts] ??= { sorts });
}

export const ANYTHING = ofSorts(2 * Sort.function - 1);
/** The items of an empty array. */
export const NOTHING = ofSorts(0);

export function ofKind(kind: Kind | 'any'): Type {
  return kind === 'any' ? ANYTHING : ofSorts(SORTS_OF[kind]);
}

const sortsOf = (kinds: readonly Kind[]): number => kinds.reduce((sorts, kind) => sorts | SORTS_OF[kind], 0);

export function kindsOf(type: Type): Kind[] {
  return (Object.keys(SORTS_OF) as Kind[]).filter((kind) => mayBe(type, kind));
}

export function mayBe(type: Type, kind: Kind): boolean {
  return (type.sorts & SORTS_OF[kind]) !== 0;
}

/** Whether it is certain to be of one of these kinds. */
export function isOnly(type: Type, ...kinds: Kind[]): boolean {
  return within(type, sortsOf(kinds));
}

export function within(type: Type, sorts: number): boolean {
  return type.sorts !== 0 && (type.sorts & ~sorts) === 0;
}

/** The one number or text that it is certain to be. */
export function constantOf(type: Type): Num | string | undefined {
  return type.values?.length === 1 && within(type, Sort.number | SORTS_OF.text) ? type.values[0] : undefined;
}

/** What it is certain to count as in a condition. */
export function truthOf(type: Type): boolean | undefined {
  if (within(type, Sort.false | Sort.blank)) return false;
  if (within(type, Sort.true | Sort.words)) return true;
  const constant = constantOf(type);
  return constant instanceof Num ? !constant.isZero() : constant === undefined ? undefined : constant !== '';
}

export function ofTruth(truth: boolean | undefined): Type {
  return truth === undefined ? ofKind('boolean') : ofSorts(truth ? Sort.true : Sort.false);
}

export function sortOf(value: Value): number {
  if (typeof value === 'string') return /[^\d\s_.eE+-]/.test(value) ? Sort.words : Sort.figures;
  if (typeof value === 'boolean') return value ? Sort.true : Sort.false;
  if (value instanceof DateValue) return value.ms % DAY_MS === 0 ? Sort.day : Sort.moment;
  return SORTS_OF[kindOf(value)];
}

export function opposite(truth: boolean | undefined): boolean | undefined {
  return truth === undefined ? undefined : !truth;
}

export const COMPOUND = Sort.array | Sort.record | Sort.function;

/** Whether two types hold no values that are equal. A date equals its day number. */
export function neverEqual(left: Type, right: Type): boolean {
  const alike = [Sort.number | SORTS_OF.date, SORTS_OF.text, SORTS_OF.boolean, Sort.blank];
  return left.sorts !== 0 && right.sorts !== 0 && !alike.some((sorts) => left.sorts & sorts && right.sorts & sorts);
}

export function sameness(left: Type, right: Type): boolean | undefined {
  if (neverEqual(left, right)) return false;
  const [a, b] = [constantOf(left), constantOf(right)];
  return a === undefined || b === undefined ? undefined : isSame(a, b);
}

/** The text that some parts make together. */
export function joinedType(parts: readonly Type[]): Type {
  return parts.some((part) => within(part, Sort.words)) ? ofSorts(Sort.words) : ofKind('text');
}

export function ofValues(values: readonly (Num | string)[]): Type {
  return { sorts: values.reduce<number>((sorts, value) => sorts | sortOf(value), 0), values };
}

export function itemsOf(type: Type): Type {
  return type.items ?? ANYTHING;
}

export function arrayOf(items: Type, filled = false): Type {
  let levels = 0;
  for (let inner = items.items; inner; inner = inner.items) levels++;
  return { sorts: Sort.array, items: levels < MOST_LEVELS ? items : undefined, filled };
}

export function rowOf(cells: readonly Type[]): Type {
  const array = arrayOf(cells.reduce(either, NOTHING), cells.length > 0);
  return cells.length <= MOST_CELLS && cells.every(({ items }) => !items) ? { ...array, cells } : array;
}

/** What may be either of two. */
export function either(a: Type, b: Type): Type {
  if (a === b || b.sorts === 0) return a;
  if (a.sorts === 0) return b;
  const sorts = a.sorts | b.sorts;
  const values = valuesOfEither(a, b);
  const [first, second] = [a, b].filter((type) => mayBe(type, 'array'));
  const column = columnOfEither(a, b) ?? columnOfEither(b, a);
  if (column) return { sorts, column };
  if (!first?.items || (second && !second.items)) return values ? { sorts, values } : ofSorts(sorts);
  if (!second) return { sorts, values, items: first.items, cells: first.cells, filled: first.filled };
  const others = second.cells;
  const cells =
    others && first.cells?.length === others.length
      ? first.cells.map((cell, index) => either(cell, others[index] as Type))
      : undefined;
  return { sorts, values, items: either(first.items, itemsOf(second)), cells, filled: first.filled && second.filled };
}

function columnOfEither({ column }: Type, other: Type): Type['column'] {
  return column && (other.values || within(other, Sort.blank)) && !mayBe(other, 'array') ? column : undefined;
}

function valuesOfEither(a: Type, b: Type): Type['values'] {
  const listed = Sort.number | SORTS_OF.text;
  if (!(a.sorts & listed)) return b.values;
  if (!(b.sorts & listed)) return a.values;
  return a.values && b.values && a.values.length + b.values.length <= MOST_VALUES
    ? [...a.values, ...b.values]
    : undefined;
}

export function orBlank(type: Type): Type {
  return either(type, ofKind('blank'));
}

const scanned = new WeakMap<readonly Value[], Type>();

/** The type of a table's rows or a column's cells. They are read once, however often the formula changes. */
export function ofContents(contents: readonly Value[]): Type {
  let type = scanned.get(contents);
  if (!type) scanned.set(contents, (type = arrayOf(ofItems(contents), contents.length > 0)));
  return type;
}

function ofItems(items: readonly Value[]): Type {
  const width = isArray(items[0]) ? items[0].length : -1;
  if (width < 0 || !items.every((row) => isArray(row) && row.length === width))
    return { sorts: items.reduce<number>((sorts, item) => sorts | sortOf(item), 0), column: () => items };
  const columns = new Array<number>(width).fill(0);
  for (const row of items as readonly (readonly Value[])[])
    row.forEach((cell, index) => (columns[index] = (columns[index] as number) | sortOf(cell)));
  return rowOf(
    columns.map((sorts, index) => {
      let cells: Value[] | undefined;
      return { sorts, column: () => (cells ??= items.map((row) => (row as readonly Value[])[index] ?? null)) };
    }),
  );
}
