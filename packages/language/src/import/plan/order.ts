/** Puts units in the order in which they can be worked out. Columns that read their own earlier rows go together. */

import { movingEdges } from '../excel/tree.js';
import {
  along,
  covers,
  firstFrom,
  idOf,
  isOneCell,
  overlaps,
  spanOf,
  type Area,
  type Axis,
  type Cell,
} from '../workbook/book.js';
import { componentsOf } from './components.js';
import type { Formulas } from './formulas.js';
import { isArray, readBy, unitsOver, type Unit } from './units.js';
import type { Use } from './uses.js';

export interface Step {
  /** One unit; columns of a schedule, each after those that it reads in its own row; or the cells of a circle. */
  readonly kind: 'unit' | 'schedule' | 'circle';
  readonly units: readonly Unit[];
}

export type Finder = (area: Area) => Unit[];

export function finderOf(units: readonly Unit[]): Finder {
  const columns = new Map<Cell[], { row: number; unit: Unit }[]>();
  for (const unit of units) {
    for (const cell of unit.cells) {
      const column = cell.sheet.columns[cell.column] as Cell[];
      columns
        .set(column, columns.get(column) ?? [])
        .get(column)
        ?.push({ row: cell.row, unit });
    }
  }
  for (const cells of columns.values()) cells.sort((a, b) => a.row - b.row);
  return (area) => {
    const found = new Set<Unit>();
    for (const column of area.sheet.columns.slice(area.left, area.right + 1)) {
      const cells = columns.get(column) ?? [];
      for (let at = firstFrom(cells, area.top), cell = cells[at]; cell && cell.row <= area.bottom; cell = cells[at]) {
        found.add(cell.unit);
        at = cell.unit.axis === 'down' ? firstFrom(cells, cell.unit.area.bottom + 1) : at + 1;
      }
    }
    return [...found];
  };
}

/** How many rows back from its own the last cell is that a use reads. Undefined if that is not the same in each row. */
export function lagOf(unit: Unit, { reference }: Use): number | undefined {
  const axis = unit.axis as Axis;
  return movingEdges(reference, axis)[1] ? along(unit.first, axis) - spanOf(reference, axis)[1] : undefined;
}

function asSchedule(units: readonly Unit[]): Step | undefined {
  const { axis, area } = units[0] as Unit;
  if (!axis || units.some((unit) => unit.axis !== axis || spanOf(unit.area, axis).join() !== spanOf(area, axis).join()))
    return undefined;
  const inRow = new Map<Unit, Unit[]>(units.map((unit) => [unit, []]));
  for (const unit of units) {
    for (const use of unit.uses) {
      const [read, lag] = [units.filter((other) => overlaps(other.area, readBy(unit, use))), lagOf(unit, use)];
      if (read.length > 0 && (lag === undefined || lag < 0)) return undefined;
      if (lag === 0) inRow.get(unit)?.push(...read);
    }
  }
  const order = componentsOf(units, (unit) => inRow.get(unit) ?? []);
  const isCircle = order.length < units.length || units.some((unit) => inRow.get(unit)?.includes(unit));
  return isCircle ? undefined : { kind: 'schedule', units: order.flat() };
}

/** Cuts columns where any of them starts or ends, as a first row often has formulas of its own. */
function cut(units: readonly Unit[], formulas: Formulas): Unit[] {
  const cutsAlong = (axis: Axis): Set<number> => {
    const fixed = units.flatMap((unit) =>
      unit.uses.filter((use) => isOneCell(readBy(unit, use))).map((use) => use.reference),
    );
    const areas = [
      ...units.map(({ area }) => area),
      ...fixed.filter((area) => units.some((unit) => unit.axis && covers(unit.area, area))),
    ];
    return new Set(areas.flatMap((area) => [spanOf(area, axis)[0], spanOf(area, axis)[1] + 1]));
  };
  const cuts = { down: cutsAlong('down'), across: cutsAlong('across') };
  return units.flatMap((unit) => {
    const { axis } = unit;
    if (!axis) return [unit];
    const pieces: Cell[][] = [];
    for (const cell of unit.cells) {
      if (pieces.length === 0 || cuts[axis].has(along(cell, axis))) pieces.push([]);
      pieces.at(-1)?.push(cell);
    }
    return pieces.length === 1 ? [unit] : pieces.flatMap((piece) => unitsOver(piece, axis, formulas));
  });
}

const MOST_CUT = 200;

export function stepsOf(units: readonly Unit[], formulas: Formulas): Step[] {
  const find = finderOf(units);
  const reads = new Map(units.map((unit) => [unit, [...new Set(unit.uses.flatMap((use) => find(readBy(unit, use))))]]));
  return componentsOf(units, (unit) => reads.get(unit) ?? []).flatMap((component): Step[] => {
    const [only] = component as [Unit];
    if (component.length === 1 && !reads.get(only)?.includes(only)) return [{ kind: 'unit', units: component }];
    component.sort((a, b) => idOf(a.first) - idOf(b.first));
    if (!component.some(({ axis }) => axis)) return [{ kind: 'circle', units: component }];
    const schedule = component.length > MOST_CUT ? undefined : asSchedule(component);
    if (schedule) return [schedule];
    const pieces = component.length > MOST_CUT ? component : cut(component, formulas);
    if (pieces.length > component.length) return stepsOf(pieces, formulas);
    return stepsOf(
      component.flatMap((unit) => (unit.axis ? unitsOver(unit.cells, undefined, formulas) : [unit])),
      formulas,
    );
  });
}

/**
 * The columns in which an error must stay in its own row, because something reads only some of their rows, or goes on
 * after an error. In the others one error can fail the whole list, as it fails all that uses the list anyway.
 */
export function rowsApart(steps: readonly Step[], find: Finder, outputs: readonly Area[]): Set<Unit> {
  const apart = new Set(outputs.flatMap((area) => find(area).filter((unit) => !covers(area, unit.area))));
  for (const unit of steps.flatMap(({ units }) => units))
    if (unit.cells.some(({ isError }) => isError)) apart.add(unit);
  for (const { units } of steps.toReversed()) {
    const usesIn = (unit: Unit): [Use, Area, Unit[]][] =>
      unit.uses.map((use) => [use, readBy(unit, use), find(readBy(unit, use))]);
    const all = units.map(usesIn);
    const guardsItself = all
      .flat()
      .some(([use, , read]) => use.isGuarded && read.some((other) => units.includes(other)));
    if (guardsItself || units.some((unit) => apart.has(unit))) for (const unit of units) apart.add(unit);
    units.forEach((unit, index) => {
      for (const [use, area, read] of all[index] ?? []) {
        const goesByRow =
          isArray(unit) || (unit.axis !== undefined && movingEdges(use.reference, unit.axis).includes(true));
        const isLenient =
          (use.isSearched && !isOneCell(use.reference)) || (goesByRow && (use.isGuarded || apart.has(unit)));
        for (const other of read)
          if (!units.includes(other) && (isLenient || !covers(area, other.area))) apart.add(other);
      }
    });
  }
  return apart;
}
