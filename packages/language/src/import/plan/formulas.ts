/** The formulas of a workbook, each parsed when first asked for, and what depends on what. */

import { parseFormula } from '../excel/parse.js';
import type { Node } from '../excel/tree.js';
import {
  areaAt,
  cornerOf,
  cellAt,
  firstFrom,
  idOf,
  isFormula,
  type Area,
  type Book,
  type Cell,
} from '../workbook/book.js';
import { usesOf, type Uses } from './uses.js';

export interface Parsed extends Uses {
  readonly node: Node;
}

export type Formulas = (cell: Cell) => Parsed;

export function formulasOf(book: Book): Formulas {
  const known = new Map<Cell, Parsed>();
  return (given) => {
    const cell = (given.array && cellAt(cornerOf(given.array))) ?? given;
    let parsed = known.get(cell);
    if (!parsed) {
      const { obstacle: reason, formula = '' } = cell;
      const node: Node = reason ? { kind: 'untranslatable', reason } : parseFormula(formula, { book, at: cell });
      known.set(cell, (parsed = { node, ...usesOf(node) }));
    }
    return parsed;
  };
}

/** Gives the cells of an area that pass a test, each only once. So a thousand sums of one column cost what one does. */
export function takerOf(passes: (cell: Cell) => boolean): (area: Area) => Cell[] {
  const left = new Map<Cell[], Cell[]>();
  return (area) =>
    area.sheet.columns.slice(area.left, area.right + 1).flatMap((all) => {
      const cells = left.get(all) ?? all.filter(passes);
      left.set(all, cells);
      const from = firstFrom(cells, area.top);
      return cells.splice(from, firstFrom(cells, area.bottom + 1) - from);
    });
}

/** The formulas that some areas depend on, their own among them. An input hides its formula. */
export function neededBy(areas: readonly Area[], formulas: Formulas, inputs: ReadonlySet<number>): Cell[] {
  const take = takerOf((cell) => isFormula(cell) && !inputs.has(idOf(cell)));
  const needed = areas.flatMap(take);
  const isAnchor = (cell: Cell): boolean => !cell.array || idOf(cornerOf(cell.array)) === idOf(cell);
  for (const cell of needed) {
    const read = isAnchor(cell)
      ? formulas(cell).uses.map(({ reference }) => reference)
      : [areaAt(cornerOf(cell.array as Area))];
    for (const area of read) for (const other of take(area)) needed.push(other);
  }
  return needed.sort((a, b) => idOf(a) - idOf(b));
}
