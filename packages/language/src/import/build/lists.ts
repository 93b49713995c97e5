/** A strip of cells as one list, put together from columns, tables, inputs and single results. */

import { stemOf } from '../plan/names.js';
import { cannot } from '../refusal.js';
import { attempted, checked, unified } from '../translate/coerce.js';
import { joined, type Reading } from '../translate/grid.js';
import { itemOf } from '../translate/loops.js';
import type { Scope } from '../translate/scope.js';
import { BLANK, DATE, EMPTY, KEPT_ERROR, kindsOf, may, NEVER, UNFILLED, type Term } from '../translate/term.js';
import { constant, listOf, plus, write } from '../translate/write.js';
import {
  along,
  areaOf,
  cellAt,
  cellsIn,
  idOf,
  isFormula,
  placeOn,
  rangeAddress,
  type Strip,
} from '../workbook/book.js';
import { cellTerm, holderOf, isInTable, ofConstants, type Holder } from './cells.js';
import { addDefinition, remembered, stemsFor, type Context } from './context.js';

const LONGEST = 200_000;
/** Up to this many, the cells of a list are shown where it is used. */
const SHORT = 8;

type Piece = { readonly list: Term; readonly count: number } | { readonly items: Term[] };

/** Notes the stretches between formulas, for the tables to be made from. */
function noteConstants(context: Context, strip: Strip): void {
  const cells = cellsIn(areaOf(strip));
  let [first, constants, inputs] = [strip.first, 0, 0];
  const close = (last: number): void => {
    if (constants > Math.max(1, inputs)) context.strips.push({ ...strip, first, last });
    [first, constants, inputs] = [last + 2, 0, 0];
  };
  for (const cell of cells) {
    if (context.inputs.has(idOf(cell))) inputs++;
    else if (isFormula(cell)) close(along(cell, strip.axis) - 1);
    else constants++;
  }
  close(strip.last);
}

/** How far from a position a strip goes on in the same list. */
function endIn(context: Context, holder: Holder, strip: Strip, from: number): number {
  const { table } = holder;
  let end = table ? from : Math.min(holder.last, strip.last);
  while (table && end < strip.last && isInTable(context, table, placeOn(strip, end + 1))) end++;
  return end;
}

function slice({ list, first, last, table }: Holder, from: number, to: number): Term {
  // What an array formula gives may be shorter than its cells.
  if (!table && may(list, BLANK))
    return write(
      'MAP(RANGE(b, c), FUNCTION(cell: INDEX(a, cell)))',
      list.kinds,
      list,
      constant(from - first),
      constant(to - first),
    );
  if (from === first && to === last) return list;
  const part = write('SLICE(a, b, c)', list.kinds, list, constant(from - first), constant(to - first));
  const values = list.isFixed ? list.values?.slice(from - first, to - first + 1) : undefined;
  return { ...part, values: list.values, ...(values && ofConstants(values, may(list, DATE))) };
}

function piecesOf(context: Context, strip: Strip): Piece[] {
  const pieces: Piece[] = [];
  const isShort = strip.last - strip.first < SHORT;
  const isAmongResults =
    isShort && cellsIn(areaOf(strip)).some((cell) => isFormula(cell) || context.inputs.has(idOf(cell)));
  for (let position = strip.first; position <= strip.last; position++) {
    const place = placeOn(strip, position);
    const holder = holderOf(context, place, strip.axis);
    const end = holder ? endIn(context, holder, strip, position) : position;
    if (holder && end > position) {
      pieces.push({ list: slice(holder, position, end), count: end - position + 1 });
      position = end;
      continue;
    }
    const item = cellTerm(context, place, isAmongResults && typeof cellAt(place)?.value === 'number');
    const before = pieces.at(-1);
    if (before && 'items' in before) before.items.push(item);
    else pieces.push({ items: [item] });
  }
  return pieces;
}

function listFrom(context: Context, pieces: readonly Piece[], reading: Reading): Term {
  const kinds = kindsOf(
    pieces.flatMap((piece) => ('items' in piece ? piece.items.filter((item) => item.kinds !== BLANK) : piece.list)),
  );
  const empty = kinds & (EMPTY | BLANK) ? constant(null) : { ...constant(''), kinds: UNFILLED, values: [null] };
  const keepsErrors =
    reading === 'each' || (reading === 'search' && (pieces.length > 1 || pieces.some((piece) => 'items' in piece)));
  const lists = pieces.map((piece) => {
    if ('items' in piece) {
      const items = piece.items.map((item) =>
        item.expression.kind === 'name' && item.expression.name === 'blank' ? empty : item,
      );
      return listOf(unified(keepsErrors ? items.map((item) => attempted(item, context.tellsMisses)) : items));
    }
    const { list, count } = piece;
    if (!keepsErrors || !list.fails) return list;
    const kept = write(
      'IF(ISERROR(a), MAP(RANGE(1, b), FUNCTION("#ERROR")), a)',
      list.kinds | KEPT_ERROR,
      list,
      constant(count),
    );
    return { ...kept, fails: NEVER };
  });
  return joined(lists);
}

function originOf(context: Context, strip: Strip): NonNullable<Term['origin']> {
  const label = context.labels.ofStrip(strip);
  const [stem = 'list'] = stemsFor(label, placeOn(strip, strip.first));
  return { stem: stemOf(label.name) ?? `${stem}_list`, address: rangeAddress(areaOf(strip)) };
}

/** It may hold kept errors, whatever the reading. */
export function stripList(context: Context, strip: Strip, reading: Reading): Term {
  if (strip.last - strip.first >= LONGEST) cannot('It reads a range of over 200,000 cells, most of them empty.');
  const address = rangeAddress(areaOf(strip));
  const make = (how: Reading): Term =>
    remembered(context, `${address} ${strip.axis} ${how}`, () => {
      if (how === 'all') noteConstants(context, strip);
      return listFrom(context, piecesOf(context, strip), how);
    });
  const plain = make('all');
  const [list, how] = plain.fails ? [make(reading), reading] : [plain, 'all'];
  if (list.expression.kind === 'name') return list;
  const origin = originOf(context, strip);
  if (list.expression.kind === 'array' && strip.last - strip.first < SHORT) return { ...list, origin };
  return remembered(context, `${address} ${strip.axis} ${how} named`, () =>
    addDefinition(context, context.name(origin.stem), list, address),
  );
}

export const readList = (context: Context, strip: Strip, reading: Reading): Term =>
  reading === 'all' ? checked(stripList(context, strip, reading), true) : stripList(context, strip, reading);

/** The cell of a strip at a position from 0. `isAll` is false if a loop goes on past the strip. */
export function stripItem(
  context: Context,
  strip: Strip,
  index: Term,
  reading: Reading,
  scope: Scope,
  isAll = true,
): Term {
  const holder = holderOf(context, placeOn(strip, strip.first), strip.axis);
  if (holder && endIn(context, holder, strip, strip.first) === strip.last) {
    const isWhole =
      holder.first === strip.first && holder.last === strip.last && (holder.table || !may(holder.list, BLANK));
    const { kinds, values } = slice(holder, strip.first, strip.last);
    const list = { ...holder.list, kinds, values, isFixed: false };
    const item = itemOf(list, plus(index, strip.first - holder.first), isAll && Boolean(isWhole));
    return holder.first === strip.first ? { ...item, emptyOnlyIf: holder.list.emptyOnlyIf } : item;
  }
  return itemOf(scope.define('list', stripList(context, strip, reading)), index, isAll);
}
