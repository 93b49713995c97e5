/** Ranges and arrays. They become lists only when a function asks, and then only the columns that it needs. */

import { cannot } from '../refusal.js';
import { SHEET_COLUMNS, SHEET_ROWS, type Area, type Axis } from '../workbook/book.js';
import { attempted, checked, unified } from './coerce.js';
import { freshVariable, itemOf, mapped } from './loops.js';
import { isGrid, type Scope, type Value } from './scope.js';
import { BY_ROW, NUMBER, type Term } from './term.js';
import { constant, listOf, numberIn, write } from './write.js';

/**
 * What an error in one cell does to a list. With `all` it fails the list. With `each` it is kept as text. With `search`
 * it is too, unless every cell fails, as a search then fails anyway.
 */
export type Reading = 'all' | 'search' | 'each';

export interface Grid {
  /** Undefined if it is known only as the formula runs. */
  readonly height: number | undefined;
  readonly width: number | undefined;
  /** The cells, if it is a range that is the same in every row. */
  readonly area?: Area;
  /** A pasted formula reads it by a name, so it has as many columns as are asked for. */
  readonly isUnknown?: boolean;
  /** It is the start of a long list, up to a position that grows with the row. */
  readonly upTo?: { readonly list: Term; readonly last: Term };
  /** From 0, and inside the grid. */
  at(row: Term, column: Term): Term;
  /** One column, or across, one row. */
  line(axis: Axis, index: number): Grid;
  /** Only for one column or row. */
  list(reading: Reading): Term;
}

const ZERO = (): Term => constant(0);
const LONGEST_WRITTEN_OUT = 2;
const MOST_LINES = 1_000;

export const isLine = ({ height, width }: Grid): boolean => height === 1 || width === 1;
export const axisOf = ({ height, width }: Grid): Axis => (height === 1 && width !== 1 ? 'across' : 'down');
export const sizeOf = (grid: Grid, axis = axisOf(grid)): number | undefined =>
  axis === 'down' ? grid.height : grid.width;

export function lengthOf(grid: Grid, axis = axisOf(grid)): Term {
  const size = sizeOf(grid, axis);
  return size === undefined ? write('LEN(a)', NUMBER, grid.line(axis, 0).list('each')) : constant(size);
}

export function itemAt(grid: Grid, index: Term): Term {
  return axisOf(grid) === 'down' ? grid.at(index, ZERO()) : grid.at(ZERO(), index);
}

/** Its columns; for one row, that row. */
export function linesOf(grid: Grid): Grid[] {
  if (isLine(grid)) return [grid];
  const axis = grid.width === undefined ? 'across' : 'down';
  const count = (axis === 'down' ? grid.width : grid.height) ?? Infinity;
  if (count > MOST_LINES) cannot('It reads a block of over 1,000 columns.');
  return Array.from({ length: count }, (_, index) => grid.line(axis, index));
}

export function joined(lists: readonly Term[]): Term {
  const all = unified(lists, true);
  if (all.length <= 1) return all[0] ?? listOf([]);
  const half = all.length >> 1;
  const [a, b] = [joined(all.slice(0, half)), joined(all.slice(half))];
  const values = a.values && b.values && [...a.values, ...b.values];
  return { ...write('EXTEND(a, b)', a.kinds | b.kinds, a, b), values, isFixed: a.isFixed && b.isFixed };
}

/** Every cell, column by column. */
export const flattened = (grid: Grid, reading: Reading): Term =>
  joined(linesOf(grid).map((line) => line.list(reading)));

/** A grid whose cells are worked out one by one. `length` is that of the side whose size is not known. */
export function computedGrid(
  scope: Scope,
  size: Pick<Grid, 'height' | 'width'>,
  at: Grid['at'],
  length?: () => Term,
): Grid {
  const { height, width } = size;
  const grid: Grid = {
    height,
    width,
    at,
    line: (axis, index) =>
      axis === 'down'
        ? computedGrid(scope, { height, width: 1 }, (row) => at(row, constant(index)), length)
        : computedGrid(scope, { height: 1, width }, (_, column) => at(constant(index), column), length),
    list(reading) {
      const count = sizeOf(grid);
      const kept = (item: Term): Term =>
        reading === 'each' || (reading === 'search' && item.fails === BY_ROW)
          ? attempted(item, scope.tellsMisses)
          : item;
      if (count !== undefined && count <= LONGEST_WRITTEN_OUT) {
        const items = Array.from({ length: count }, (_, index) => itemAt(grid, constant(index)));
        return writtenGrid(scope, [items]).list(reading);
      }
      const index = freshVariable();
      const total = count === undefined ? (length?.() ?? cannot('An array has no known size.')) : constant(count);
      return mapped(index, total, kept(itemAt(grid, index)));
    },
  };
  return grid;
}

/** A grid whose cells are written out. */
export function writtenGrid(scope: Scope, rows: readonly (readonly Term[])[]): Grid {
  const grid: Grid = {
    height: rows.length,
    width: rows[0]?.length ?? 0,
    at(row, column) {
      const [down, across] = [numberIn(row.expression), numberIn(column.expression)];
      if (down !== undefined && across !== undefined) return rows[down]?.[across] ?? constant(null);
      if (across !== undefined) return itemOf(grid.line('down', across).list('search'), row);
      if (down !== undefined) return itemOf(grid.line('across', down).list('search'), column);
      return itemOf(
        itemsOf(
          rows.map((_, index) => grid.line('across', index).list('search')),
          row,
        ),
        column,
      );
    },
    line: (axis, index) =>
      writtenGrid(
        scope,
        axis === 'down' ? rows.map((row) => row.slice(index, index + 1)) : rows.slice(index, index + 1),
      ),
    list(reading) {
      const items = unified(rows.flat());
      return listOf(reading === 'all' ? items : items.map((item) => attempted(item, scope.tellsMisses)));
    },
  };
  return grid;
}

/** One of several lists, by its position. */
export function itemsOf(lists: readonly Term[], index: Term, name = (all: Term): Term => all): Term {
  const all = name({ ...listOf(unified(lists, true)), isFixed: false });
  return write('INDEX(a, b)', all.kinds, all, index);
}

/** A grid of one column or row that is a list already, perhaps with kept errors. */
export function listGrid(scope: Scope, list: Term, axis: Axis, count?: number): Grid {
  const grid: Grid = {
    height: axis === 'down' ? count : 1,
    width: axis === 'down' ? 1 : count,
    at: (row, column) => itemOf(scope.define('list', list), axis === 'down' ? row : column, true),
    line: (wanted, index) => (wanted === axis ? grid : writtenGrid(scope, [[itemAt(grid, constant(index))]])),
    list: (reading) => (reading === 'all' ? checked(list, true) : list),
  };
  return grid;
}

export const asGrid = (value: Value, scope: Scope): Grid => (isGrid(value) ? value : writtenGrid(scope, [[value]]));

/** Below its last filled cell a whole column is all alike, so one empty row stands for the rest. */
function rowsToWork(grids: readonly Grid[], scope: Scope): number {
  scope.note('It calculates with whole columns. The empty rows below the last filled one count as one row.');
  const ends = grids.flatMap(
    ({ area }) => (area && scope.used({ ...area, left: 0, right: SHEET_COLUMNS - 1 })?.bottom) ?? [],
  );
  return Math.max(0, ...ends) + 2;
}

/** Applies a function of single values to each cell of the grids among its arguments. */
export function lifted(values: readonly Value[], scope: Scope, apply: (terms: Term[]) => Term): Value {
  const grids = values.filter(isGrid);
  if (grids.length === 0) return apply(values as Term[]);
  const common = (axis: Axis): number | undefined => {
    const sizes = new Set(grids.map((grid) => sizeOf(grid, axis)).filter((size) => size !== 1));
    if (sizes.size > 1) cannot('It calculates with arrays of different sizes.');
    return sizes.size === 0 ? 1 : [...sizes][0];
  };
  const [height, width] = [common('down'), common('across')];
  const open = grids.find((grid) => grid.height === undefined || grid.width === undefined);
  return computedGrid(
    scope,
    { height: height === SHEET_ROWS ? rowsToWork(grids, scope) : height, width },
    (row, column) =>
      apply(
        values.map((value) =>
          isGrid(value) ? value.at(value.height === 1 ? ZERO() : row, value.width === 1 ? ZERO() : column) : value,
        ),
      ),
    open && (() => lengthOf(open, height === undefined ? 'down' : 'across')),
  );
}
