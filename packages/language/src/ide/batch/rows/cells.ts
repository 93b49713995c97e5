import { enterText } from '../../../form/input-text.js';
import { enter } from '../../../form/input.js';
import { readDate, readTime } from '../../../tables/csv/dates.js';
import type { Notation, Notations } from '../../../tables/csv/notation.js';
import { isCode, readNumeral, unitError, type Readings } from '../../../tables/csv/numeral.js';
import { isMarkedAsText, textOf } from '../../../tables/csv/text.js';
import { asDate } from '../../../values/convert.js';
import { DateValue } from '../../../values/date.js';
import { quoted } from '../../../values/display.js';
import { asErrorValue, fail } from '../../../values/error.js';
import { Num } from '../../../values/number.js';
import type { Result, Value } from '../../../values/value.js';
import { enterList } from '../given.js';
import { folded, type MatchedColumn } from './columns.js';

/** What cannot be read is an error value. */
export interface CellReader {
  /** Notes a cell's clues to the file's notation. Do so before reading it. */
  survey(cell: string, row: number): void;
  /** For a column of a subtable, a list with an item for each of its rows. */
  read(cell: string): Result;
  /** One row's value, in a column of a subtable. */
  readItem(cell: string): Result;
}

/** How a flag settles a notation, as a sentence. */
export function flagAdvice({ key, values }: Pick<Notation<Num>['kind'], 'key' | 'values'>): string {
  const [first, second] = values.map((value) => `--${key} ${value.length > 1 ? value : `"${value}"`}`);
  return `Say which, with ${first} or ${second}.`;
}

/** `type` is the input's, or the saved field's. Without one, a cell is what it looks like. */
export function cellReader(column: MatchedColumn, type: string | undefined, { numbers, dates }: Notations): CellReader {
  const { index, input, name, subtable } = column;
  let unit = '';
  const refuse = (text: string, cause: string): never => fail('#VALUE!', `${name}: ${quoted(text)} ${cause}`);
  const settled = <T extends Num | DateValue>(text: string, notation: Notation<T>, readings: Readings<T>): Value => {
    const picked = notation.pick(index, readings);
    if (picked instanceof Num || picked instanceof DateValue) return picked;
    return refuse(text, picked.kind === 'ambiguous' ? `${picked.cause} ${flagAdvice(notation.kind)}` : picked.cause);
  };

  const asNumber = (text: string): Value | undefined => {
    const numeral = readNumeral(text);
    if (!numeral) return undefined;
    unit ||= numeral.unit;
    const cause = unitError(numeral, unit);
    return cause ? refuse(text, cause) : settled(text, numbers, numeral.readings);
  };
  const asWrittenDate = (text: string): Value | undefined => {
    const readings = readDate(text, dates.stated === 1);
    return readings && settled(text, dates, readings);
  };
  // A spreadsheet cell that has lost its format shows the number of its day.
  const asDayNumber = (text: string): Value | undefined =>
    /^\d{5}([.,]\d+)?$/.test(text) ? asDate(asNumber(text) ?? null) : undefined;
  const labels = new Map(input?.options.map(({ label }) => [textOf(label), label]));
  const asLabel = (text: string): Value | undefined => {
    if (labels.size === 0 || labels.has(text)) return labels.get(text);
    const alike = [...labels].filter(([label]) => folded(label) === folded(text));
    return alike.length === 1 ? alike[0]?.[1] : undefined;
  };
  const asLabels = (text: string): Value | undefined => {
    if (type !== 'multi-choice' || /^\s*[[{]/.test(text)) return undefined;
    const items = text.split(text.includes('|') ? '|' : /[,;]/).map((item) => item.trim());
    return items.filter(Boolean).map((item) => asLabel(item) ?? item);
  };

  const read = (cell: string): Value => {
    const text = textOf(cell);
    if (text === '') return null;
    let value: Value | undefined;
    if (type === 'number') value = asNumber(text);
    else if (type === 'date' || type === 'datetime') value = asWrittenDate(text) ?? asDayNumber(text);
    else if (type === 'time') value = readTime(text);
    else if (type !== undefined) value = asLabel(text) ?? asLabels(text);
    else if (isCode(text) || isMarkedAsText(cell.trim())) value = text;
    else value = asNumber(text) ?? asWrittenDate(text);
    if (value === undefined) return type === 'text' && !input ? text : enterText(input, text);
    return input ? enter(input, value) : value;
  };
  const isList = subtable !== undefined;
  const itemsOf = (cell: string): string[] =>
    !isList || type === 'multi-choice' || labels.has(textOf(cell)) ? [cell] : cell.split('|');
  const readList = (cell: string): Value => {
    if (cell.trim().startsWith('[')) return input ? enterList(input, cell) : read(cell);
    return cell.trim() === '' ? [] : itemsOf(cell).map(read);
  };
  const attempt =
    (reading: (cell: string) => Value) =>
    (cell: string): Result => {
      try {
        return reading(cell);
      } catch (thrown) {
        return asErrorValue(thrown);
      }
    };

  const [mayBeNumber, mayBeDate] = [
    type === undefined || type === 'number',
    type === undefined || type.startsWith('date'),
  ];
  return {
    read: attempt(isList ? readList : read),
    readItem: attempt(read),
    survey(cell, row) {
      if ((!mayBeNumber && !mayBeDate) || /^\d*$/.test(cell)) return;
      for (const text of itemsOf(cell).map(textOf)) {
        const numeral = mayBeNumber ? readNumeral(text) : undefined;
        const date = !numeral && mayBeDate ? readDate(text, dates.stated === 1) : undefined;
        if (numeral) numbers.note(index, numeral.readings, text, row);
        if (date) dates.note(index, date, text, row);
      }
    },
  };
}
