/** Translates the units one after the other. What cannot be translated becomes a name that fails. */

import { onOneLine, shorten } from '../../values/display.js';
import type { Step } from '../plan/order.js';
import type { Unit } from '../plan/units.js';
import { cannot, notAsColumn, Untranslatable } from '../refusal.js';
import { attempted, settled } from '../translate/coerce.js';
import { axisOf, computedGrid, isLine, lifted, linesOf, listGrid, sizeOf, type Grid } from '../translate/grid.js';
import { mapped } from '../translate/loops.js';
import { isGrid, type Scope, type Value } from '../translate/scope.js';
import { ANY_TEXT, AS_A_WHOLE, BLANK, BY_ROW, NUMBER, type Term } from '../translate/term.js';
import { single } from '../translate/translate.js';
import { constant, named } from '../translate/write.js';
import { addressOf, heightOf, isOneCell, rangeAddress, stripOf, widthOf, type Axis } from '../workbook/book.js';
import { addDefinition, stemsFor, type Context, type Translation } from './context.js';
import { shown } from './outputs.js';
import { translateSchedule } from './schedule.js';
import { scopeOf } from './scope.js';

export interface Outcome {
  /** The reason for each unit that was not translated. */
  readonly skipped: Map<Unit, string>;
  /** Filled columns that should be tried again as single cells. */
  readonly toSplit: Unit[];
}

/** No calculator has this name, so `check` points at each use. */
export const NOT_IMPORTED = 'not_imported';
const MOST_NAMED_IN_CIRCLE = 6;

const axisOfUnit = ({ axis, area }: Unit): Axis =>
  axis ?? (heightOf(area) === 1 && widthOf(area) > 1 ? 'across' : 'down');

/** `outputs` has the names of the units that are outputs. One that needs more to be an output is taken out. */
export function translateSteps(context: Context, steps: readonly Step[], outputs: Map<Unit, string>): Outcome {
  const outcome: Outcome = { skipped: new Map(), toSplit: [] };
  const nameOf = (unit: Unit, line = 0): string => {
    const label = isOneCell(unit.area)
      ? context.labels.ofCell(unit.first)
      : context.labels.ofStrip(stripOf(unit.area, axisOfUnit(unit), line));
    return (line === 0 && outputs.get(unit)) || context.name(...stemsFor(label, unit.first));
  };
  /** A cell that only repeats another needs no name of its own. */
  const defined = (unit: Unit, term: Term, line = 0): Term =>
    term.expression.kind === 'name' && !outputs.has(unit)
      ? term
      : addDefinition(context, nameOf(unit, line), term, rangeAddress(unit.area));

  function ofArray(unit: Unit, value: Value, scope: Scope): Translation {
    const size = { height: heightOf(unit.area), width: widthOf(unit.area) };
    const grid = isGrid(value)
      ? (lifted([value], scope, ([cell]) => settled(cell as Term)) as Grid)
      : computedGrid(scope, size, () => settled(value));
    const axis = isLine(grid) ? axisOf(grid) : 'down';
    const canGrow =
      isLine(grid) &&
      sizeOf(grid) === undefined &&
      !unit.first.keepsSize &&
      (axis === 'down' ? size.width : size.height) === 1;
    if (!canGrow && (grid.height !== size.height || grid.width !== size.width))
      cannot('The array formula gives another number of cells than it fills.');
    if (!isLine(grid)) outputs.delete(unit);
    const lists = linesOf(grid).map((line, index) =>
      defined(unit, line.list(context.apart.has(unit) ? 'search' : 'all'), index),
    );
    if (!canGrow) return { lists, axis };
    context.growing.set(unit, axis);
    return {
      lists: lists.map((list) => ({ ...list, kinds: list.kinds | BLANK })),
      axis,
      whole: listGrid(scope, lists[0] as Term, axis),
    };
  }

  function ofUnit(unit: Unit): Translation {
    const scope = scopeOf(context, unit);
    const value = single(unit.node, scope);
    const spills = isGrid(value) && scope.isArray && !unit.first.keepsSize;
    if (scope.run && spills) notAsColumn();
    if (!scope.run && (spills || !isOneCell(unit.area))) return ofArray(unit, value, scope);
    const term = settled(isGrid(value) ? value.at(constant(0), constant(0)) : value);
    if (!scope.run) {
      // An error that the workbook lives with must not fail a file of its own.
      const isKept = unit.first.isError && !outputs.has(unit);
      if (shown(term, unit.area, context) !== term) outputs.delete(unit);
      return { term: defined(unit, isKept ? attempted(term, context.tellsMisses) : term) };
    }
    const isKept = (term.fails === BY_ROW && context.apart.has(unit)) || unit.cells.some(({ isError }) => isError);
    const list = mapped(
      scope.run.index,
      constant(scope.run.count),
      isKept ? attempted(term, context.tellsMisses) : term,
    );
    return { lists: [defined(unit, { ...list, emptyOnlyIf: term.emptyOnlyIf })], axis: scope.run.axis };
  }

  function skip(unit: Unit, reason: string): void {
    outcome.skipped.set(unit, reason);
    const { formula } = unit.first;
    const source = formula ? `\nIn Excel: =${shorten(onOneLine(formula), 500)}` : '';
    const kinds = typeof unit.first.value === 'string' && !unit.first.isError ? ANY_TEXT : NUMBER;
    const comment = `${rangeAddress(unit.area)} was not imported. ${reason}${source}\nWrite its formula here.`;
    const term = addDefinition(
      context,
      nameOf(unit),
      { ...named(NOT_IMPORTED, kinds), fails: AS_A_WHOLE },
      comment,
      true,
    );
    const axis = axisOfUnit(unit);
    const count = axis === 'down' ? widthOf(unit.area) : 1;
    context.translations.set(
      unit,
      isOneCell(unit.area) ? { term } : { lists: Array.from({ length: count }, () => term), axis },
    );
  }

  for (const { kind, units } of steps) {
    try {
      if (kind === 'circle') {
        const cells = units.slice(0, MOST_NAMED_IN_CIRCLE).map(({ first }) => addressOf(first));
        cannot(
          `It depends on itself, in a circle of ${cells.join(', ')}${units.length > cells.length ? ' and more' : ''}.`,
        );
      }
      if (kind === 'schedule') translateSchedule(context, units, nameOf);
      else for (const unit of units) context.translations.set(unit, ofUnit(unit));
    } catch (thrown) {
      if (!(thrown instanceof Untranslatable || thrown instanceof RangeError)) throw thrown;
      for (const unit of units) {
        if (unit.axis && thrown instanceof Untranslatable && thrown.needsSingleCells) outcome.toSplit.push(unit);
        skip(unit, thrown instanceof Untranslatable ? thrown.message : 'The formula is too deeply nested.');
      }
    }
  }
  return outcome;
}
