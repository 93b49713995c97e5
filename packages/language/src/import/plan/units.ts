/** Groups formulas into what is translated at once: a cell, a filled-down column or row, or an array formula. */

import { shapeOf, swept } from '../excel/tree.js';
import {
  along,
  areaAt,
  areaOf,
  cellAt,
  cornerOf,
  idOf,
  isFormula,
  isOneCell,
  moved,
  otherAxis,
  type Area,
  type Axis,
  type Cell,
} from '../workbook/book.js';
import type { Formulas, Parsed } from './formulas.js';
import type { Use } from './uses.js';

export interface Unit extends Parsed {
  readonly cells: readonly Cell[];
  readonly first: Cell;
  readonly area: Area;
  /** Set if it is a filled column or row. */
  readonly axis?: Axis;
}

/** Two cells that are alike read better as two named results. */
export const SHORTEST_RUN = 3;
/** A few cells that only repeat others are a list of settings, and no column. */
const SHORTEST_COPY = 8;

export const isArray = ({ first }: Unit): boolean => first.array !== undefined;

/** All that a unit reads through one of its references. */
export const readBy = (unit: Unit, { reference }: Use): Area =>
  unit.axis ? swept(reference, unit.axis, unit.cells.length) : reference;

function unitOf({ node, uses, traits }: Parsed, cells: readonly Cell[], first: Cell, area: Area, axis?: Axis): Unit {
  return { node, uses, traits, cells, first, area, axis };
}

export function unitsOver(
  cells: readonly Cell[],
  axis: Axis | undefined,
  formulas: Formulas,
  shortest = SHORTEST_RUN,
): Unit[] {
  const [first, last] = [cells[0] as Cell, cells.at(-1) as Cell];
  if (!axis || cells.length < shortest) return cells.map((cell) => unitOf(formulas(cell), [cell], cell, areaAt(cell)));
  const area = areaOf({
    sheet: first.sheet,
    axis,
    line: along(first, otherAxis(axis)),
    first: along(first, axis),
    last: along(last, axis),
  });
  return [unitOf(formulas(first), cells, first, area, axis)];
}

function runsOf(cells: readonly Cell[], axis: Axis, shapes: ReadonlyMap<Cell, string>): Map<Cell, Cell[]> {
  const runs = new Map<Cell, Cell[]>();
  for (const cell of cells) {
    const before = cellAt(axis === 'down' ? moved(cell, -1, 0) : moved(cell, 0, -1));
    const run = (before && shapes.get(before) === shapes.get(cell) && runs.get(before)) || [];
    run.push(cell);
    runs.set(cell, run);
  }
  return runs;
}

/** `cells` are in reading order. Those in `apart` stay single. */
export function unitsOf(cells: readonly Cell[], formulas: Formulas, apart: ReadonlySet<Cell>): Unit[] {
  const arrays = new Map<Area, Cell[]>();
  const shapes = new Map<Cell, string>();
  // A column is often copied with its heading, which would make it a list of words and numbers.
  const isCopiedHeading = (cell: Cell): boolean =>
    formulas(cell).node.kind === 'reference' &&
    typeof cell.value === 'string' &&
    typeof cellAt(moved(cell, 1, 0))?.value === 'number' &&
    !isFormula(cellAt(moved(cell, -1, 0)));
  for (const cell of cells) {
    if (cell.array && !isOneCell(cell.array))
      arrays
        .set(cell.array, arrays.get(cell.array) ?? [])
        .get(cell.array)
        ?.push(cell);
    else
      shapes.set(
        cell,
        apart.has(cell)
          ? `${idOf(cell)}`
          : `${cell.array ? '{' : ''}${shapeOf(formulas(cell).node, cell)}${isCopiedHeading(cell) ? ' heading' : ''}`,
      );
  }
  const plain = [...shapes.keys()];
  const [down, across] = [runsOf(plain, 'down', shapes), runsOf(plain, 'across', shapes)];
  const goesDown = (cell: Cell): boolean => (down.get(cell)?.length ?? 0) >= (across.get(cell)?.length ?? 0);
  const runs = (['down', 'across'] as const).flatMap((axis) => {
    const own = plain.filter((cell) => goesDown(cell) === (axis === 'down'));
    return [...new Set(runsOf(own, axis, shapes).values())].flatMap((run) => {
      const isCopy = formulas(run[0] as Cell).node.kind === 'reference';
      return unitsOver(run, axis, formulas, isCopy ? SHORTEST_COPY : SHORTEST_RUN);
    });
  });
  const filled = [...arrays].map(([area, own]): Unit => {
    const first = cellAt(cornerOf(area)) ?? (own[0] as Cell);
    return unitOf(formulas(first), own, first, area);
  });
  return [...runs, ...filled].sort((a, b) => idOf(a.first) - idOf(b.first));
}
