import { wholeDay } from '../../types/results.js';
import { wrongValue } from '../../values/convert.js';
import { fail } from '../../values/error.js';
import { Num } from '../../values/number.js';
import { define } from '../define.js';
import { any, integer } from '../parameters.js';
import { exactly } from '../rewrite.js';
import { calendarDate, dateOf, dayAt, dayOf, daysInMonth } from './calendar.js';
import { dateSteps, day, moment, readDate } from './parameters.js';
import { readWritten } from './written.js';

export const TODAY = define({
  summary: "Gives today's date, without a time.",
  dependsOn: 'clock',
  parameters: [],
  returns: 'date',
  computes: 'today',
  gives: wholeDay,
  examples: [['DAYS(TODAY(), TODAY() + 14)', '14']],
  run: (context) => dateOf(dayOf(context.now())),
});

export const NOW = define({
  summary: 'Gives the date and time at this moment.',
  dependsOn: 'clock',
  parameters: [],
  returns: 'date',
  computes: 'now',
  examples: [['NOW() >= TODAY()', 'true']],
  run: (context) => context.now(),
});

export const DATE = define({
  summary: 'Makes a date from a year, a month and a day.',
  notes: 'A month or a day outside its range runs on: month 13 is next January, and day 0 ends the month before.',
  parameters: [
    integer('year', 'The year, in four digits. One below 1900 is added to 1900.'),
    integer('month', 'The month, with January as 1.'),
    integer('day', 'The day of the month.'),
  ],
  returns: 'date',
  gives: wholeDay,
  examples: [
    ['DATE(2026, 3, 9) & ""', '"2026-03-09"'],
    ['DATE(2026, 3, 0)', 'DATE(2026, 2, 28)'],
  ],
  run: (year, month, dayOfMonth) => {
    if (year < 0 || year > 9999) fail('#NUM!', 'year must be from 0 to 9999.');
    return dateOf(dayAt(year < 1900 ? year + 1900 : year, month, dayOfMonth));
  },
});

export const DATEVALUE = define({
  summary: 'Gives the day number of a date: the days since 30 December 1899.',
  notes: 'In text such as "3/9/2026" the month comes first. "2026-03-09" cannot be misread. A time is dropped.',
  parameters: [any('date', 'A date, or text such as "2026-03-09" or "9 March 2026".')],
  returns: 'number',
  computes: 'day-number',
  steps: 40,
  examples: [
    ['DATEVALUE("2026-03-09")', '46090'],
    ['DATEVALUE("9 March 2026")', '46090'],
    ['DATEVALUE("2026-02-30")', '#VALUE!'],
  ],
  run: (value, context) => {
    if (typeof value !== 'string') return Num.of(dayOf(readDate(value, 'date', context)));
    context.spend(dateSteps(value));
    return Num.of(readWritten(value)?.day ?? wrongValue('date', 'a date, such as "2026-01-15"', value));
  },
});

export const PARSEDATE = define({
  summary: 'Turns a day number into a date.',
  parameters: [moment('dayNumber', 'The days since 30 December 1899. A fraction is the time of day.')],
  returns: 'date',
  computes: 'date-of-day-number',
  steps: 40,
  examples: [['PARSEDATE(46090)', 'DATE(2026, 3, 9)']],
  run: (date) => date,
});

const fromMonths = [
  day('start', 'The date to count from.'),
  integer('months', 'How many months later; negative for earlier.'),
] as const;

export const EDATE = define({
  summary: 'Gives the date a number of months later or earlier.',
  notes: 'When that month is too short for the same day, it gives the last day of the month.',
  parameters: fromMonths,
  returns: 'date',
  gives: wholeDay,
  moves: [1, 1],
  examples: [
    ['EDATE("2026-03-09", 12)', 'DATE(2027, 3, 9)'],
    ['EDATE("2026-01-31", 1)', 'DATE(2026, 2, 28)'],
  ],
  run: (start, months) => {
    const from = calendarDate(start);
    const month = from.month + months;
    return dateOf(dayAt(from.year, month, Math.min(from.day, daysInMonth(from.year, month))));
  },
});

export const EOMONTH = define({
  summary: 'Gives the last day of the month, a number of months later or earlier.',
  status: 'extended',
  parameters: fromMonths,
  returns: 'date',
  gives: wholeDay,
  rewrites: () => [exactly({ start: 'any', months: 'any' }, 'DATE(YEAR(start), MONTH(start) + INT(months) + 1, 0)')],
  moves: [1, 1],
  examples: [['EOMONTH("2026-03-09", 1)', 'DATE(2026, 4, 30)']],
  run: (start, months) => {
    const { year, month } = calendarDate(start);
    return dateOf(dayAt(year, month + months + 1, 0));
  },
});
