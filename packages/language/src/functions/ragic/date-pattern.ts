import { DateValue } from '../../values/date.js';
import { dateOf } from '../dates/calendar.js';
import { readWritten } from '../dates/written.js';

const LONGEST = 80;
const PARTS = /y+|Y+|M+|d+|D+|H+|h+|m+|s+|a|[^]/g;

/** Reads a date in a layout such as `dd.MM.yyyy HH:mm`; undefined if it does not fit, or there is no such day. */
export function readByPattern(text: string, pattern: string): DateValue | undefined {
  if (text.length > LONGEST || pattern.length > LONGEST) return undefined;
  const found: Record<string, string> = {};
  let rest = text.trim();
  for (const part of pattern.trim().match(PARTS) ?? []) {
    const letter = part.charAt(0).replace(/[YDH]/, (capital) => capital.toLowerCase());
    const [taken] = shapeOf(letter, part.length)?.exec(rest) ?? (rest.startsWith(part) ? [part] : []);
    if (taken === undefined) return undefined;
    // As in TEXT, mm is the month unless an hour came before it.
    found[letter === 'm' && !found.h && !found.M ? 'M' : letter] = taken;
    rest = rest.slice(taken.length);
  }
  const {
    y: year,
    M: month = '1',
    d: day = '1',
    h: hour = '0',
    m: minute = '0',
    s: second = '0',
    a: half = '',
  } = found;
  if (rest !== '' || !year || Number(hour) > 23) return undefined;
  const date = /\d/.test(month) ? `${month}/${day}/${year}` : `${day} ${month} ${year}`;
  const written = readWritten(`${date} ${hour}:${minute}:${second}${half}`);
  return written?.day === undefined ? undefined : new DateValue(dateOf(written.day).ms + written.ms);
}

function shapeOf(letter: string, length: number): RegExp | undefined {
  if (letter === 'y') return length === 2 ? /^\d\d/ : /^\d{4}/;
  if (letter === 'a') return /^[ap]m/i;
  if ('Mm'.includes(letter) && length > 2) return /^[a-z]{3,}/i;
  return 'Mdhms'.includes(letter) ? /^\d\d?/ : undefined;
}
