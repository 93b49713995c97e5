/** A Ragic export has a line for each row of a subtable. Those of one record are priced together. */
import type { Refusal } from '../../../settings/edit.js';
import type { CsvRow } from '../../../tables/csv/split.js';
import { textOf } from '../../../tables/csv/text.js';
import { didYouMean, nearest } from '../../../analysis/nearest.js';
import { quoted } from '../../../values/display.js';
import { folded, type MatchedColumn } from './columns.js';

export const cellOf = (row: CsvRow | undefined, index: number): string => row?.cells[index]?.trim() ?? '';

/** The index of the column that `--key` names: by its header, or by the name or label of its field. */
export function keyColumn(
  key: string,
  header: CsvRow,
  columns: readonly MatchedColumn[],
  path: string,
): number | Refusal {
  const headers = header.cells.map(textOf);
  const field = columns.find(({ name, label }) => name === key || label === key);
  const found = [headers.indexOf(textOf(key)), field?.index ?? -1, headers.map(folded).indexOf(folded(textOf(key)))];
  const index = key.trim() === '' ? undefined : found.find((each) => each >= 0);
  if (index === undefined) {
    const listed = headers.filter(Boolean).slice(0, 10).map(quoted).join(', ');
    return {
      reason: `${path} has no column ${quoted(key)}.${didYouMean(nearest(key, headers)) || ` It has ${listed}.`}`,
    };
  }
  const subtable = columns.find((column) => column.index === index)?.subtable;
  if (subtable === undefined) return index;
  return {
    reason: `${quoted(key)} is a column of the subtable ${subtable}. Give --key the column that tells records apart.`,
  };
}

/** A line belongs to the record above it if it repeats that one's key, or leaves it empty. */
export function goesOn(first: CsvRow | undefined, row: CsvRow, key: number): boolean {
  return first !== undefined && (cellOf(row, key) === '' || cellOf(row, key) === cellOf(first, key));
}

/** Looks at one line after another, and says why they cannot be priced as they were asked to be. */
export type LineCheck = (row: CsvRow) => string | undefined;

/** A record whose lines stand apart would be priced twice, each time with a part of its rows. */
export function keysTogether(key: number): LineCheck {
  const seen = new Map<string, number>();
  let first: CsvRow | undefined;
  return (row) => {
    if (goesOn(first, row, key)) return undefined;
    first = row;
    const cell = cellOf(row, key);
    const earlier = seen.get(cell);
    seen.set(cell, row.number);
    return earlier === undefined
      ? undefined
      : `Rows ${earlier} and ${row.number} have the key ${quoted(cell)}, with others between them. Sort the file by its key.`;
  };
}

/** Without `--key`, each line of such an export would be priced as a record of one row. */
export function needsKey(header: CsvRow, columns: readonly MatchedColumn[]): LineCheck {
  const inRows = columns.filter(({ subtable }) => subtable !== undefined).map(({ index }) => index);
  const first = header.cells.findIndex((cell, index) => cell.trim() !== '' && !inRows.includes(index));
  const inRecord = [first, ...columns.flatMap(({ subtable, index }) => (subtable === undefined ? index : []))];
  // Two records may well agree in a date or a choice, so then all their other cells must agree too.
  if ((columns.find(({ index }) => index === first)?.input?.type ?? 'text') !== 'text')
    inRecord.push(...[...header.cells.keys()].filter((index) => !inRows.includes(index)));
  let hasLists = false;
  let above: CsvRow | undefined;
  return (row) => {
    if (inRows.length === 0 || first < 0 || hasLists) return undefined;
    hasLists = inRows.some((index) => /^\[|\|/.test(cellOf(row, index)));
    const before = above;
    above = row;
    if (hasLists || !before || !inRecord.every((index) => goesOn(before, row, index))) return undefined;
    return (
      `Rows ${before.number} and ${row.number} look like one record, with a line for each row of its subtable. ` +
      `Name the column that tells records apart, as in --key ${quoted(cellOf(header, first))}. ` +
      'If they are two records, write a cell of the subtable as a list, such as [2].'
    );
  };
}

/** The lines that hold a row of a subtable. A record may have several subtables, of different lengths. */
export function linesWith(subtable: string, lines: readonly CsvRow[], columns: readonly MatchedColumn[]): CsvRow[] {
  return lines.filter((line) => columns.some((each) => each.subtable === subtable && cellOf(line, each.index) !== ''));
}
