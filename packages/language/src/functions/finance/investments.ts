import { CHARACTERS_PER_STEP } from '../../values/context.js';
import { asDate, wrongValue } from '../../values/convert.js';
import { fail } from '../../values/error.js';
import { LONG_STEPS, Num } from '../../values/number.js';
import { power, SERIES_STEPS } from '../../values/powers.js';
import { define } from '../define.js';
import { nonZero, outOfRange } from '../numbers/kinds.js';
import { checkSameLength, listKind, several, sheetList, strictList } from '../numbers/lists.js';
import { number } from '../parameters.js';
import { growth } from './annuity.js';
import { datedFlows, regularFlows, worthAtStart, worthOnFirstDay, type DatedAmount } from './flows.js';
import { solveRate } from './solve.js';
import { growthRate, guess, SIGNS } from './terms.js';

const LAST_DAY_NUMBER = 2_958_465;
const FINDS = `${SIGNS} It finds a rate whenever there is one, also where a spreadsheet gives up.`;

const regularAmounts = sheetList(
  'amounts',
  'The amounts, one period apart. Text, booleans and blanks in an array are skipped.',
);
const amountsOnDates = strictList('amounts', 'An array of amounts.');
const dates = listKind('any', (value, subject, _, context) => {
  context.spend(3 * LONG_STEPS + (typeof value === 'string' ? value.length / CHARACTERS_PER_STEP : 0));
  return asDate(value)?.toDayNumber() ?? wrongValue(subject, 'a date, such as "2026-01-15"', value);
})('dates', 'The date of each amount. None may be before the first.');

function onDates(amounts: readonly Num[], dayNumbers: readonly Num[]): DatedAmount[] {
  checkSameLength('amounts and dates', amounts, dayNumbers, '#NUM!');
  const days = dayNumbers.map((dayNumber) => {
    const day = dayNumber.round(0, 'floor').toNumber();
    return day >= 0 && day <= LAST_DAY_NUMBER ? day : outOfRange('every item of dates', 'a date', dayNumber);
  });
  const first = days[0] ?? fail('#NUM!', 'amounts must hold at least one number.');
  if (days.some((day) => day < first)) fail('#NUM!', 'dates must start with the earliest date.');
  return amounts.map((amount, index) => ({ amount, day: (days[index] as number) - first }));
}

function checkBothSigns(amounts: readonly Num[]): void {
  if (amounts.some((amount) => amount.sign() < 0) && amounts.some((amount) => amount.sign() > 0)) return;
  fail('#NUM!', 'amounts must hold both money paid out, as a negative number, and money received.');
}

const noRate = (): never => fail('#NUM!', 'There is no rate at which these amounts break even.');

export const NPV = define({
  summary: 'Gives what future amounts are worth today, when they come one period apart.',
  notes: `${SIGNS} The first amount comes one period from now, so add an amount paid today to the result.`,
  status: 'believed',
  parameters: [number('rate', 'The interest for one period.'), several(regularAmounts)],
  returns: 'number',
  computes: 'net-present-value',
  steps: 60,
  examples: [['NPV(10%, [550, 605]) - 900', '100']],
  run: (rate, amounts, context) => {
    const factor = nonZero('1 + rate', Num.ONE.plus(rate));
    return worthAtStart(amounts, rate, context).dividedBy(factor);
  },
});

export const IRR = define({
  summary: 'Gives the return of an investment for each period: the rate at which it breaks even.',
  notes: FINDS,
  status: 'believed',
  parameters: [regularAmounts, guess],
  returns: 'number',
  computes: 'return-rate',
  examples: [
    ['IRR([-1000, 550, 605])', '0.1'],
    ['IRR([1000, 550])', '#NUM!'],
  ],
  run: (amounts, near, context) => {
    checkBothSigns(amounts);
    return solveRate(regularFlows(amounts, context), near) ?? noRate();
  },
});

export const MIRR = define({
  summary: 'Gives the return of an investment for each period, when borrowing and reinvesting have rates of their own.',
  notes: SIGNS,
  parameters: [
    regularAmounts,
    number('financeRate', 'The interest on the money paid out.'),
    number('reinvestRate', 'The interest on the money received.'),
  ],
  returns: 'number',
  examples: [['MIRR([-1000, 500, 685], 8%, 5%)', '0.1']],
  run: (amounts, financeRate, reinvestRate, context) => {
    if (amounts.length < 2 || !amounts.some((amount) => amount.sign() < 0)) {
      fail('#DIV/0!', 'amounts must cover at least one period and hold money paid out, as a negative number.');
    }
    const worth = (sign: number, name: string, rate: Num): Num => {
      nonZero(`1 + ${name}`, Num.ONE.plus(rate));
      const only = amounts.map((amount) => (amount.sign() === sign ? amount : Num.ZERO));
      return worthAtStart(only, rate, context);
    };
    const periods = Num.of(amounts.length - 1);
    const atEnd = worth(1, 'reinvestRate', reinvestRate).times(growth(reinvestRate, periods, context));
    const multiple = atEnd.dividedBy(worth(-1, 'financeRate', financeRate).negated());
    context.spend(SERIES_STEPS);
    return power(multiple, Num.ONE.dividedBy(periods)).minus(Num.ONE);
  },
});

export const XNPV = define({
  summary: 'Gives what amounts on given dates are worth on the first of those dates.',
  notes: SIGNS,
  parameters: [growthRate('rate', 'The interest for a year of 365 days.'), amountsOnDates, dates],
  returns: 'number',
  examples: [['XNPV(10%, [-900, 1100], ["2026-01-15", "2027-01-15"])', '100']],
  run: (rate, amounts, dayNumbers, context) => worthOnFirstDay(onDates(amounts, dayNumbers), rate, context),
});

export const XIRR = define({
  summary: 'Gives the yearly return of amounts on given dates: the rate at which they break even.',
  notes: FINDS,
  parameters: [amountsOnDates, dates, guess],
  returns: 'number',
  examples: [['XIRR([-1000, 1080], ["2026-01-15", "2027-01-15"])', '0.08']],
  run: (amounts, dayNumbers, near, context) => {
    checkBothSigns(amounts);
    return solveRate(datedFlows(onDates(amounts, dayNumbers), context), near) ?? noRate();
  },
});
