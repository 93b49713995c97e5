import type { Context } from '../../values/context.js';
import { wrongValue } from '../../values/convert.js';
import { isArray, type Value } from '../../values/value.js';
import { isWorthRemembering, lasting, oncePerArray } from '../arrays/remember.js';
import { integer, parameterKind, withRole, type Parameter } from '../parameters.js';

/** An array of rows. Each row is checked only when it is read, so that a lookup does not cost a walk over them all. */
export type Table = readonly Value[];

/** Bounds the memory that one table can hold on to, however many positions a formula tries. */
const COLUMNS_REMEMBERED = 64;

export const COLUMNS_FROM_ZERO = 'Columns count from 0, not from 1.';

export const table = parameterKind('table', (value, name): Table => {
  const hasRows = isArray(value) && (value.length === 0 || isArray(value[0]));
  return hasRows ? value : wrongValue(name, 'an array of rows, such as [["S", 4], ["M", 5]]', value);
});

/** A column's position. `purpose` is the start of its description. */
export function column(name: string, purpose: string): Parameter<number> {
  return withRole('column', integer(name, `${purpose}: 0 or A for the first, 1 or B for the second.`));
}

export function cellsOf(row: Value): readonly Value[] {
  return isArray(row) ? row : wrongValue('every row of the table', 'an array', row);
}

/** Blank when there is no such cell. */
export function cellAt(rows: Table, row: number, position: number): Value {
  const found = rows[row];
  return found === undefined ? null : (cellsOf(found)[position] ?? null);
}

const knownColumns = oncePerArray(() => new Map<number, readonly Value[]>());

/** One cell of each row. A table that is worth remembering gives the same array each time, so that its index is found again. */
export function columnOf(rows: Table, position: number, context: Context): readonly Value[] {
  if (!isWorthRemembering(rows, context)) return gatherColumn(rows, position, context);
  const known = knownColumns(rows, context);
  let cells = known.get(position);
  if (!cells) {
    if (known.size >= COLUMNS_REMEMBERED) known.clear();
    known.set(position, (cells = lasting(gatherColumn(rows, position, context))));
  }
  return cells;
}

function gatherColumn(rows: Table, position: number, context: Context): readonly Value[] {
  context.reserveItems(rows.length);
  return rows.map((row) => cellsOf(row)[position] ?? null);
}

/** The length of the longest row. */
export const shapeOf = oncePerArray((rows, context) => {
  context.spend(rows.length);
  return { width: rows.reduce<number>((width, row) => Math.max(width, cellsOf(row).length), 0) };
});
