import { fail } from '../../values/error.js';
import { Num } from '../../values/number.js';
import { define, type Definition } from '../define.js';
import { integer, optional } from '../parameters.js';
import { calendarDate, dayAt, MONDAY, SUNDAY, weekdayOf, type CalendarDate, type Day } from './calendar.js';
import { day } from './parameters.js';

const ISO_WEEKS = 21;

const anyDate = day('date', 'A date, a day number, or text such as "2026-03-09".');

function partOfDate(part: keyof CalendarDate, summary: string, example: readonly [string, string]): Definition {
  return define({
    summary,
    parameters: [anyDate],
    returns: 'number',
    examples: [example],
    run: (date) => Num.of(calendarDate(date)[part]),
  });
}

export const YEAR: Definition = {
  ...partOfDate('year', 'Gives the year of a date.', ['YEAR("2026-03-09")', '2026']),
  moves: [1],
};

export const MONTH: Definition = {
  ...partOfDate('month', 'Gives the month of a date, from 1 to 12.', ['MONTH("2026-03-09")', '3']),
  between: [1, 12],
};

export const DAY: Definition = {
  ...partOfDate('day', 'Gives the day of the month, from 1 to 31.', ['DAY("2026-03-09")', '9']),
  between: [1, 31],
};

/** The first day of the week in one of the numberings that WEEKDAY and WEEKNUM share. */
function firstWeekday(numbering: number, choices: string): number {
  if (numbering === 1 || numbering === 2) return numbering === 1 ? SUNDAY : MONDAY;
  return numbering >= 11 && numbering <= 17 ? (numbering - 10) % 7 : fail('#NUM!', `numbering must be ${choices}.`);
}

/** A week belongs to the year that holds its Thursday. */
function isoWeek(date: Day): Num {
  const thursday = date - weekdayOf(date, MONDAY) + 3;
  return Num.of(Math.floor((thursday - dayAt(calendarDate(thursday).year, 1, 1)) / 7) + 1);
}

export const WEEKDAY = define({
  summary: 'Gives the day of the week as a number: 1 for Sunday to 7 for Saturday, unless you choose otherwise.',
  parameters: [
    anyDate,
    optional(
      integer(
        'numbering',
        '1, if left out, makes Sunday 1; 2 makes Monday 1; 3 makes Monday 0; 11 to 17 make Monday to Sunday 1.',
      ),
      1,
    ),
  ],
  returns: 'number',
  numbersWeekdays: true,
  computes: 'weekday',
  examples: [
    ['WEEKDAY("2026-03-09")', '2'],
    ['WEEKDAY("2026-03-14", 2) > 5', 'true'],
  ],
  run: (date, numbering) =>
    Num.of(
      numbering === 3 ? weekdayOf(date, MONDAY) : weekdayOf(date, firstWeekday(numbering, '1, 2, 3, or 11 to 17')) + 1,
    ),
});

export const WEEKNUM = define({
  summary: 'Gives the week of the year, where the week of 1 January is week 1.',
  status: 'extended',
  parameters: [
    anyDate,
    optional(
      integer(
        'numbering',
        'Weeks start on Sunday with 1 or if left out, on Monday with 2, and on Monday to Sunday with 11 to 17. 21 gives ISO weeks.',
      ),
      1,
    ),
  ],
  returns: 'number',
  between: [1, 54],
  examples: [
    ['WEEKNUM("2026-03-08")', '11'],
    ['WEEKNUM("2026-03-08", 2)', '10'],
  ],
  run: (date, numbering) => {
    if (numbering === ISO_WEEKS) return isoWeek(date);
    const newYear = dayAt(calendarDate(date).year, 1, 1);
    const firstWeek = newYear - weekdayOf(newYear, firstWeekday(numbering, '1, 2, 11 to 17, or 21'));
    return Num.of(Math.floor((date - firstWeek) / 7) + 1);
  },
});

export const ISOWEEKNUM = define({
  summary: 'Gives the week of the year as Europe counts it: weeks start on Monday, and week 1 holds 4 January.',
  status: 'extended',
  parameters: [anyDate],
  returns: 'number',
  between: [1, 53],
  examples: [['ISOWEEKNUM("2027-01-01")', '53']],
  run: isoWeek,
});
