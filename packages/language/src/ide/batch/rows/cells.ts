import { enterText } from '../../../form/input-text.js';
import { enter, type Input } from '../../../form/input.js';
import { unitError } from '../../../tables/csv/column.js';
import { readDate, readTime } from '../../../tables/csv/dates.js';
import type { Notations } from '../../../tables/csv/notation.js';
import { isCode, readNumeral } from '../../../tables/csv/numeral.js';
import { isMarkedAsText, textOf } from '../../../tables/csv/text.js';
import { asDate } from '../../../values/convert.js';
import { quoted } from '../../../values/display.js';
import { asErrorValue, fail } from '../../../values/error.js';
import type { Result, Value } from '../../../values/value.js';
import { enterList } from '../given.js';
import { folded, type MatchedColumn } from './columns.js';

/** Reads a cell, and learns from it how the column is written. What cannot be read is an error value. */
export type CellReader = (cell: string) => Result;

/** `type` is the input's, or the saved field's. Without one, a cell is what it looks like. */
export function cellReader(column: MatchedColumn, type: string | undefined, { numbers, dates }: Notations): CellReader {
  const { index, input, name, subtable } = column;
  let unit = '';
  const settled = (text: string, picked: Value): Value =>
    typeof picked === 'string' ? fail('#VALUE!', `${name}: ${quoted(text)} ${picked}`) : picked;

  const asNumber = (text: string): Value | undefined => {
    const numeral = readNumeral(text);
    if (!numeral) return undefined;
    numbers.note(index, numeral.readings);
    unit ||= numeral.unit;
    return settled(text, unitError(numeral, unit) ?? numbers.pick(index, numeral.readings));
  };
  const asWrittenDate = (text: string): Value | undefined => {
    const readings = readDate(text);
    if (!readings) return undefined;
    dates.note(index, readings);
    return settled(text, dates.pick(index, readings));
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

  const read = (cell: string): Value => {
    const text = textOf(cell);
    if (text === '') return null;
    let value: Value | undefined;
    if (type === 'number') value = asNumber(text);
    else if (type === 'date' || type === 'datetime') value = asWrittenDate(text) ?? asDayNumber(text);
    else if (type === 'time') value = readTime(text);
    else if (type !== undefined) value = asLabel(text);
    else if (isCode(text) || isMarkedAsText(cell.trim())) value = text;
    else value = asNumber(text) ?? asWrittenDate(text);
    if (value === undefined) return type === 'text' && !input ? text : enterText(input, text);
    return input ? enter(input, value) : value;
  };
  const readList = (cell: string, of: Input): Value => {
    if (cell.trim().startsWith('[')) return enterList(of, cell);
    return cell.trim() === '' ? [] : [read(cell)];
  };
  return (cell) => {
    try {
      return input && subtable !== undefined ? readList(cell, input) : read(cell);
    } catch (thrown) {
      return asErrorValue(thrown);
    }
  };
}
