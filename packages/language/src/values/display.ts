import { LONG_TEXT } from './context.js';
import { DateValue } from './date.js';
import { ErrorValue } from './error.js';
import { Num } from './number.js';
import { FunctionValue, isArray, isError, RecordValue, type Result, type Value } from './value.js';

const SHORT_LENGTH = 48;
const SHORT_DECIMALS = 6;
const ESCAPES: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

/** Spells out characters that a terminal or an editor would act on, so that users' text stays text. */
export function printable(text: string): string {
  return text.replace(
    /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu,
    (character) => ESCAPES[character] ?? `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** Each line break, with the white space around it, as one space. Looking behind keeps a long run of spaces quick. */
export function onOneLine(text: string): string {
  return text.replace(/(?<!\s)\s*[\r\n]\s*/g, ' ');
}

/** Cuts text to about a length, never inside a character. */
export function shorten(text: string, length: number): string {
  if (text.length <= length) return text;
  return `${text.slice(0, Math.max(0, length - 1)).replace(/[\ud800-\udbff]$/, '')}…`;
}

/** `1250.5` as `1,250.5`. */
export function groupDigits(digits: string): string {
  return digits.replace(/\d+/, (whole) => {
    const first = whole.length % 3 || 3;
    return whole.slice(0, first) + whole.slice(first).replace(/\d{3}/g, ',$&');
  });
}

/** A value on one line for people to read: numbers grouped, text quoted, and cut at about `length` characters. */
export function display(result: Result, length = Infinity): string {
  if (isError(result)) return result.code;
  return result instanceof Num ? shorten(groupDigits(result.toString()), length) : write(result, length, String);
}

/** The short form that stands beside a line. An ellipsis shows wherever something was left out. */
export function displayShort(result: Result): string {
  if (isError(result)) return result.code;
  if (result instanceof Num) return shorten(groupDigits(fewDecimals(result)), SHORT_LENGTH);
  return write(result, SHORT_LENGTH, fewDecimals);
}

/** The results of a column's rows, of which some are errors. Without a length, in the short form. */
export function displayRows(rows: readonly Result[], length?: number): string {
  return write(rows, length ?? SHORT_LENGTH, length === undefined ? fewDecimals : String);
}

/** A value inside a sentence: `the text "two"`. */
export function describe(value: Value): string {
  if (value instanceof Num) return `the number ${displayShort(value)}`;
  if (typeof value === 'string' && value.length > LONG_TEXT) return unread(value);
  if (typeof value === 'string') return value === '' ? 'empty text' : `the text ${displayShort(value)}`;
  if (value instanceof DateValue) return `the date ${value.toString()}`;
  if (isArray(value)) return value.length === 0 ? 'an empty array' : `the array ${displayShort(value)}`;
  if (value instanceof RecordValue) return 'a record';
  return value instanceof FunctionValue ? 'a function' : write(value, Infinity, String);
}

function fewDecimals(value: Num): string {
  const digits = value.toString();
  const point = digits.indexOf('.');
  if (point < 0) return digits;
  // Below 1, count from the first digit that says something.
  const end = Math.max(point + 1, digits.search(/[1-9]/)) + SHORT_DECIMALS;
  return digits.length > end + 2 ? `${digits.slice(0, end)}…` : digits;
}

/** Numbers in an array are not grouped, as the commas would read as separators. */
function write(given: Result | readonly Result[], room: number, writeNumber: (value: Num) => string): string {
  if (given instanceof ErrorValue) return given.code;
  const value = given as Value;
  if (value === null) return 'blank';
  if (typeof value === 'string') return `"${printable(shorten(value, Math.max(room - 2, 8)))}"`;
  if (value instanceof Num) return writeNumber(value);
  if (value instanceof FunctionValue) return value.label;
  if (!isArray(value) && !(value instanceof RecordValue)) return value.toString();

  const count = isArray(value) ? value.length : value.fields.size;
  const parts: string[] = [];
  let left = room - 2;
  for (const [key, item] of isArray(value) ? value.entries() : value.fields) {
    if (left <= 0) break;
    const label = typeof key === 'string' ? `${printable(shorten(key, left))}: ` : '';
    const part = label + write(item, left - label.length, writeNumber);
    parts.push(part);
    left -= part.length + 2;
  }
  if (parts.length < count) parts.push(`… ${groupDigits(String(count - parts.length))} more`);
  return isArray(value) ? `[${parts.join(', ')}]` : `{${parts.join(', ')}}`;
}

const unread = ({ length }: string): string => `a text of ${counted(length, 'character')}`;

export function quoted(text: string): string {
  return text.length > LONG_TEXT ? `(${unread(text)})` : `"${printable(shorten(text, 60))}"`;
}

const WIDE = /[\p{Emoji_Presentation}\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60\uffe0-\uffe6]/u;

/** About how many columns a text takes, in a font of fixed width. */
export function widthOf(text: string): number {
  let width = 0;
  for (const character of text) width += /[\p{Mn}\p{Cf}]/u.test(character) ? 0 : WIDE.test(character) ? 2 : 1;
  return width;
}

/** `1 row`, `1,200 rows`. */
export const counted = (count: number, noun: string): string =>
  `${groupDigits(String(count))} ${noun}${count === 1 ? '' : 's'}`;
