import { Num } from '../../values/number.js';
import { calendarDate, dayAt, daysInMonth, type CalendarDate, type Day } from './calendar.js';

function endsFebruary({ year, month, day }: CalendarDate): boolean {
  return month === 2 && day === daysInMonth(year, month);
}

/** Days in a year of twelve months of 30. Spreadsheets have two American rules: one for DAYS360, one for YEARFRAC. */
export function days360(start: Day, end: Day, rule: 'european' | 'american' | 'american-yearfrac'): number {
  const [from, to] = [calendarDate(start), calendarDate(end)];
  const fromDay = rule !== 'european' && endsFebruary(from) ? 30 : Math.min(from.day, 30);
  let toDay = to.day;
  if (rule === 'european' || (rule === 'american' ? fromDay : from.day) >= 30) toDay = Math.min(toDay, 30);
  if (rule === 'american-yearfrac' && endsFebruary(from) && endsFebruary(to)) toDay = 30;
  return (to.year - from.year) * 360 + (to.month - from.month) * 30 + toDay - fromDay;
}

/** The years from one day to a later one, by a spreadsheet basis from 0 to 4. */
export function yearFraction(start: Day, end: Day, basis: number): Num {
  if (basis === 1) return actualYears(start, end);
  if (basis === 2 || basis === 3) return ratio(end - start, basis === 2 ? 360 : 365);
  return ratio(days360(start, end, basis === 4 ? 'european' : 'american-yearfrac'), 360);
}

function actualYears(start: Day, end: Day): Num {
  const [from, to] = [calendarDate(start), calendarDate(end)];
  const withinAYear = to.year === from.year + 1 && (to.month - from.month || to.day - from.day) <= 0;
  if (withinAYear) {
    const holdsLeapDay = [from.year, to.year].some(
      (year) => daysInMonth(year, 2) === 29 && start <= dayAt(year, 2, 29) && dayAt(year, 2, 29) <= end,
    );
    return ratio(end - start, holdsLeapDay ? 366 : 365);
  }
  // The year is as long as the average of the calendar years that the period touches.
  return ratio((end - start) * (to.year - from.year + 1), dayAt(to.year + 1, 1, 1) - dayAt(from.year, 1, 1));
}

function ratio(above: number, below: number): Num {
  return Num.of(above).dividedBy(Num.of(below));
}
