import { wrongValue } from '../../values/convert.js';
import { fail } from '../../values/error.js';
import { Num } from '../../values/number.js';
import { define } from '../define.js';
import { condition, integer, optional, text } from '../parameters.js';
import { calendarDate, dayAt, daysInMonth, type Day } from './calendar.js';
import { days360, yearFraction } from './day-counts.js';
import { day } from './parameters.js';

const period = [
  day('start', 'The date on which the period starts.'),
  day('end', 'The date on which it ends.'),
] as const;

export const DAYS = define({
  summary: 'Counts the days from one date to another.',
  differs: 'The start comes first and the end second, the reverse of the order in spreadsheets.',
  notes: 'Times are ignored. An end before the start gives a negative number.',
  parameters: period,
  returns: 'number',
  computes: 'days-between',
  unusualOrder: true,
  examples: [
    ['DAYS("2026-03-09", "2026-03-16")', '7'],
    ['DAYS("2026-03-16", "2026-03-09")', '-7'],
  ],
  run: (start, end) => Num.of(end - start),
});

function difference(start: Day, end: Day, unit: string): number | undefined {
  const [from, to] = [calendarDate(start), calendarDate(end)];
  const monthUnfinished = to.day < from.day;
  const months = (to.year - from.year) * 12 + to.month - from.month - Number(monthUnfinished);
  const years = Math.floor(months / 12);
  switch (unit.toUpperCase()) {
    case 'D':
      return end - start;
    case 'M':
      return months;
    case 'Y':
      return years;
    case 'YM':
      return months % 12;
    case 'YD':
      return dayAt(to.year - years, to.month, to.day) - start;
    case 'MD':
      return to.day - from.day + (monthUnfinished ? daysInMonth(to.year, to.month - 1) : 0);
    default:
      return undefined;
  }
}

export const DATEDIF = define({
  summary: 'Counts the whole days, months or years from one date to a later one.',
  notes: 'As in spreadsheets, "MD" can be zero or negative from the last days of January to the first of March.',
  parameters: [
    ...period,
    optional(
      text(
        'unit',
        '"D" for days, also if left out, "M" for months or "Y" for years. "YM" and "YD" give the months or days left over after whole years, "MD" the days after whole months.',
      ),
      'D',
    ),
  ],
  returns: 'number',
  computes: 'time-between',
  examples: [
    ['DATEDIF("2026-03-09", "2026-04-08")', '30'],
    ['DATEDIF("2008-03-10", "2026-03-09", "Y")', '17'],
    ['DATEDIF("2026-03-09", "2026-01-01")', '#NUM!'],
  ],
  run: (start, end, unit) => {
    if (end < start) fail('#NUM!', 'end must not be before start.');
    return Num.of(difference(start, end, unit) ?? wrongValue('unit', '"D", "M", "Y", "YM", "YD" or "MD"', unit));
  },
});

export const DAYS360 = define({
  summary: 'Counts the days from one date to another as if every month had 30, as some interest is counted.',
  status: 'extended',
  parameters: [
    ...period,
    optional(condition('european', 'Whether every 31st counts as the 30th; the American rule if left out.'), false),
  ],
  returns: 'number',
  examples: [['DAYS360("2026-01-15", "2026-03-15")', '60']],
  run: (start, end, european) => Num.of(days360(start, end, european ? 'european' : 'american')),
});

export const YEARFRAC = define({
  summary: 'Gives the time between two dates in years, for charging part of a yearly price.',
  status: 'extended',
  parameters: [
    ...period,
    optional(
      integer(
        'basis',
        'How to count: 0, if left out, has months of 30 days (American) and 4 too (European); 1 has real days and years; 2 and 3 have real days in a year of 360 or 365.',
      ),
      0,
    ),
  ],
  returns: 'number',
  examples: [
    ['YEARFRAC("2026-01-01", "2026-04-01")', '0.25'],
    ['YEARFRAC("2026-01-01", "2026-03-15", 3)', '0.2'],
  ],
  run: (start, end, basis, context) => {
    if (basis < 0 || basis > 4) fail('#NUM!', 'basis must be 0, 1, 2, 3 or 4.');
    context.spend(20);
    return yearFraction(Math.min(start, end), Math.max(start, end), basis);
  },
});
