import { cannot } from '../refusal.js';
import { toPlainNumber } from '../translate/coerce.js';
import type { Scope, Value } from '../translate/scope.js';
import { constantOf, DATE, derived, isOnly, NUMBER, type Term } from '../translate/term.js';
import { called, constant, filled, listOf, plus, risk, write } from '../translate/write.js';
import { as, excel, type Call, type ExcelFunction, type Functions, type Traits } from './define.js';
import { numbersIn } from './totals.js';

/** Only a number that is no date makes these fail. In a workbook that counts from 1904, dates stay its day numbers. */
function dated(takes: string, pattern: string, gives = NUMBER, traits?: Traits): ExcelFunction {
  const translate = (given: Value[], { scope }: Call): Term => {
    const holidays = (arg: Value): Term => {
      const days = numbersIn([arg], scope);
      return scope.dayShift ? derived(filled('MAP(a, FUNCTION(cell: cell + 1462))', [days]), NUMBER, [days]) : days;
    };
    const args = given.map((arg, index) => (parameters[index] === 'all' ? holidays(arg) : (arg as Term)));
    const risks = args.filter((arg, index) => parameters[index] === 'date' && !isOnly(arg, DATE));
    const term = derived(/^\w+$/.test(pattern) ? called(pattern, args) : filled(pattern, args), gives, args, risks);
    return gives === DATE && scope.dayShift ? plus(toPlainNumber(term), -scope.dayShift) : term;
  };
  const definition = excel(takes, translate, traits);
  const { parameters } = definition;
  return definition;
}

/** The days of a weekend, with Monday as 1, from a code such as 11 or a text such as "0000011". */
function weekendOf(given: Term | undefined): Term {
  const code = !given || given.values?.[0] === null ? 1 : constantOf(given);
  const week = [1, 2, 3, 4, 5, 6, 7];
  const isOff = (day: number): boolean =>
    typeof code === 'string'
      ? /^[01]{7}$/.test(code) && code[day - 1] === '1'
      : [((day + 1) % 7) + 1, (day % 7) + 1, (day % 7) + 11].includes(Number(code));
  const days = week.filter(isOff);
  if (days.length === 7 || (days.length === 0 && code !== '0000000'))
    cannot('Its weekend must be written in the formula, such as 11 or "0000011".');
  return listOf(days.map(constant));
}

const wholeDay = (date: Term): Term => write('FLOOR(a)', NUMBER, toPlainNumber(date));

function daysOff(weekend: Term | undefined, holidays: Value | undefined, scope: Scope): Term[] {
  if (!holidays) return [weekendOf(weekend), listOf([])];
  const pattern = `MAP(a, FUNCTION(cell: FLOOR(VALUE(cell))${scope.dayShift ? ' + b' : ''}))`;
  const days = write(pattern, NUMBER, numbersIn([holidays], scope), constant(scope.dayShift));
  return [weekendOf(weekend), scope.define('holidays', days)];
}

type WithWeekend = [Term, Term, Term?, Value?];

export const DATES: Functions = {
  TODAY: dated('', 'TODAY', DATE, { dependsOn: 'clock' }),
  NOW: dated('', 'NOW', DATE, { dependsOn: 'clock' }),
  DATE: excel('number number number', (args: Term[], { scope }) => {
    const date = risk('DATE(a, b, c)', DATE, ...args);
    return scope.dayShift ? plus(toPlainNumber(date), -scope.dayShift) : date;
  }),
  DATEVALUE: excel('text', ([text]: [Term], { scope }) => {
    scope.note('It reads a date from text, which must be written like 2026-01-15.');
    return plus(risk('DATEVALUE(a)', NUMBER, text), -scope.dayShift);
  }),
  YEAR: dated('date', 'YEAR'),
  MONTH: dated('date', 'MONTH'),
  DAY: dated('date', 'DAY'),
  WEEKDAY: dated('date number?', 'WEEKDAY'),
  WEEKNUM: dated('date number?', 'WEEKNUM'),
  ISOWEEKNUM: dated('date', 'ISOWEEKNUM'),
  EDATE: dated('date number', 'EDATE', DATE),
  EOMONTH: dated('date number', 'end_of_month', DATE),
  DAYS: as('number number', 'FLOOR(a) - FLOOR(b)', { failsForZero: [], isLong: false }),
  DAYS360: dated('date date condition?', 'DAYS360'),
  YEARFRAC: as('date date number?', 'YEARFRAC', { isLong: true }),
  DATEDIF: as('date date text', 'DATEDIF'),
  NETWORKDAYS: dated('date date all?', 'NETWORKDAYS'),
  WORKDAY: dated('date number all?', 'WORKDAY', DATE),
  'NETWORKDAYS.INTL': excel('date date value? all?', ([start, end, weekend, holidays]: WithWeekend, { scope }) =>
    write('count_workdays(a, b, c, d)', NUMBER, wholeDay(start), wholeDay(end), ...daysOff(weekend, holidays, scope)),
  ),
  'WORKDAY.INTL': excel('date number value? all?', ([start, count, weekend, holidays]: WithWeekend, { scope }) => {
    const args = [wholeDay(start), count, ...daysOff(weekend, holidays, scope)];
    const day = write('add_workdays(a, TRUNC(b), c, d)', NUMBER, ...args);
    return scope.dayShift ? plus(day, -scope.dayShift) : risk('PARSEDATE(a)', DATE, day);
  }),
  TIME: as('number number number', 'time_of_day', { isLong: true }),
  TIMEVALUE: as('text', 'TIMEVALUE', { isLong: true }),
  HOUR: as('number', 'HOUR', { isLong: false }),
  MINUTE: as('number', 'MINUTE', { isLong: false }),
  SECOND: as('number', 'SECOND', { isLong: false }),
};
