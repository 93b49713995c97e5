/** Leaves out the empty ends of ranges, and their headings, where they cannot matter. */

import { asGrid, axisOf, sizeOf, type Grid } from '../translate/grid.js';
import type { Scope } from '../translate/scope.js';
import {
  cellsIn,
  otherAxis,
  placeOn,
  SHEET_COLUMNS,
  SHEET_ROWS,
  spanOf,
  withSpan,
  type Area,
  type Axis,
  type Constant,
} from '../workbook/book.js';

export interface Trimmed {
  readonly grids: Grid[];
  /** How many rows were left out before the first. */
  readonly before: number;
  /** How many empty rows were left out, at both ends. */
  readonly empty: number;
}

export interface Heading {
  /** The first cell of each range. */
  readonly cells: readonly (Constant | null)[];
  /** It stands on top of whole columns. */
  readonly isOnTop: boolean;
}

const MOST_HEADINGS = 5;
const WIDEST_CHECKED = 50;

/** Words that stand above numbers, or on top of whole columns. */
function headingAt(areas: readonly Area[], axis: Axis, offset: number, scope: Scope): Constant[][] | undefined {
  const rows = areas.map((area) => {
    const [[from, to], [first]] = [spanOf(area, otherAxis(axis)), spanOf(area, axis)];
    const lines = Array.from({ length: Math.min(to - from + 1, WIDEST_CHECKED) }, (_, index) => from + index);
    return lines.map((line) => scope.fixedAt(placeOn({ sheet: area.sheet, axis, line }, first + offset)));
  });
  return rows.flat().every((cell) => cell === null || typeof cell === 'string') ? (rows as Constant[][]) : undefined;
}

/** For a search that can stop at an empty cell: all but one of the empty rows at the end are left out. */
export function withOneEmptyRow(grids: readonly Grid[], scope: Scope): Grid[] {
  const { grids: filled, before } = trimmed(grids, scope);
  const count = before + (sizeOf(filled[0] as Grid, axisOf(grids[0] as Grid)) ?? 0);
  return grids.map((grid, index) => {
    if (!grid.area || filled[index] === grid) return grid;
    const [first, last] = spanOf(grid.area, axisOf(grid));
    return gridOver(withSpan(grid.area, axisOf(grid), first, Math.min(last, first + count)), scope);
  });
}

function gridOver(area: Area, scope: Scope): Grid {
  return asGrid(scope.read({ ...area, kind: 'reference', fixed: [true, true, true, true] }, scope, true), scope);
}

/** The ranges must be of one length. `skips` says whether a heading row can be left out. */
export function trimmed(
  grids: readonly Grid[],
  scope: Scope,
  skips: (heading: Heading) => boolean = () => false,
  axis: Axis = axisOf(grids[0] as Grid),
): Trimmed {
  const areas = grids.flatMap(({ area }) => area ?? []);
  if (areas.length < grids.length || grids.some((grid) => axisOf(grid) !== axisOf(grids[0] as Grid)))
    return { grids: [...grids], before: 0, empty: 0 };
  const start = (area: Area): number => spanOf(area, axis)[0];
  const size = spanOf(areas[0] as Area, axis)[1] - start(areas[0] as Area) + 1;
  const ends = areas.flatMap((area) => {
    const used = scope.used(area);
    return used ? spanOf(used, axis).map((end) => end - start(area)) : [];
  });
  let [first, last] = ends.length > 0 ? [Math.min(...ends), Math.max(...ends)] : [0, 0];
  const part = (area: Area, from: number, to: number): Area =>
    withSpan(area, axis, start(area) + from, start(area) + to);
  const isWhole = size === (axis === 'down' ? SHEET_ROWS : SHEET_COLUMNS);
  const hasNumbers = (from: number): boolean =>
    areas.some((area) =>
      cellsIn(part(area, from, Math.min(last, from + MOST_HEADINGS))).some(({ value }) => typeof value === 'number'),
    );

  let headings = 0;
  for (let tried = 0; first < last && tried < MOST_HEADINGS; tried++, first++) {
    const rows = headingAt(areas, axis, first, scope);
    if (!rows) break;
    if (rows.flat().every((cell) => cell === null)) continue;
    const isAboveNumbers = hasNumbers(first + 1);
    const cells = rows.map(([cell]) => cell ?? null);
    if (!(isAboveNumbers || (isWhole && headings === 0))) break;
    if (!skips({ cells, isOnTop: isWhole && isAboveNumbers && headings === 0 })) break;
    headings++;
  }
  last = Math.max(first, last);
  const read = (area: Area): Grid => gridOver(part(area, first, last), scope);
  return { grids: areas.map(read), before: first, empty: size - (last - first + 1) - headings };
}
