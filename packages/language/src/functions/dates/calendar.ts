import { DAY_MS, DAY_ZERO_MS, DateValue } from '../../values/date.js';

/** A whole day, counted from 1899-12-30. Calendar arithmetic works on these, where no time zone can reach. */
export type Day = number;

/** Months and days count from 1. */
export interface CalendarDate {
  readonly year: number;
  readonly month: number;
  readonly day: number;
}

export const [SUNDAY, MONDAY, SATURDAY] = [0, 1, 6];

export function dayOf(date: DateValue): Day {
  return Math.floor((date.ms - DAY_ZERO_MS) / DAY_MS);
}

/** Fails when the day is outside the range of dates. */
export function dateOf(day: Day): DateValue {
  return new DateValue(DAY_ZERO_MS + day * DAY_MS);
}

/** A month or a day outside its range runs on into the next or the last year or month. */
export function dayAt(year: number, month: number, day: number): Day {
  return (Date.UTC(year, month - 1, 1) - DAY_ZERO_MS) / DAY_MS + day - 1;
}

export function calendarDate(day: Day): CalendarDate {
  const date = new Date(DAY_ZERO_MS + day * DAY_MS);
  return { year: date.getUTCFullYear(), month: date.getUTCMonth() + 1, day: date.getUTCDate() };
}

export function daysInMonth(year: number, month: number): number {
  return dayAt(year, month + 1, 1) - dayAt(year, month, 1);
}

/** From 0 to 6: how far a day is into a week that begins on `first`. */
export function weekdayOf(day: Day, first = SUNDAY): number {
  // Day 0 was a Saturday.
  return (day + SATURDAY + 7 - first) % 7;
}
