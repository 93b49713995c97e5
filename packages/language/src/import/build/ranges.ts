/** What a reference is to the formula that has it: a term or a grid, which in a filled column moves with the row. */

import { movingEdges, swept, type Reference } from '../excel/tree.js';
import { cannot, notAsColumn } from '../refusal.js';
import { itemsOf, listGrid, writtenGrid, type Grid, type Reading } from '../translate/grid.js';
import { itemOf } from '../translate/loops.js';
import type { Scope, Value } from '../translate/scope.js';
import { BLANK, KEPT_ERROR, kindsOf, may, TEXT, varies, type Term } from '../translate/term.js';
import { constant, named, numberIn, plus, write } from '../translate/write.js';
import {
  areaAt,
  areaOf,
  cellAt,
  cornerOf,
  covers,
  firstFrom,
  heightOf,
  isOneCell,
  moved,
  otherAxis,
  overlaps,
  rangeAddress,
  spanOf,
  stripOf,
  widthOf,
  withSpan,
  type Area,
  type Axis,
} from '../workbook/book.js';
import { cellTerm, unitAt } from './cells.js';
import type { Context } from './context.js';
import { readList, stripItem, stripList } from './lists.js';

/** A filled formula whose range is wider than this reads better cell by cell. */
const WIDEST_MOVING = 30;
/** A running total of more rows is not added up from the top again in each. */
const LONGEST_SUMMED_AGAIN = 200;

export function usedPart({ inputs }: Context, area: Area): Area | undefined {
  const places = area.sheet.columns.slice(area.left, area.right + 1).flatMap((cells) => {
    const [from, to] = [firstFrom(cells, area.top), firstFrom(cells, area.bottom + 1)];
    return from < to ? [cells[from] ?? [], cells[to - 1] ?? []].flat() : [];
  });
  const all = [
    ...places,
    ...[...inputs.values()].map(({ place }) => place).filter((place) => covers(area, areaAt(place))),
  ];
  if (all.length === 0) return undefined;
  const [rows, columns] = [all.map(({ row }) => row), all.map(({ column }) => column)];
  return {
    sheet: area.sheet,
    top: Math.min(...rows),
    bottom: Math.max(...rows),
    left: Math.min(...columns),
    right: Math.max(...columns),
  };
}

function inBlock(context: Context, area: Area, row: Term, column: Term, scope: Scope): Term {
  const used = usedPart(context, area) ?? areaAt(cornerOf(area));
  const part = { ...area, bottom: used.bottom, right: used.right };
  if (widthOf(part) > 1_000) cannot('It reads a block of over 1,000 columns.');
  const lists = Array.from({ length: widthOf(part) }, (_, index) =>
    stripList(context, stripOf(part, 'down', index), 'each'),
  );
  const more = part.bottom < area.bottom || part.right < area.right ? BLANK : 0;
  const first = lists[0]?.column;
  const isMixed = lists.some((list) => list.column?.isMixed);
  const isInPlace = (list: Term, index: number): boolean =>
    list.column?.table === first?.table &&
    list.column?.index === (first?.index ?? 0) + index &&
    (!isMixed || list.column.isMixed || !may(list, TEXT));
  if (first && lists.every(isInPlace) && part.right === area.right) {
    const plain = named(first.table, kindsOf(lists));
    const table = isMixed
      ? scope.define(`${first.table}_cells`, write('FLATMAP(a, as_entered)', plain.kinds, plain))
      : plain;
    const item = write('INDEX(a, b, c)', kindsOf(lists) | more, table, row, plus(column, first.index));
    return { ...item, isLong: lists.some(({ isLong }) => isLong) };
  }
  const name = (all: Term): Term =>
    scope.define('columns', { ...all, origin: { stem: 'grid', address: `${rangeAddress(area)}, column by column` } });
  const padded =
    part.right < area.right
      ? write('IF(b < c, a, [])', kindsOf(lists), itemsOf(lists, column, name), column, constant(lists.length))
      : itemsOf(lists, column, name);
  const item = itemOf(padded, row);
  return { ...item, kinds: item.kinds | more };
}

function fixedGrid(context: Context, area: Area, scope: Scope, way?: Axis): Grid {
  const axis = way ?? (heightOf(area) === 1 && widthOf(area) > 1 ? 'across' : 'down');
  const inLine = (along: Axis, line: number, index: Term): Term => {
    const strip = stripOf(area, along, line);
    const used = usedPart(context, areaOf(strip));
    const last = used ? spanOf(used, along)[1] : strip.first;
    const item = stripItem(context, { ...strip, last }, index, 'search', scope, last === strip.last);
    return last < strip.last
      ? { ...item, kinds: item.kinds | BLANK, values: item.values && [...item.values, null], isNonZero: false }
      : item;
  };
  return {
    height: heightOf(area),
    width: widthOf(area),
    area,
    at(row, column) {
      const [down, across] = [numberIn(row.expression), numberIn(column.expression)];
      if (down !== undefined && across !== undefined) return cellTerm(context, moved(cornerOf(area), down, across));
      if (across !== undefined) return inLine('down', across, row);
      return down === undefined ? inBlock(context, area, row, column, scope) : inLine('across', down, column);
    },
    line: (along, index) => fixedGrid(context, areaOf(stripOf(area, along, index)), scope, along),
    list: (reading) => readList(context, stripOf(area, axis), reading),
  };
}

function movingValue(context: Context, reference: Reference, scope: Scope, run: NonNullable<Scope['run']>): Value {
  const { axis, count, index } = run;
  const [[first, last], moves] = [spanOf(reference, axis), movingEdges(reference, axis)];
  const area = swept(reference, axis, count);
  const [from, to] = spanOf(area, otherAxis(axis));
  const isSideways = to > from && context.find(area).some((unit) => unit.axis === otherAxis(axis));
  if (to - from >= WIDEST_MOVING || isSideways || (moves[0] && !moves[1] && first + count - 1 > last)) notAsColumn();
  const strips = Array.from({ length: to - from + 1 }, (_, line) => stripOf(area, axis, line));

  if (first === last && moves[0] && moves[1]) {
    const reading = scope.isGuarded || !isOneCell(reference) ? 'search' : 'all';
    const items = strips.map(
      (strip) => context.schedule?.item(strip) ?? stripItem(context, strip, index, reading, scope),
    );
    return items.length === 1
      ? (items[0] as Term)
      : writtenGrid(scope, axis === 'down' ? [items] : items.map((item) => [item]));
  }
  const size = moves[0] === moves[1] ? last - first + 1 : undefined;
  const lines = strips.map((strip) => {
    const ends = [moves[0] ? index : constant(0), moves[1] ? plus(index, last - first) : constant(last - first)];
    const wholeAs = (reading: Reading): Term =>
      context.schedule?.history(strip) ?? scope.define('list', stripList(context, strip, reading));
    const partOf = (list: Term): Grid =>
      listGrid(scope, write('SLICE(a, b, c)', list.kinds, list, ...ends), axis, size);
    const whole = wholeAs('search');
    const searched = partOf(whole);
    // A count goes on even if every row fails.
    const list: Grid['list'] = (reading) =>
      (reading === 'each' && whole.fails ? partOf(wholeAs(reading)) : searched).list(reading);
    const grid: Grid = { ...searched, list, line: (way, at) => (way === axis ? grid : searched.line(way, at)) };
    const grows = !moves[0] && count > LONGEST_SUMMED_AGAIN && !varies(whole) && !may(whole, KEPT_ERROR);
    return grows ? { ...grid, upTo: { list: whole, last: ends[1] as Term } } : grid;
  });
  if (lines.length === 1) return lines[0] as Grid;
  const line = (along: Axis, at: number | undefined): Grid =>
    along === axis && at !== undefined ? (lines[at] as Grid) : notAsColumn();
  return {
    height: axis === 'down' ? size : lines.length,
    width: axis === 'down' ? lines.length : size,
    at: (row, column) => line(axis, numberIn((axis === 'down' ? column : row).expression)).at(row, column),
    line,
    list: notAsColumn,
  };
}

/** The cells past the end of a spilled list are empty now, but need not stay so. */
function refuseGrowth(context: Context, area: Area): void {
  for (const [unit, axis] of context.growing) {
    const end = spanOf(unit.area, axis)[1] + 1;
    const next = withSpan(unit.area, axis, end, end);
    if (overlaps(area, next) && !cellAt(cornerOf(next)))
      cannot(
        `It reads cells into which the list at ${rangeAddress(unit.area)} can grow. Refer to that list with # instead.`,
      );
  }
}

export function readReference(context: Context, reference: Reference, scope: Scope): Value {
  const { run } = scope;
  if (reference.isSpill) {
    const unit = unitAt(context, cornerOf(reference));
    const made = unit && context.translations.get(unit);
    if (made && 'lists' in made && made.whole) return made.whole;
  }
  refuseGrowth(context, run ? swept(reference, run.axis, run.count) : reference);
  if (run && movingEdges(reference, run.axis).includes(true)) return movingValue(context, reference, scope, run);
  return isOneCell(reference) ? cellTerm(context, cornerOf(reference)) : fixedGrid(context, reference, scope);
}
