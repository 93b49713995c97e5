/** The cells that get a file of their own, with a label and a format. */

import { DATE, isOnly, may, NUMBER, NUMERIC, type Term } from '../translate/term.js';
import { constant, listOf, risk, write } from '../translate/write.js';
import { cellAt, cornerOf, heightOf, isOneCell, rangeAddress, stripOf, widthOf, type Area } from '../workbook/book.js';
import { dateOf, showsDate } from '../workbook/formats.js';
import { cellTerm } from './cells.js';
import { addDefinition, type Context } from './context.js';
import { stripList } from './lists.js';

export interface Output {
  readonly area: Area;
  readonly name: string;
  readonly label: string;
}

/** A cell that shows a date gives one, and any other gives a number. */
export function shown(term: Term, area: Area, { book }: Context): Term {
  const corner = cornerOf(area);
  if (!showsDate(corner))
    return may(term, DATE)
      ? write(isOnly(term, NUMERIC) ? 'VALUE(a)' : 'IF(is_number(a), VALUE(a), a)', NUMBER, term)
      : term;
  if (!may(term, NUMBER) || (typeof cellAt(corner)?.value === 'number' && !dateOf(book, cellAt(corner)?.value)))
    return term;
  const date = book.dayShift ? 'PARSEDATE(a + b)' : 'PARSEDATE(a)';
  return risk(isOnly(term, NUMBER) ? date : `IF(ISNUMBER(a), ${date}, a)`, DATE, term, constant(book.dayShift));
}

function listsOf(context: Context, area: Area): Term {
  if (heightOf(area) === 1) return stripList(context, stripOf(area, 'across'), 'search');
  const columns = Array.from({ length: widthOf(area) }, (_, index) =>
    stripList(context, stripOf(area, 'down', index), 'search'),
  );
  return columns.length === 1 ? (columns[0] as Term) : write('TRANSPOSE(a)', 0, listOf(columns));
}

/** Defines an output that is not a unit as it stands: a part of a column, a constant, or what must become a date. */
export function defineOutput(context: Context, { area, name }: Output): void {
  const term = isOneCell(area) ? shown(cellTerm(context, cornerOf(area)), area, context) : listsOf(context, area);
  addDefinition(context, name, term, rangeAddress(area));
}
