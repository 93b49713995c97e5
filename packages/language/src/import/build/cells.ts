/** One cell as a term, and the lists that a strip of cells can be read from. */

import { columnLetters } from '../../types/parts.js';
import { stemOf } from '../plan/names.js';
import type { TableColumn } from '../plan/tables.js';
import type { Unit } from '../plan/units.js';
import { cannot } from '../refusal.js';
import { checked } from '../translate/coerce.js';
import { itemOf } from '../translate/loops.js';
import { BLANK, DATE, NUMBER, type Term } from '../translate/term.js';
import { constant, failure, kindOf, named, write } from '../translate/write.js';
import {
  addressOf,
  along,
  areaAt,
  cellAt,
  idOf,
  isFormula,
  otherAxis,
  spanOf,
  type Axis,
  type Constant,
  type Place,
} from '../workbook/book.js';
import { clockTime, dateOf, formatAt, secondsIn, showsDate, showsTime } from '../workbook/formats.js';
import { addDefinition, remembered, stemsFor, type Context, type NamedTable } from './context.js';

/** A list that holds a place, with the positions on the sheet of its first and last item. */
export interface Holder {
  readonly list: Term;
  readonly first: number;
  readonly last: number;
  readonly table?: NamedTable;
}

export function unitAt(context: Context, place: Place): Unit | undefined {
  return isFormula(cellAt(place)) && !context.inputs.has(idOf(place))
    ? (context.find(areaAt(place))[0] ?? cannot('It reads a cell that was not foreseen.'))
    : undefined;
}

/** What is known of a list of constants. */
export function ofConstants(
  values: readonly (Constant | null)[],
  hasDates: boolean,
): Pick<Term, 'kinds' | 'values' | 'isFixed' | 'isLong'> {
  const kinds = values.reduce<number>((all, value) => all | kindOf(value), 0);
  const isLong = values.some((value) => typeof value === 'number' && String(value).length > 16);
  return { kinds: hasDates && kinds & NUMBER ? (kinds & ~NUMBER) | DATE : kinds, values, isFixed: true, isLong };
}

function columnOf(context: Context, table: NamedTable, index: number): Term {
  const { values, hasDates, hasTimes, isMixed, header } = table.columns[index] as TableColumn;
  const name = `${table.name}_${columnLetters(index)}`;
  return remembered(context, name, () => {
    const list = { ...named(name, 0), ...ofConstants(values, hasDates) };
    const column = { table: table.name, index, isMixed };
    if (!isMixed && !hasTimes) return { ...list, column };
    const { expression } = write(hasTimes ? 'MAP(a, TIMEVALUE)' : 'MAP(a, as_entered)', 0, list);
    return addDefinition(
      context,
      context.name(`${table.name}_${stemOf(header) ?? columnLetters(index).toLowerCase()}`),
      hasTimes ? { ...list, expression, isLong: true } : { ...list, expression, column },
      hasTimes ? 'The times of this column, as fractions of a day.' : 'This column has both numbers and words.',
    );
  });
}

export function isInTable(context: Context, table: NamedTable, place: Place): boolean {
  const position = along(place, table.axis);
  if (position < table.first || position > table.last) return false;
  return !table.odd.has(idOf(place)) && !context.inputs.has(idOf(place)) && !isFormula(cellAt(place));
}

/** With an axis, only a list that runs that way. */
export function holderOf(context: Context, place: Place, axis?: Axis): Holder | undefined {
  const unit = unitAt(context, place);
  if (unit) {
    const made = context.translations.get(unit) ?? cannot('It reads a cell that was not foreseen.');
    if (!('lists' in made) || (axis && axis !== made.axis)) return undefined;
    const [[first, last], other] = [spanOf(unit.area, made.axis), otherAxis(made.axis)];
    return { list: made.lists[along(place, other) - spanOf(unit.area, other)[0]] as Term, first, last };
  }
  for (const table of context.tables) {
    if (table.sheet !== place.sheet || (axis && axis !== table.axis) || !isInTable(context, table, place)) continue;
    const index = table.lines.indexOf(along(place, otherAxis(table.axis)));
    if (index >= 0) return { list: columnOf(context, table, index), first: table.first, last: table.last, table };
  }
  return undefined;
}

function literalAt({ book }: Context, place: Place): Term {
  const cell = cellAt(place);
  if (cell?.isError) return failure(String(cell.value));
  const value = cell?.value ?? null;
  const plain = constant(value);
  const hasTime = typeof value === 'number' && !Number.isInteger(value);
  if (typeof value !== 'number' || (hasTime && !(showsTime(place) && secondsIn(value)))) return plain;
  const date = !book.dayShift && showsDate(place) ? dateOf(book, Math.floor(value)) : undefined;
  const parts = date
    ?.toString()
    .split('-')
    .map((part) => constant(Number(part)));
  const day = parts ? write('DATE(a, b, c)', DATE, ...parts) : constant(Math.floor(value));
  if (!hasTime) return { ...day, values: plain.values };
  const term = write(value < 1 ? 'TIMEVALUE(b)' : 'a + TIMEVALUE(b)', day.kinds, day, constant(clockTime(value)));
  return { ...term, values: plain.values, isNonZero: true, isLong: true };
}

function itemIn(context: Context, place: Place): Term | undefined {
  for (const axis of ['down', 'across'] as const) {
    const holder = holderOf(context, place, axis);
    if (!holder) continue;
    const item = itemOf(holder.list, constant(along(place, axis) - holder.first));
    const [value] = holder.table ? (item.values ?? []) : [];
    return value === undefined
      ? item
      : {
          ...item,
          kinds: value === null ? BLANK : typeof value === 'number' ? item.kinds & (NUMBER | DATE) : kindOf(value),
        };
  }
  return undefined;
}

/** `isNamed` gives a constant a line of its own, with its label. */
export function cellTerm(context: Context, place: Place, isNamed = true): Term {
  const input = context.inputs.get(idOf(place));
  if (input) return input.term;
  const unit = unitAt(context, place);
  const made = unit && context.translations.get(unit);
  if (made && 'term' in made) return checked(made.term);
  const cell = cellAt(place);
  if (!cell) return constant(null);
  const term = itemIn(context, place) ?? literalAt(context, place);
  if (unit || cell.isError || !(isNamed || context.singles.has(idOf(place)))) return term;
  return remembered(context, addressOf(place), () => {
    const label = context.labels.ofCell(place);
    const own = typeof cell.value === 'string' && !label.text ? { ...label, text: cell.value } : label;
    const stems = stemsFor(own, place);
    // The amount that it gives often has the same label.
    const isRate = formatAt(place)?.includes('%') && !/rate|percent/.test(stems[0] ?? '');
    return addDefinition(
      context,
      context.name(isRate ? `${stems[0]}_rate` : undefined, ...stems),
      term,
      addressOf(place),
    );
  });
}
