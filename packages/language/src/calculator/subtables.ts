import { nearest } from '../analysis/nearest.js';
import type { Declared } from '../analysis/surroundings.js';
import { asErrorValue, ErrorValue } from '../values/error.js';
import { isArray, isError, type Result, type Value } from '../values/value.js';
import { didYouMean, itemsOf, type Report } from './conform.js';
import { fieldsOf, type Field } from './fields.js';
import { enter } from './input.js';
import { quoted, valuesOf, type DataObject, type Path } from './json.js';
import { readInput } from './read-input.js';
import type { SubtableData } from './schema.js';

/** The cells of one row as they were given, by header cell. */
export type Row = ReadonlyMap<string, Value>;

/** A part of a Ragic form that repeats. */
export interface Subtable {
  readonly name: string;
  readonly label: string | undefined;
  readonly columns: ReadonlyMap<string, Field>;
  /** The sample rows. */
  readonly rows: readonly Row[];
}

export function readSubtable(name: string, data: SubtableData, report: Report): Subtable {
  const path = ['subtables', name];
  const columns = Object.entries(data.columns ?? {}).map(([cell, column]): [string, Field] => {
    const written = data.rows?.map((row) => row?.[cell]).find((given) => given !== undefined && given !== null);
    // Without a type, the first row that is filled in decides, as the sample does for an input.
    const type = column.type ?? (column.options || typeof written !== 'string' ? undefined : 'text');
    const read = readInput(cell, { ...column, type }, [...path, 'columns', cell], report);
    const input = column.value === undefined ? { ...read, sample: undefined } : read;
    const declared: Declared = {
      name: cell,
      role: 'column',
      owner: name,
      subtable: name,
      label: input.label,
      inputType: input.type,
    };
    return [cell, { ...(fieldsOf(input)[0] as Field), declared }];
  });
  const subtable = { name, label: data.label, columns: new Map(columns), rows: rowsOf(data.rows) };
  checkRows(subtable, data.rows, [...path, 'rows'], report);
  return subtable;
}

export function rowsOf(rows: readonly (DataObject | undefined)[] | undefined): Row[] {
  return itemsOf(rows).map(([row]) => valuesOf(row));
}

/** Reports the cells that a subtable has no column for, or that do not fit their column. */
export function checkRows(subtable: Subtable, rows: SubtableData['rows'], path: Path, report: Report): void {
  let faults = 0;
  for (const [row, index] of itemsOf(rows)) {
    for (const [cell, given] of valuesOf(row)) {
      const fault = faultOfCell(subtable, cell, given);
      // A wrong header is wrong in every row of a long list.
      if (fault === undefined || ++faults > 20) continue;
      const known = subtable.columns.has(cell);
      const meant = known ? undefined : nearest(cell, subtable.columns.keys());
      report([...path, index, cell], fault + didYouMean(meant), { part: known ? undefined : 'key', meant });
    }
  }
}

/** The first thing that is wrong in some rows. */
export function faultOfRows(subtable: Subtable, rows: readonly Row[]): string | undefined {
  for (const [index, row] of rows.entries()) {
    for (const [cell, given] of row) {
      const fault = faultOfCell(subtable, cell, given);
      if (fault) return `Row ${index + 1}: ${fault}`;
    }
  }
  return undefined;
}

function faultOfCell({ name, columns }: Subtable, cell: string, given: Value): string | undefined {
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
export function readCells(cells: readonly (Value | undefined)[], read: (cell: Value | undefined) => Result): Result {
  const values: Value[] = [];
  for (const cell of cells) {
    const value = read(cell);
    if (isError(value)) return new ErrorValue(value.code, `Row ${values.length + 1}: ${value.message}`, value.origin);
    values.push(value);
  }
  return values;
}

/** The rows of a subtable once whole columns have been given for it. The longest of those sets the number of rows. */
export function withColumns(rows: readonly Row[], columns: readonly (readonly [string, Value])[]): readonly Row[] {
  if (columns.length === 0) return rows;
  const lists = columns.map(([cell, given]) => [cell, isArray(given) ? given : [given]] as const);
  const length = lists.reduce((longest, [, list]) => Math.max(longest, list.length), 0);
  return Array.from(
    { length },
    (_, row) => new Map([...(rows[row] ?? []), ...lists.map(([cell, list]) => [cell, list[row] ?? null] as const)]),
  );
}
