import { quoted } from '../values/display.js';
import { asErrorValue, ErrorValue } from '../values/error.js';
import { isArray, isError, type Result, type Value } from '../values/value.js';
import type { Field } from './fields.js';
import { enter } from './input.js';

/** The cells of one row as they were given, by header cell. */
export type SubtableRow = ReadonlyMap<string, Value>;

/** A part of a Ragic form that repeats. */
export interface Subtable {
  readonly name: string;
  readonly label: string | undefined;
  readonly columns: ReadonlyMap<string, Field>;
  /** The sample rows. */
  readonly rows: readonly SubtableRow[];
  readonly maxRows: number;
}

/** The first thing that is wrong in some rows. */
export function rowsError(subtable: Subtable, rows: readonly SubtableRow[]): string | undefined {
  for (const [index, row] of rows.entries()) {
    for (const [cell, given] of row) {
      const error = cellError(subtable, cell, given);
      if (error) return `Row ${index + 1}: ${error}`;
    }
  }
  return undefined;
}

export function cellError({ name, columns }: Subtable, cell: string, given: Value): string | undefined {
  const column = columns.get(cell);
  if (!column) return `The subtable ${name} has no column ${quoted(cell)}.`;
  try {
    enter(column.input, given);
    return undefined;
  } catch (thrown) {
    return asErrorValue(thrown).message;
  }
}

/** Reads each cell of a column. The first that fails is the result, with its row. */
export function readCells<Cell>(cells: readonly Cell[], read: (cell: Cell) => Result): Result {
  const values = new Array<Value>(cells.length);
  for (let row = 0; row < values.length; row++) {
    const value = read(cells[row] as Cell);
    if (isError(value)) return new ErrorValue(value.code, `Row ${row + 1}: ${value.message}`, value.origin);
    values[row] = value;
  }
  return values;
}

/** The rows of a subtable once whole columns have been given for it. The longest of those sets the number of rows. */
export function withColumns(
  rows: readonly SubtableRow[],
  columns: readonly (readonly [string, Value])[],
): readonly SubtableRow[] {
  if (columns.length === 0) return rows;
  const lists = columns.map(([cell, given]) => [cell, isArray(given) ? given : [given]] as const);
  const length = lists.reduce((longest, [, list]) => Math.max(longest, list.length), 0);
  return Array.from(
    { length },
    (_, row) => new Map([...(rows[row] ?? []), ...lists.map(([cell, list]) => [cell, list[row] ?? null] as const)]),
  );
}
