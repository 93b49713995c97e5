import { didYouMean, nearest } from '../analysis/nearest.js';
import type { Declared } from '../analysis/surroundings.js';
import { valuesOf, type DataObject, type JsonPath } from '../files/json.js';
import { whyTooManyRows } from '../form/enterable.js';
import { fieldsOf, type Field } from '../form/fields.js';
import { cellError, type Subtable, type SubtableRow } from '../form/subtables.js';
import { groupDigits } from '../values/display.js';
import type { Num } from '../values/number.js';
import { itemsOf, type Report } from './conform.js';
import { readInput } from './read-input.js';
import { HIGHEST_MAX_ROWS, USUAL_MAX_ROWS, type SubtableData } from './schema.js';

export function readSubtable(name: string, data: SubtableData, report: Report): Subtable {
  const path = ['subtables', name];
  const columns = Object.entries(data.columns ?? {}).map(([cell, column]): [string, Field] => {
    const written = data.rows?.map((row) => row?.[cell]).find((given) => given !== undefined && given !== null);
    // Without a type, the first row that is filled in decides, as the sample does for an input.
    const type = column.type ?? (column.options || typeof written !== 'string' ? undefined : 'text');
    const read = readInput(cell, { ...column, type }, [...path, 'columns', cell], report);
    const input = column.value === undefined ? { ...read, sample: undefined } : read;
    const field = fieldsOf(input)[0] as Field;
    const declared: Declared = {
      name: cell,
      role: 'column',
      owner: name,
      subtable: name,
      label: input.label,
      inputType: input.type,
      options: field.declared.options,
      range: field.declared.range,
    };
    return [cell, { ...field, declared }];
  });
  const subtable = {
    name,
    label: data.label,
    columns: new Map(columns),
    rows: rowsOf(data.rows),
    maxRows: readMaxRows(data.maxRows, [...path, 'maxRows'], report),
  };
  checkRows(subtable, data.rows, [...path, 'rows'], report);
  return subtable;
}

function readMaxRows(given: Num | undefined, path: JsonPath, report: Report): number {
  if (!given) return USUAL_MAX_ROWS;
  if (given.isInteger() && given.sign() > 0 && given.toNumber() <= HIGHEST_MAX_ROWS) return given.toNumber();
  report(path, `"maxRows" must be a whole number from 1 to ${groupDigits(String(HIGHEST_MAX_ROWS))}.`);
  return USUAL_MAX_ROWS;
}

export function rowsOf(rows: readonly (DataObject | undefined)[] | undefined): SubtableRow[] {
  return itemsOf(rows).map(([row]) => valuesOf(row));
}

/** Reports too many rows, and the cells that a subtable has no column for or that do not fit their column. */
export function checkRows(subtable: Subtable, rows: SubtableData['rows'], path: JsonPath, report: Report): void {
  const tooMany = whyTooManyRows(subtable, itemsOf(rows).length);
  if (tooMany) {
    const message = `No visitor can enter these rows: ${tooMany} Remove some, or raise "maxRows".`;
    report(path, message, { part: 'key', severity: 'warning' });
  }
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
