import { wholeDay } from '../../types/results.js';
import { Num } from '../../values/number.js';
import { define } from '../define.js';
import { integer, optional } from '../parameters.js';
import { dateOf } from './calendar.js';
import { day, dayList } from './parameters.js';
import { addWorkingDays, countWorkingDays } from './working-calendar.js';

const daysOff = optional(dayList('holidays', 'A date, or an array of dates, on which no work is done.'), []);

export const WORKDAY = define({
  summary: 'Gives the date a number of working days later, skipping Saturdays, Sundays and holidays.',
  parameters: [
    day('start', 'The date to count from. It is not counted itself.'),
    integer('days', 'How many working days later; negative for earlier.'),
    daysOff,
  ],
  returns: 'date',
  gives: wholeDay,
  moves: [1, 1],
  examples: [
    ['WORKDAY("2026-03-13", 1)', 'DATE(2026, 3, 16)'],
    ['WORKDAY("2026-12-23", 3, ["2026-12-25"])', 'DATE(2026, 12, 29)'],
  ],
  run: (start, days, holidays, context) => dateOf(addWorkingDays(start, days, { holidays }, context)),
});

export const NETWORKDAYS = define({
  summary: 'Counts the working days in a period, leaving out Saturdays, Sundays and holidays.',
  notes: 'The first and the last day both count. An end before the start gives a negative number.',
  parameters: [day('start', 'The first day of the period.'), day('end', 'Its last day.'), daysOff],
  returns: 'number',
  computes: 'working-days',
  moves: [-1, 1],
  examples: [
    ['NETWORKDAYS("2026-03-09", "2026-03-20")', '10'],
    ['NETWORKDAYS("2026-12-21", "2026-12-27", "2026-12-25")', '4'],
  ],
  run: (start, end, holidays, context) => Num.of(countWorkingDays(start, end, { holidays }, context)),
});
