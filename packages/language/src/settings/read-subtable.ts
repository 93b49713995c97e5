import { didYouMean, nearest } from '../analysis/nearest.js';
import type { Declared } from '../analysis/surroundings.js';
import { valuesOf, type DataObject, type JsonPath } from '../files/json.js';
import { fieldsOf, type Field } from '../form/fields.js';
import { cellError, type Subtable, type SubtableRow } from '../form/subtables.js';
import { itemsOf, type Report } from './conform.js';
import { readInput } from './read-input.js';
import { USUAL_MAX_ROWS, type SubtableData } from './schema.js';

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
  const subtable = {
    name,
    label: data.label,
    columns: new Map(columns),
    rows: rowsOf(data.rows),
    maxRows: data.maxRows?.toNumber() ?? USUAL_MAX_ROWS,
  };
  checkRows(subtable, data.rows, [...path, 'rows'], report);
  return subtable;
}

export function rowsOf(rows: readonly (DataObject | undefined)[] | undefined): SubtableRow[] {
  return itemsOf(rows).map(([row]) => valuesOf(row));
}

/** Reports the cells that a subtable has no column for, or that do not fit their column. */
export function checkRows(subtable: Subtable, rows: SubtableData['rows'], path: JsonPath, report: Report): void {
  let errors = 0;
  for (const [row, index] of itemsOf(rows)) {
    for (const [cell, given] of valuesOf(row)) {
      const error = cellError(subtable, cell, given);
      // A wrong header is wrong in every row of a long list.
      if (error === undefined || ++errors > 20) continue;
      const known = subtable.columns.has(cell);
      const meant = known ? undefined : nearest(cell, subtable.columns.keys());
      report([...path, index, cell], error + didYouMean(meant), { part: known ? undefined : 'key', meant });
    }
  }
}
