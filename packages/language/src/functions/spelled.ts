import { DateValue } from '../values/date.js';
import { isCatchable } from '../values/error.js';
import { Num } from '../values/number.js';
import { dateOf } from './dates/calendar.js';
import { readWritten } from './dates/written.js';

export type Quantity = Num | DateValue;

export const YEAR_FIRST = /^\d{4}[-/]\d/;
const CLOCK = /^(\d{1,3}):([0-5]\d)$/;

/** The number, the date or the time of day, in minutes, that a text spells. */
export function spelled(text: string): Quantity | undefined {
  const trimmed = text.trim();
  const clock = CLOCK.exec(trimmed);
  if (clock) return Num.of(Number(clock[1]) * 60 + Number(clock[2]));
  try {
    if (!YEAR_FIRST.test(trimmed)) return Num.parse(trimmed);
    const written = readWritten(trimmed);
    return written?.day === undefined ? undefined : new DateValue(dateOf(written.day).ms + written.ms);
  } catch (thrown) {
    // A product code such as 12E400 is plain text, not a number that is too large.
    if (!isCatchable(thrown)) throw thrown;
    return undefined;
  }
}
