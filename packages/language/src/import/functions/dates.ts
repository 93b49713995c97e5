import { toPlainNumber } from '../translate/coerce.js';
import type { Value } from '../translate/scope.js';
import { DATE, derived, isOnly, NUMBER, type Term } from '../translate/term.js';
import { called, filled, plus, risk } from '../translate/write.js';
import { as, excel, type Call, type ExcelFunction, type Functions, type Traits } from './define.js';
import { numbersIn } from './totals.js';

/** Only a number that is no date makes these fail. In a workbook that counts from 1904, dates stay its day numbers. */
function dated(takes: string, pattern: string, gives = NUMBER, traits?: Traits): ExcelFunction {
  const write = (given: Value[], { scope }: Call): Term => {
    const holidays = (arg: Value): Term => {
      const days = numbersIn([arg], scope);
      return scope.dayShift ? derived(filled('MAP(a, FUNCTION(cell: cell + 1462))', [days]), NUMBER, [days]) : days;
    };
    const args = given.map((arg, index) => (parameters[index] === 'all' ? holidays(arg) : (arg as Term)));
    const risks = args.filter((arg, index) => parameters[index] === 'date' && !isOnly(arg, DATE));
    const term = derived(/^\w+$/.test(pattern) ? called(pattern, args) : filled(pattern, args), gives, args, risks);
    return gives === DATE && scope.dayShift ? plus(toPlainNumber(term), -scope.dayShift) : term;
  };
  const definition = excel(takes, write, traits);
  const { parameters } = definition;
  return definition;
}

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
  TIME: as('number number number', 'time_of_day', { isLong: true }),
  TIMEVALUE: as('text', 'TIMEVALUE', { isLong: true }),
  HOUR: as('number', 'HOUR', { isLong: false }),
  MINUTE: as('number', 'MINUTE', { isLong: false }),
  SECOND: as('number', 'SECOND', { isLong: false }),
};
