import type { Context } from '../../values/context.js';
import { dayAt, SATURDAY, SUNDAY, weekdayOf, type Day } from './calendar.js';

/** Which days are worked. Lists may be in any order and hold a day twice. */
export interface WorkingCalendar {
  /** From 0 for Sunday to 6 for Saturday. Saturday and Sunday if left out. */
  readonly weekend?: readonly number[];
  readonly holidays?: readonly Day[];
  /** Days that are worked even though they fall in a weekend or are listed as holidays. */
  readonly makeUpDays?: readonly Day[];
}

/** A day on either side of the range of dates: a search that ends here has run out of dates. */
const [TOO_EARLY, TOO_LATE] = [0, dayAt(10_000, 1, 1)];

/** The working days from `start` to `end`, both included; negative when `end` comes first. */
export function countWorkingDays(start: Day, end: Day, calendar: WorkingCalendar, context: Context): number {
  const before = workingDaysBefore(calendar, context);
  return start <= end ? before(end + 1) - before(start) : before(end) - before(start + 1);
}

/** The day that is `count` working days after `start`, or before it. It may lie outside the range of dates. */
export function addWorkingDays(start: Day, count: number, calendar: WorkingCalendar, context: Context): Day {
  if (count === 0) return start;
  const before = workingDaysBefore(calendar, context);
  context.spend(40);
  // Number all working days from 1, and look for the day that has the wanted number.
  const wanted = count > 0 ? before(start + 1) + count : before(start) + count + 1;
  return firstWhere(TOO_EARLY, TOO_LATE, (day) => before(day + 1) >= wanted);
}

/** Gives the function that counts the working days from day 0 up to but not including a day. */
function workingDaysBefore(calendar: WorkingCalendar, context: Context): (day: Day) => number {
  const { weekend = [SATURDAY, SUNDAY], holidays = [], makeUpDays = [] } = calendar;
  context.spend(20 + 5 * (holidays.length + makeUpDays.length));
  const isWeekday = (day: Day): boolean => !weekend.includes(weekdayOf(day));
  const madeUp = new Set(makeUpDays);
  const lost = Int32Array.from(new Set(holidays.filter((day) => isWeekday(day) && !madeUp.has(day)))).sort();
  const gained = Int32Array.from([...madeUp].filter((day) => !isWeekday(day))).sort();
  const firstWeek = [0, 1, 2, 3, 4, 5, 6].filter(isWeekday);
  return (day) =>
    Math.floor(day / 7) * firstWeek.length +
    countBelow(firstWeek, day % 7) -
    countBelow(lost, day) +
    countBelow(gained, day);
}

function countBelow(ascending: ArrayLike<number>, bound: number): number {
  return firstWhere(0, ascending.length, (index) => (ascending[index] as number) >= bound);
}

/** The first whole number from `low` at which a test starts to hold; `high` if it holds for none below that. */
function firstWhere(low: number, high: number, holds: (at: number) => boolean): number {
  while (low < high) {
    const middle = (low + high) >> 1;
    if (holds(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}
