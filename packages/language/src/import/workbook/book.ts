/** A workbook as plain data. Rows and columns count from 0. */

import { columnLetters } from '../../types/parts.js';

export const SHEET_ROWS = 1_048_576;
export const SHEET_COLUMNS = 16_384;

export type Constant = number | string | boolean;

export interface Place {
  readonly sheet: Sheet;
  readonly row: number;
  readonly column: number;
}

export interface Area {
  readonly sheet: Sheet;
  readonly top: number;
  readonly left: number;
  readonly bottom: number;
  readonly right: number;
}

export interface Cell extends Place {
  /** What was saved. A formula may have nothing. */
  readonly value: Constant | undefined;
  readonly isError: boolean;
  readonly formula?: string;
  /** The cells that an array formula fills. Each of them has its formula. */
  readonly array?: Area;
  /** The array formula keeps its size, as it was entered with Ctrl+Shift+Enter. */
  readonly keepsSize?: boolean;
  /** Why it cannot be imported, though Excel works it out. Its formula is then empty. */
  readonly obstacle?: string;
}

export interface Validation {
  readonly areas: readonly Omit<Area, 'sheet'>[];
  readonly type: string;
  readonly operator: string;
  readonly formulas: readonly string[];
}

export interface Sheet {
  readonly name: string;
  readonly index: number;
  /** The filled cells, by `idOf`. */
  readonly cells: Map<number, Cell>;
  /** The same, column by column from the top. */
  readonly columns: Cell[][];
  /** Number formats, by `idOf`. */
  readonly formats: Map<number, string>;
  readonly hiddenRows: readonly (readonly [first: number, last: number])[];
  readonly isFiltered: boolean;
  readonly validations: readonly Validation[];
}

export interface ExcelTable {
  readonly name: string;
  readonly area: Area;
  readonly columns: readonly string[];
  readonly headerRows: number;
  readonly totalRows: number;
}

export interface Book {
  readonly sheets: readonly Sheet[];
  readonly names: readonly { readonly name: string; readonly formula: string; readonly scope?: string }[];
  readonly tables: readonly ExcelTable[];
  /** What to add to its day numbers to get ours: 1,462 if they count from 1904. */
  readonly dayShift: number;
  /** When it was saved, such as `2026-01-15T09:30:00`. */
  readonly savedAt?: string;
  readonly hasMacros: boolean;
  /** Excel rounds every cell to the digits that it shows. */
  readonly roundsAsShown: boolean;
}

/** The way in which a line of cells runs. */
export type Axis = 'down' | 'across';

/** A part of one column or one row: `line` is which, and `first` and `last` count along it. */
export interface Strip {
  readonly sheet: Sheet;
  readonly axis: Axis;
  readonly line: number;
  readonly first: number;
  readonly last: number;
}

export const idOf = ({ sheet, row, column }: Place): number =>
  (sheet.index * SHEET_ROWS + row) * SHEET_COLUMNS + column;

export function cellAt(place: Place): Cell | undefined {
  return place.row < 0 || place.column < 0 ? undefined : place.sheet.cells.get(idOf(place));
}

export const moved = ({ sheet, row, column }: Place, down: number, across: number): Place => ({
  sheet,
  row: row + down,
  column: column + across,
});

export const isFormula = (cell: Cell | undefined): boolean => cell?.formula !== undefined;
export const cornerOf = ({ sheet, top, left }: Area): Place => ({ sheet, row: top, column: left });
export const heightOf = ({ top, bottom }: Area): number => bottom - top + 1;
export const widthOf = ({ left, right }: Area): number => right - left + 1;
export const isOneCell = (area: Area): boolean => area.top === area.bottom && area.left === area.right;
export const otherAxis = (axis: Axis): Axis => (axis === 'down' ? 'across' : 'down');
export const along = (place: Place, axis: Axis): number => (axis === 'down' ? place.row : place.column);

export function areaAt({ sheet, row, column }: Place): Area {
  return { sheet, top: row, bottom: row, left: column, right: column };
}

export function placeOn({ sheet, axis, line }: Pick<Strip, 'sheet' | 'axis' | 'line'>, position: number): Place {
  return axis === 'down' ? { sheet, row: position, column: line } : { sheet, row: line, column: position };
}

export function areaOf({ sheet, axis, line, first, last }: Strip): Area {
  return axis === 'down'
    ? { sheet, top: first, bottom: last, left: line, right: line }
    : { sheet, top: line, bottom: line, left: first, right: last };
}

/** The first and last row of an area, or across, its first and last column. */
export function spanOf(area: Area, axis: Axis): [first: number, last: number] {
  return axis === 'down' ? [area.top, area.bottom] : [area.left, area.right];
}

export function withSpan<T extends Area>(area: T, axis: Axis, first: number, last: number): T {
  return axis === 'down' ? { ...area, top: first, bottom: last } : { ...area, left: first, right: last };
}

/** One column of an area, or across, one row. */
export function stripOf(area: Area, axis: Axis, index = 0): Strip {
  const [first, last] = spanOf(area, axis);
  return { sheet: area.sheet, axis, line: spanOf(area, otherAxis(axis))[0] + index, first, last };
}

export function covers(outer: Area, inner: Area): boolean {
  const { top, left, bottom, right } = outer;
  return (
    outer.sheet === inner.sheet &&
    top <= inner.top &&
    left <= inner.left &&
    bottom >= inner.bottom &&
    right >= inner.right
  );
}

export function overlaps(a: Area, b: Area): boolean {
  return a.sheet === b.sheet && a.top <= b.bottom && b.top <= a.bottom && a.left <= b.right && b.left <= a.right;
}

/** The position of the first cell of a column at or below a row. */
export function firstFrom(cells: readonly Pick<Place, 'row'>[], row: number): number {
  let [low, high] = [0, cells.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((cells[middle] as Place).row >= row) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** The filled cells of an area, column by column. */
export function cellsIn(area: Area): Cell[] {
  return area.sheet.columns
    .slice(area.left, area.right + 1)
    .flatMap((cells) => cells.slice(firstFrom(cells, area.top), firstFrom(cells, area.bottom + 1)));
}

/** In reading order: sheet by sheet, and row by row. */
export function cellsOf(book: Book): Cell[] {
  return book.sheets.flatMap((sheet) => [...sheet.cells.values()]);
}

export const shortAddress = ({ row, column }: Place): string => `${columnLetters(column)}${row + 1}`;
export const addressOf = (place: Place): string => `${place.sheet.name}!${shortAddress(place)}`;

export function rangeAddress(area: Area): string {
  const end = isOneCell(area) ? '' : `:${shortAddress({ sheet: area.sheet, row: area.bottom, column: area.right })}`;
  return addressOf(cornerOf(area)) + end;
}

export function sheetNamed(book: Book, name: string): Sheet | undefined {
  return book.sheets.find((sheet) => sheet.name.toLowerCase() === name.toLowerCase());
}
