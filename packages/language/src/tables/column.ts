/** What kind of value a column holds, and the value of each of its cells. */
import { DateValue } from '../values/date.js';
import { quoted } from '../values/display.js';
import { Num } from '../values/number.js';
import type { Value } from '../values/value.js';
import { readDate } from './csv/dates.js';
import type { Notation, Notations } from './csv/notation.js';
import { isCode, readNumeral, unitError, type Numeral, type Readings } from './csv/numeral.js';
import { isMarkedAsText, textOf } from './csv/text.js';
import { isStandIn, namesDate, namesPrice, namesText } from './csv/words.js';
import type { Answer, TableOptions } from './question.js';

export type ColumnKind = 'number' | 'date' | 'boolean' | 'text' | 'empty';

/** Why a cell has no value. */
export interface Doubt {
  /** The end of a sentence about the cell. */
  readonly cause: string;
  readonly answers?: () => readonly Answer[];
  /** What the cell could be written as. */
  readonly rewrite?: string;
  /** Of a column's doubts with one topic, the first stands for all. */
  readonly topic?: string;
}

/** Gives the value of a cell that is not empty, by its row. */
export type CellReader = (row: number, doubt: (doubt: Doubt) => null) => Value;

export interface Column {
  readonly index: number;
  readonly letters: string;
  readonly header: string;
  readonly cells: readonly string[];
  readonly numerals: readonly (Numeral | undefined)[];
  /** The number of each cell's row. */
  readonly numbers: readonly number[];
  /** The first cell is read on its own, as a grid's sizes are. */
  readonly firstIsApart: boolean;
  readonly isStatedText: boolean;
}

/** An article number, a postcode with letters, or a size. */
const CODE_WORD = /^(?:[A-Z]+[ -]?\d[A-Z\d -]*|\d?X*[SML]|\d{5}-\d{4})$/;
/** A day, a month and a year in some other way, such as 15.03.26, 1. März 2026, or 115/01/31 in Taiwan. */
const OTHER_DATE = /^\d{1,3}([./ -])(\d\d?|\p{L}{3,4})\1\d\d$|^\d\d?\p{L}{0,2}\.? [\p{L}. ]{3,20},? \d{4}$/u;
/** Thailand counts its years from 543 BC. */
const BUDDHIST_YEAR = /(?<!\d)25[4-9]\d(?!\d)/;
/** With such a word, the number alone is another amount: 50p, 1.2k, 3萬. */
const SCALED = /\d ?(?:[pck]|ct|cents?|pence|mi[ol]\.?|million|thousand|тыс\.?)(?!\p{L})|\d ?[¢千万萬億천만]|[−–▲△]/iu;
/** Their prices have no decimals. */
const LARGE_CURRENCY = /^(?:[₫đ₩원]|Rp\.?|VND|IDR|KRW|CLP|COP)$/;
/** It has a currency, or else cents and a word that is no measure: `$5 each`, `12.50/m`, `R 12.50`. */
const WORDED_PRICE =
  /^[A-Z]{0,2}\p{Sc} ?\d|^[\d.,]+ ?[\p{Sc}元円원]|^(?:from|ab|R|S\/) [\d,]+[.,]\d\d$|^[\d,]+[.,]\d\d(?: ?\/| (?:per|each|ea|net|eur|usd|gbp)\b)/iu;
const BOOLEAN = /^(true|false)$/i;
const MOST_SHARED = 4096;
const MOST_BLANK_WORDS = 4;

/** Prices and dates repeat down a column, and cells that share a value save both time and memory. */
export function readEach<T>(cells: readonly string[], read: (cell: string) => T | undefined): (T | undefined)[] {
  const known = new Map<string, T>();
  return cells.map((cell) => {
    const value = known.size > 0 ? known.get(cell) : undefined;
    if (value) return value;
    const fresh = read(cell);
    if (fresh && known.size < MOST_SHARED) known.set(cell, fresh);
    return fresh;
  });
}

export function asTextAnswer({ letters }: Column, example: string): Answer {
  return { title: `Read column ${letters} as text: ${quoted(example)}`, keys: { text: [letters] } };
}

/**
 * Decides what a column holds from all its cells, and notes its clues to the file's notation. Read no column before all
 * have been through here.
 */
export function surveyColumn(column: Column, notations: Notations): { kind: ColumnKind; read: CellReader } {
  const { cells, firstIsApart, isStatedText } = column;
  const { kind, read } = readerOf(column, notations);
  if (!firstIsApart || isStatedText || (kind === 'number' && isStandIn(cells[0] ?? ''))) return { kind, read };
  const first = loneReader(column, notations);
  return { kind, read: (row, doubt) => (row === 0 ? first : read)(row, doubt) };
}

function readerOf(column: Column, notations: Notations): { kind: ColumnKind; read: CellReader } {
  const { cells, firstIsApart, isStatedText } = column;
  const asText: CellReader = (row) => textOf(cells[row] as string);
  const from = Number(firstIsApart);
  const filled = cells.filter((cell, row) => cell !== '' && row >= from);
  if (filled.length === 0) return { kind: 'empty', read: asText };
  if (isStatedText || filled.some(isMarkedAsText)) return { kind: 'text', read: asText };
  if (filled.every((cell) => BOOLEAN.test(cell)))
    return { kind: 'boolean', read: (row) => cells[row]?.toLowerCase() === 'true' };
  if (holdsDayNumbers(column, filled))
    return { kind: 'date', read: (row) => DateValue.ofDayNumber(Num.of(Number(cells[row]))) };
  if (holdsNumbers(column)) return { kind: 'number', read: numberReader(column, notations.numbers) };

  const dates = datesOf(column, notations.dates.stated === 1);
  const count = dates.filter((date, row) => date && row >= from).length;
  if (count === 0 || count <= filled.filter((cell) => !isStandIn(cell)).length / 2)
    return { kind: 'text', read: asText };
  dates.forEach((readings, row) => readings && row >= from && note(column, notations.dates, readings, row));
  const read: CellReader = (row, doubt) => {
    const readings = dates[row];
    if (readings) return settle(column, notations.dates, readings, row, doubt);
    const cause = 'is no date, but the rest of its column are.';
    return doubt({ ...wordDoubt(column, row, cause, (each) => !dates[each]), rewrite: undefined });
  };
  return { kind: 'date', read };
}

function datesOf({ cells, index, header }: Column, isMonthFirst: boolean): (Readings<DateValue> | undefined)[] {
  // Elsewhere 15.03.26 may be an article's number, and as text it does no harm.
  const isSearched = index === 0 && (namesDate(header) || /^from$/i.test(header));
  // Points go with the day first, unless a cell such as 02.15.2026 says otherwise.
  const isOpen = isMonthFirst || cells.some((cell) => /^(?:0?[1-9]|1[0-2])\.(?:1[3-9]|[23]\d)\.\d{4}/.test(cell));
  return readEach(cells, (cell): Readings<DateValue> | undefined => {
    const date = readDate(cell, isOpen);
    return (date ? BUDDHIST_YEAR.test(cell) : isSearched && OTHER_DATE.test(cell)) ? [undefined, undefined] : date;
  });
}

function loneReader(column: Column, { numbers, dates }: Notations): CellReader {
  const cell = column.cells[0] ?? '';
  const numeral = isCode(cell) ? undefined : column.numerals[0];
  const date = readDate(cell, dates.stated === 1);
  if (numeral) note(column, numbers, numeral.readings, 0);
  else if (date) note(column, dates, date, 0);
  return (row, doubt) => {
    if (numeral) return settle(column, numbers, numeral.readings, row, doubt);
    if (date) return settle(column, dates, date, row, doubt);
    return BOOLEAN.test(cell) ? cell.toLowerCase() === 'true' : textOf(cell);
  };
}

/** Words among the numbers are then asked about. As text, the numbers would add up to 0 without a word. */
function holdsNumbers({ cells, numerals, header, index, firstIsApart }: Column): boolean {
  const from = Number(firstIsApart);
  const numbers = cells.filter((_, row) => numerals[row] && row >= from);
  const isWord = (cell: string, row: number): boolean =>
    cell !== '' && row >= from && !numerals[row] && !isStandIn(cell);
  if (numbers.length === 0) {
    if (firstIsApart) return numerals[0] !== undefined && !cells.some(isWord);
    const words = cells.filter(isWord);
    if (words[0] === undefined || namesText(header)) return false;
    // Such as 5 each, or 12€50.
    if (namesPrice(header)) return words.every((word) => numberIn(word) ?? (/^\d/.test(word) && !CODE_WORD.test(word)));
    return index > 0 && WORDED_PRICE.test(words[0]) && words.every(numberIn);
  }
  const words = cells.filter(isWord);
  const areAmounts = numbers.some((cell) => /[.,%\p{Sc}]/u.test(cell));
  if (areAmounts && numbers.length >= words.length) return true;
  if (numbers.some(isCode) || (words.length > 0 && words.every((word) => CODE_WORD.test(word)))) return false;
  if (numbers.length > words.length || namesPrice(header)) return true;
  // A few remarks, in a column that is no key and is not named for texts.
  const different = new Set(words.map((word) => word.toLowerCase())).size;
  const areFew = different <= Math.max(2, numbers.length * (areAmounts ? 3 : 1));
  return index > 0 && !namesText(header) && areFew && !words.some((word) => /\d/.test(word));
}

/** A spreadsheet's cell that has lost its format shows the number of its day. These are of 2020 to 2039. */
function holdsDayNumbers({ header, index }: Column, filled: readonly string[]): boolean {
  if (!filled.every((cell) => /^\d{5}$/.test(cell) && Number(cell) >= 43_831 && Number(cell) <= 51_135)) return false;
  const isBound = index < 2 && /^(from|to)$/i.test(header);
  return namesDate(header) || (isBound && filled.filter((cell) => !cell.endsWith('0')).length > 1);
}

/** The one number in a cell that has words too. */
function numberIn(cell: string): string | undefined {
  const [, number] = (cell.length < 60 && /^[^\d(-]*?(\p{Sc}?\d(?:[\d.,]*\d)?(?: ?[%\p{Sc}])?)\D*$/u.exec(cell)) || [];
  return number !== undefined && readNumeral(number) ? number : undefined;
}

/** The commonest. A currency is often written only once, but a few cells with % do not make the rest percentages. */
function usualUnit(numerals: readonly (Numeral | undefined)[]): string {
  const counts = new Map<string, number>();
  for (const numeral of numerals) {
    if (numeral && (numeral.unit || !(numeral.readings[0] ?? numeral.readings[1])?.isZero()))
      counts.set(numeral.unit, (counts.get(numeral.unit) ?? 0) + 1);
  }
  if ((counts.get('%') ?? 0) < (counts.get('') ?? 0)) counts.delete('%');
  counts.delete('');
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0] ?? '';
}

/** A percentage in the file's notation; undefined if it has two values. */
function asFraction({ readings: [point, comma] }: Numeral, notation: Notation<Num>): string | undefined {
  if (point && comma && point.compare(comma) !== 0) return undefined;
  return String(point ?? comma).replace('.', notation.side === 1 ? ',' : '.');
}

function numberReader(column: Column, notation: Notation<Num>): CellReader {
  const { cells, numerals } = column;
  const from = Number(column.firstIsApart);
  numerals.forEach((numeral, row) => numeral && row >= from && note(column, notation, numeral.readings, row));
  const unit = usualUnit(numerals.slice(from));
  // Whoever writes 1.250 for a decimal would write 980.000, and not 980.
  const has = (pattern: RegExp): boolean =>
    cells.some((cell, row) => numerals[row] && row >= from && pattern.test(cell));
  if (LARGE_CURRENCY.test(unit) ? has(/\./) : has(/\.\d\d0\D*$/) && has(/^\D*[1-9]\d\d\D*$/))
    notation.distrust(column.index);
  return (row, doubt) => {
    const [cell, numeral] = [cells[row] as string, numerals[row]];
    if (!numeral)
      return doubt(wordDoubt(column, row, 'is no number, in a column of numbers.', (each) => !numerals[each]));
    if (isCode(cell))
      return doubt({
        cause: 'looks like a code, in a column of amounts.',
        answers: () => [asTextAnswer(column, cell)],
      });
    if (numeral.unit === '%' && unit !== '%') {
      const cause = 'has a % sign, but the rest of its column have none. Write them all alike.';
      return doubt({ cause, rewrite: asFraction(numeral, notation) });
    }
    const cause = unitError(numeral, unit);
    if (cause) return doubt({ cause, rewrite: numeral.unit === '' ? `${cell}%` : undefined });
    return settle(column, notation, numeral.readings, row, doubt);
  };
}

function wordDoubt(column: Column, row: number, cause: string, isWord: (row: number) => boolean): Doubt {
  const { cells } = column;
  const cell = cells[row] as string;
  const asText = (): Answer => asTextAnswer(column, cells.find((each, at) => each !== '' && !isWord(at)) ?? cell);
  // A blank would lose the price that such a cell has.
  const hasPrice = (each: string): boolean => /\d/.test(each) && !isStandIn(each);
  if (hasPrice(cell))
    return { cause, rewrite: SCALED.test(cell) ? undefined : numberIn(cell), answers: () => [asText()] };
  const asBlank = (words: readonly string[]): Answer => ({
    title: `Read ${words.map(quoted).join(', ')} as blank`,
    keys: { blank: words.map(textOf) },
  });
  const answers = (): Answer[] => {
    const from = Number(column.firstIsApart);
    const all = [...new Set(cells.filter((each, at) => each !== '' && at >= from && isWord(at) && !hasPrice(each)))];
    const blanks = [asBlank([cell]), ...(all.length > 1 && all.length <= MOST_BLANK_WORDS ? [asBlank(all)] : [])];
    // A row whose key is blank can no longer be found.
    return column.index === 0 && !isStandIn(cell) ? [asText(), ...blanks] : [...blanks, asText()];
  };
  return {
    cause: `${cause} If it is read as blank, test for that with ISBLANK, as a blank counts as 0.`,
    answers,
    topic: cell,
  };
}

function note<T extends Num | DateValue>(
  column: Column,
  notation: Notation<T>,
  readings: Readings<T>,
  row: number,
): void {
  notation.note(column.index, readings, column.cells[row] as string, column.numbers[row] as number);
}

function settle<T extends Num | DateValue>(
  column: Column,
  notation: Notation<T>,
  readings: Readings<T>,
  row: number,
  doubt: (doubt: Doubt) => null,
): Value {
  const picked = notation.pick(column.index, readings);
  if (picked instanceof Num || picked instanceof DateValue) return picked;
  const { kind, cause } = picked;
  const cell = column.cells[row] as string;
  const { key, values, sides } = notation.kind;
  const stating = (side: 0 | 1): Answer => ({
    title: `Read with ${sides[side]}: ${cell} is ${String(readings[side])}`,
    keys: { [key]: values[side] } as TableOptions,
  });
  if (kind === 'ambiguous') return doubt({ cause, answers: () => [stating(0), stating(1)], topic: kind });
  if (kind === 'impossible') return doubt({ cause, answers: () => [asTextAnswer(column, cell)] });
  const value = readings[0] ?? readings[1];
  const rewrite = value instanceof Num ? cell.replace(/[.,]/g, (mark) => (mark === '.' ? ',' : '.')) : String(value);
  return doubt({
    cause,
    rewrite,
    answers: () => (notation.stated === undefined ? [] : [stating(readings[0] ? 0 : 1)]),
  });
}
