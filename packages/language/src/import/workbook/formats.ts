/** What a cell's number format says of its value. */

import { formatWithPattern } from '../../functions/text/pattern.js';
import { DateValue } from '../../values/date.js';
import { isCatchable } from '../../values/error.js';
import { Num } from '../../values/number.js';
import { idOf, type Book, type Place } from './book.js';

/** The day numbers of 1900-03-01 and 9999-12-31. */
const [FIRST_DAY, LAST_DAY] = [61, 2_958_465];

export const formatAt = (place: Place): string | undefined => place.sheet.formats.get(idOf(place));

export function shownAs(format = ''): 'date' | 'datetime' | 'time' | 'number' {
  const codes = format.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general|AM\/PM/gi, '');
  const hasTime = /[hs]/i.test(codes);
  if (/[dy]/i.test(codes) || (/m/i.test(codes) && !hasTime)) return hasTime ? 'datetime' : 'date';
  return hasTime ? 'time' : 'number';
}

export const showsDate = (place: Place): boolean => shownAs(formatAt(place)).startsWith('date');

const DAY_SECONDS = 86_400;

/** A file holds 10:00 as 0.416666666666667. This gives the whole seconds that such a number stands for. */
export function secondsIn(days: unknown): number | undefined {
  const seconds = typeof days === 'number' && days >= 0 ? days * DAY_SECONDS : NaN;
  return Math.abs(seconds - Math.round(seconds)) < 1e-4 ? Math.round(seconds) : undefined;
}

export const showsTime = (place: Place): boolean => shownAs(formatAt(place)).endsWith('time');

/** The time of day of a day number, such as `09:30`. */
export const clockTime = (days: number): string =>
  new Date((Math.round(days * DAY_SECONDS) % DAY_SECONDS) * 1_000).toISOString().slice(11, 19).replace(/:00$/, '');

export const isTimeOfDay = (days: unknown): days is number => (secondsIn(days) ?? Infinity) < DAY_SECONDS;

export function dateOf(book: Book, days: unknown): DateValue | undefined {
  const shifted = typeof days === 'number' ? days + book.dayShift : NaN;
  return shifted >= FIRST_DAY && shifted <= LAST_DAY ? DateValue.ofDayNumber(Num.of(shifted)) : undefined;
}

/** The format as a pattern of ours, without the colours and padding that only a grid needs. */
export function patternAt(place: Place): string | undefined {
  const pattern = formatAt(place)
    ?.replace(/"[^"]*"|\\.|[_*].|\[[^\]]*\]|\?/g, (piece) => {
      if (/^[_*?]|^\[(?:[a-z]{3,}\s?\d*|\$-.*)\]$/i.test(piece)) return '';
      const text = /^\[\$([^-\]]*)/.exec(piece)?.[1] ?? /^\\(.)/.exec(piece)?.[1] ?? /^"(.*)"$/.exec(piece)?.[1];
      return text === undefined ? piece : /^[$£€¥ ()-]*$/.test(text) ? text : `"${text}"`;
    })
    .replace(/;\s*@\s*$/, '')
    .trim();
  if (!pattern || pattern === '@' || formatAt(place)?.includes('?/')) return undefined;
  try {
    formatWithPattern(Num.of(45_000), pattern);
    return pattern;
  } catch (thrown) {
    if (isCatchable(thrown)) return undefined;
    throw thrown;
  }
}
