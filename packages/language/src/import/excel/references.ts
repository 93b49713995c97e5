/** Finds the cells that a reference in a formula stands for. */

import { parseA1Ref, parseStructRef, type RangeA1 } from '@borgar/fx/xlsx';
import { cannot } from '../refusal.js';
import { areaAt, covers, SHEET_COLUMNS, SHEET_ROWS, sheetNamed, type Book, type Place } from '../workbook/book.js';
import type { Node, Reference } from './tree.js';

export const OTHER_WORKBOOK = 'It reads another workbook.';
const BROKEN: Node = { kind: 'error', code: '#REF!' };

/** A defined name is saved as seen from A1, so its free edges move by `from`. */
function edgesOf(range: RangeA1, from: Place | undefined): Omit<Reference, 'kind' | 'sheet'> {
  const edge = (at: number | null | undefined, isFixed: unknown, whole: number, by = 0, size = 1): number =>
    at === null || at === undefined ? whole : isFixed ? at : (at + by) % size;
  const [allRows, allColumns] = [range.top === null, range.left === null];
  return {
    top: edge(range.top, range.$top, 0, from?.row, SHEET_ROWS),
    bottom: edge(range.bottom, range.$bottom, SHEET_ROWS - 1, from?.row, SHEET_ROWS),
    left: edge(range.left, range.$left, 0, from?.column, SHEET_COLUMNS),
    right: edge(range.right, range.$right, SHEET_COLUMNS - 1, from?.column, SHEET_COLUMNS),
    fixed: [
      allRows || !!range.$top,
      allRows || !!range.$bottom,
      allColumns || !!range.$left,
      allColumns || !!range.$right,
    ],
  };
}

/** One reference, or for `Jan:Mar!B2` one for each sheet. */
export function rangeReferences(written: string, book: Book, at: Place, isInName: boolean): Node[] {
  const found = parseA1Ref(written);
  if (!found || !('range' in found)) return cannot(`The reference ${written} cannot be read.`);
  if (found.workbookName) cannot(OTHER_WORKBOOK);
  if (found.range.trim) cannot(`The range ${written} changes its size with its cells.`);
  const ends = found.sheetName ? found.sheetName.split(':').map((name) => sheetNamed(book, name)) : [at.sheet];
  const [first, last] = [ends[0], ends.at(-1)];
  if (!first || !last) return cannot(`There is no sheet ${found.sheetName}.`);
  const edges = edgesOf(found.range, isInName ? at : undefined);
  if (edges.top > edges.bottom || edges.left > edges.right) cannot(`The range ${written} runs off the sheet.`);
  const sheets = book.sheets.slice(Math.min(first.index, last.index), Math.max(first.index, last.index) + 1);
  return sheets.map((sheet) => ({ kind: 'reference', sheet, ...edges }));
}

/** Such as `Orders[Amount]` or `[@Price]`. */
export function tableReference(written: string, book: Book, at: Place): Node {
  const found = parseStructRef(written) ?? cannot(`The reference ${written} cannot be read.`);
  if (found.workbookName) cannot(OTHER_WORKBOOK);
  const table = book.tables.find(({ name, area }) =>
    found.table ? name.toLowerCase() === found.table.toLowerCase() : covers(area, areaAt(at)),
  );
  if (!table) return cannot(`The table of ${written} is not in the workbook.`);
  const { area, headerRows, totalRows } = table;
  const columns = (found.columns ?? []).map((wanted) =>
    table.columns.findIndex((name) => name.trim().toLowerCase() === wanted.trim().toLowerCase()),
  );
  if (columns.includes(-1)) cannot(`The column of ${written} is not in its table.`);
  const [first, last] = [area.top + headerRows, area.bottom - totalRows];
  const rowsOf: Record<string, number[]> = {
    all: [area.top, area.bottom],
    headers: headerRows ? [area.top] : [],
    totals: totalRows ? [area.bottom] : [],
    'this row': at.row >= first && at.row <= last ? [at.row] : [],
  };
  const sections = found.sections?.length ? found.sections : ['data'];
  const rows = sections.flatMap((section) => rowsOf[section] ?? [first, last]);
  if (rows.length === 0) return BROKEN;
  const stays = !sections.includes('this row');
  return {
    kind: 'reference',
    sheet: area.sheet,
    top: Math.min(...rows),
    bottom: Math.max(...rows),
    left: columns.length > 0 ? area.left + Math.min(...columns) : area.left,
    right: columns.length > 0 ? area.left + Math.max(...columns) : area.right,
    fixed: [stays, stays, true, true],
  };
}

export function outsideReference(written: string): Node {
  const found = parseA1Ref(written);
  if (!found || !('range' in found)) return { kind: 'outside', written };
  const { top, left, bottom, right } = edgesOf(found.range, undefined);
  return { kind: 'outside', written, height: bottom - top + 1, width: right - left + 1 };
}
