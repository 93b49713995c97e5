import type { Context } from '../../values/context.js';
import { DateValue } from '../../values/date.js';
import { Num } from '../../values/number.js';
import type { Value } from '../../values/value.js';
import { whenReused } from '../arrays/remember.js';
import { comparingSteps, readingSteps } from '../arrays/work.js';
import { columnOf, type Table } from './cells.js';
import { bisect, quantityOf, type End, type Side } from './search.js';

/** Comparing texts by alphabet takes about as long as this many additions. */
const ALPHABET_STEPS = 3;

let alphabet: Intl.Collator | undefined;

/** Kinds sort as in spreadsheets: numbers and dates, then text, then booleans, then the rest. */
function rankOf(value: Value): number {
  if (typeof value === 'string') return 1;
  if (typeof value === 'boolean') return 2;
  return value instanceof Num || value instanceof DateValue ? 0 : 3;
}

function compareCells(left: Value, right: Value, context: Context): number {
  if (typeof left === 'string' && typeof right === 'string') {
    context.spend(ALPHABET_STEPS + comparingSteps(left, right));
    // A fixed language, so that the machine's own never changes a result.
    return (alphabet ??= new Intl.Collator('en')).compare(left, right);
  }
  context.spend(comparingSteps(left, right));
  const [a, b] = [quantityOf(left), quantityOf(right)];
  if (a && b) return a.compare(b);
  return rankOf(left) - rankOf(right) || Number(left === true) - Number(right === true);
}

/** The positions of a list in the order of its items. Ties keep their order, and blanks come last either way. */
function sortedPositions(list: readonly Value[], direction: Side, context: Context): number[] {
  context.reserveItems(list.length);
  const cells = list.map((cell) => quantityOf(cell) ?? cell);
  // Floats compare many times faster, and only numbers that share a float need their digits compared.
  const floats = new Float64Array(cells.length);
  cells.forEach((cell, position) => {
    context.spend(readingSteps(list[position] ?? null));
    floats[position] = cell instanceof Num ? cell.seen().toNumber() : NaN;
  });
  return Array.from(cells.keys()).sort((a, b) => {
    const gap = (floats[a] as number) - (floats[b] as number);
    if (gap < 0 || gap > 0) {
      context.spend(3);
      return gap * direction;
    }
    const [left, right] = [cells[a] ?? null, cells[b] ?? null];
    const order = compareCells(left, right, context) * direction;
    return Number(left === null) - Number(right === null) || order;
  });
}

/** A direction of 1 is ascending. */
export function sortRows(rows: Table, column: number, direction: Side, context: Context): Table {
  return sortedPositions(columnOf(rows, column, context), direction, context).map((row) => rows[row] ?? null);
}

const sortedIndex = whenReused((list, context) => sortedPositions(list, 1, context));

/** The item of the key's kind that equals it or else is nearest on one side, or -1. `end` decides between equals. */
export function findNearest(list: readonly Value[], key: Value, side: Side, end: End, context: Context): number {
  const compareAt = (position: number, other: Value): number => compareCells(list[position] ?? null, other, context);
  const rank = rankOf(key);
  const isOfKind = (position: number): boolean => rankOf(list[position] ?? null) === rank;
  if (key === null) return -1;

  const sorted = sortedIndex(list, context);
  if (sorted) {
    const among = (value: Value, wanted: End): number | undefined => {
      const isPast = (order: number): boolean => (wanted === 'first' ? order >= 0 : order > 0);
      const place = bisect(sorted.length, (at) => isPast(compareAt(sorted[at] as number, value)));
      return sorted[wanted === 'first' ? place : place - 1];
    };
    const nearest = among(key, side > 0 ? 'first' : 'last');
    return nearest !== undefined && isOfKind(nearest) ? (among(list[nearest] ?? null, end) ?? -1) : -1;
  }

  let best = -1;
  for (let position = 0; position < list.length; position++) {
    if (compareAt(position, key) * side < 0 || !isOfKind(position)) continue;
    const further = best < 0 ? -1 : compareAt(position, list[best] ?? null) * side;
    if (further < 0 || (further === 0 && end === 'last')) best = position;
  }
  return best;
}
