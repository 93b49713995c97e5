/** Cells that are known before any formula runs: a CSV file, or an array that is written out. */
import { oncePer } from '../../analysis/once.js';
import { quantityOf } from '../../functions/tables/search.js';
import type { Span } from '../../syntax/tree.js';
import type { Value } from '../../values/value.js';

/** Undefined for an item of an array that has to be worked out. */
export type Cell = Value | undefined;

/** Where cells are written. */
export interface Source {
  /** That of a table. An array has none, and its offsets count from its statement. */
  readonly file?: string;
  readonly text: string;
  spanOf(row: number, column: number): Span;
  /** Such as "row 4". `across` asks for the name of the column instead. */
  nameOf(row: number, column: number, across: boolean): string;
}

export interface Grid {
  readonly source: Source;
  readonly rows: readonly (readonly Cell[])[];
  readonly width: number;
  readonly headers?: readonly string[];
  readonly isTransposed: boolean;
  /** The row and column that a cell has in the source. */
  origin(row: number, column: number): [number, number];
}

export interface Column {
  /** Tells it from all others, in the key of a cache. */
  readonly id: number;
  readonly grid: Grid;
  readonly position: number;
  readonly cells: readonly Cell[];
}

export function gridOf(source: Source, rows: Grid['rows'], headers?: readonly string[]): Grid {
  const width = rows.reduce((widest, row) => Math.max(widest, row.length), 0);
  return { source, rows, width, headers, isTransposed: false, origin: (row, column) => [row, column] };
}

export const transposed = oncePer((grid: Grid): Grid => ({
  source: grid.source,
  rows: columnsOf(grid).map(({ cells }) => cells),
  width: grid.rows.length,
  isTransposed: !grid.isTransposed,
  origin: (row, column) => grid.origin(column, row),
}));

/** The rows from one position to another, both included. */
export function stretchOf(grid: Grid, first: number, last: number): Grid {
  return remembered(grid, `stretch ${first} ${last}`, () => ({
    ...grid,
    rows: grid.rows.slice(first, last + 1),
    origin: (row: number, column: number) => grid.origin(row + first, column),
  }));
}

let lastId = 0;

export const columnsOf = oncePer((grid: Grid): Column[] =>
  Array.from({ length: grid.width }, (_, position) => {
    let cells: Cell[] | undefined;
    return {
      id: ++lastId,
      grid,
      position,
      get cells() {
        return (cells ??= grid.rows.map((row) => row[position]));
      },
    };
  }),
);

export function spanOfCell({ grid, position }: Column, row: number): Span {
  return grid.source.spanOf(...grid.origin(row, position));
}

export function writtenIn(column: Column, row: number): string {
  const { start, end } = spanOfCell(column, row);
  return column.grid.source.text.slice(start, end);
}

export function nameOfRow({ grid, position }: Column, row: number): string {
  return grid.source.nameOf(...grid.origin(row, position), grid.isTransposed);
}

/** The same for cells that are equal. A blank, and a cell that is not known, have none. */
export function identityOf(cell: Cell, anyCase = false): string | undefined {
  if (cell === undefined || cell === null) return undefined;
  if (typeof cell === 'string') return `"${anyCase ? cell.toLowerCase() : cell}`;
  return typeof cell === 'boolean' ? String(cell) : quantityOf(cell)?.toString();
}

/** The rows of each identity, rising. */
export function indexOf(column: Column, anyCase = false): ReadonlyMap<string, readonly number[]> {
  return remembered(column, `index ${anyCase}`, () =>
    grouped(column.cells.keys(), (row) => identityOf(column.cells[row], anyCase)),
  );
}

/** Rows by a key. One that has none is left out. */
export function grouped(rows: Iterable<number>, keyOf: (row: number) => string | undefined): Map<string, number[]> {
  const groups = new Map<string, number[]>();
  for (const row of rows) {
    const key = keyOf(row);
    if (key !== undefined) (groups.get(key) ?? groups.set(key, []).get(key))?.push(row);
  }
  return groups;
}

/** The rows that agree in all of some columns. */
export function groupsBy(rows: Iterable<number>, columns: readonly Column[], anyCase = false): number[][] {
  const keyOf = (row: number): string | undefined => {
    let key = '';
    for (const { cells } of columns) {
      if (cells[row] === undefined) return undefined;
      key += `${identityOf(cells[row], anyCase) ?? ''}\0`;
    }
    return key;
  };
  return [...grouped(rows, keyOf).values()];
}

/** It sorts the rows into kinds, as a column of sizes does, and does not name each. */
export function repeatsItself(column: Column): boolean {
  const { size } = indexOf(column);
  return size > 0 && size <= column.cells.length / 2;
}

const MOST_REMEMBERED = 5_000;
const memoryOf = oncePer<Grid | Column, Map<string, unknown>>(() => new Map());

/** A long table is gone through once for each question, however often a formula beside it is edited. */
export function remembered<T>(about: Grid | Column, question: string, answer: () => T): T {
  const memory = memoryOf(about);
  if (memory.has(question)) return memory.get(question) as T;
  if (memory.size >= MOST_REMEMBERED) memory.clear();
  const value = answer();
  memory.set(question, value);
  return value;
}
