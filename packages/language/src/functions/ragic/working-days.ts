import { wrongValue } from '../../values/convert.js';
import { describe } from '../../values/display.js';
import { fail } from '../../values/error.js';
import { Num } from '../../values/number.js';
import { isArray } from '../../values/value.js';
import { leaves } from '../arrays/leaves.js';
import { dateOf, SATURDAY, SUNDAY, type Day } from '../dates/calendar.js';
import { day } from '../dates/parameters.js';
import { addWorkingDays, countWorkingDays } from '../dates/working-calendar.js';
import { define } from '../define.js';
import { integer, optional, parameterKind, type Parameter } from '../parameters.js';
import { asQuantity, isEmpty } from './loose.js';
import { loose } from './parameters.js';

const USUAL_WEEKEND: readonly number[] = [SATURDAY, SUNDAY];
const BOTH_ENDS = 'The first and the last day both count. An end before the start gives a negative number.';
const MAKE_UP = 'A last array holds make-up days, which are worked though they fall in a weekend.';
const CODES = "Ragic's guide misprints two weekend codes: 7 is Friday and Saturday, and 17 is Saturday.";

function dates(name: string, description: string): Parameter<Day[]> {
  const one = loose(day(`every date in ${name}`, description));
  const list = parameterKind('any', (value, _name, context) => {
    const cells = isArray(value) ? leaves(value, context) : [value];
    context.spend(cells.length);
    return cells.filter((cell) => !isEmpty(cell)).map((cell) => one.read(cell, context));
  });
  return optional({ ...list(name, description), rows: 'visible' }, []);
}

const weekendDays = parameterKind('any', (value, name, context): readonly number[] => {
  if (isEmpty(value)) return USUAL_WEEKEND;
  if (typeof value === 'string' && /^[01]{7}$/.test(value)) {
    if (!value.includes('0')) wrongValue(name, 'a week with a working day', value);
    return [...value].flatMap((mark, fromMonday) => (mark === '1' ? (fromMonday + 1) % 7 : []));
  }
  const amount = asQuantity(value, context);
  const code = amount instanceof Num && amount.isInteger() ? amount.toNumber() : 0;
  if (code >= 1 && code <= 7) return [(code + 5) % 7, code - 1];
  if (code >= 11 && code <= 17) return [code - 11];
  return fail(amount ? '#NUM!' : '#VALUE!', `${name} must be from 1 to 7 or 11 to 17, but it is ${describe(value)}.`);
});

const weekendCode = optional(
  weekendDays(
    'weekend',
    '1, if left out, is Saturday and Sunday, 2 Sunday and Monday, and so on to 7. 11 is Sunday only, 12 Monday only, ' +
      'and so on to 17. Text such as "0000011" marks the days off, from Monday.',
  ),
  USUAL_WEEKEND,
);
const exceptions = [
  dates('holidays', 'A date, or an array or a column of dates, on which no work is done.'),
  dates('makeUpDays', 'Dates that are worked even though they fall in a weekend.'),
] as const;
const stride = [
  loose(day('start', 'The date to count from. It is not counted itself.')),
  loose(integer('days', 'How many working days later; negative for earlier.')),
] as const;
const period = [loose(day('start', 'The first day of the period.')), loose(day('end', 'Its last day.'))] as const;

export const WORKDAY = define({
  summary: 'Gives the date a number of working days later, skipping Saturdays, Sundays and holidays.',
  notes: MAKE_UP,
  parameters: [...stride, ...exceptions],
  returns: 'date',
  moves: [1, 1],
  examples: [['WORKDAY("2026/12/23",3,["2026/12/25"])', 'DATE(2026,12,29)']],
  run: (start, days, holidays, makeUpDays, context) =>
    dateOf(addWorkingDays(start, days, { holidays, makeUpDays }, context)),
});

export const WORKDAY_INTL = define({
  summary: 'Gives the date a number of working days later, with a weekend of your choice.',
  parameters: [...stride, weekendCode, ...exceptions],
  returns: 'date',
  moves: [1, 1],
  examples: [['WORKDAY.INTL("2026/03/12",1,7)', 'DATE(2026,3,15)']],
  run: (start, days, weekend, holidays, makeUpDays, context) =>
    dateOf(addWorkingDays(start, days, { weekend, holidays, makeUpDays }, context)),
});

export const NETWORKDAYS = define({
  summary: 'Counts the working days in a period, leaving out Saturdays, Sundays and holidays.',
  notes: `${BOTH_ENDS} ${MAKE_UP}`,
  parameters: [...period, ...exceptions],
  returns: 'number',
  computes: 'working-days',
  moves: [-1, 1],
  steps: 150,
  examples: [
    ['NETWORKDAYS("2026/12/21","2026/12/27","2026/12/25")', '4'],
    ['NETWORKDAYS("2026/12/21","2026/12/27",["2026/12/25"],["2026/12/26"])', '5'],
  ],
  run: (start, end, holidays, makeUpDays, context) =>
    Num.of(countWorkingDays(start, end, { holidays, makeUpDays }, context)),
});

export const NETWORKDAYS_INTL = define({
  summary: 'Counts the working days in a period, with a weekend of your choice.',
  notes: `${BOTH_ENDS} ${CODES} ${MAKE_UP}`,
  parameters: [...period, weekendCode, ...exceptions],
  returns: 'number',
  computes: 'working-days',
  moves: [-1, 1],
  steps: 80,
  examples: [['NETWORKDAYS.INTL("2026/03/09","2026/03/22",11)', '12']],
  run: (start, end, weekend, holidays, makeUpDays, context) =>
    Num.of(countWorkingDays(start, end, { weekend, holidays, makeUpDays }, context)),
});
