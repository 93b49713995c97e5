import { wrongValue } from '../../values/convert.js';
import { Num } from '../../values/number.js';
import { logarithm, power, SERIES_STEPS } from '../../values/powers.js';
import { define } from '../define.js';
import { product } from '../numbers/aggregate.js';
import { nonZero, oneOrMore, outOfRange, positive } from '../numbers/kinds.js';
import { listKind } from '../numbers/lists.js';
import { number } from '../parameters.js';
import { nearly } from '../rewrite.js';
import { accumulation, growth } from './annuity.js';

const timesAYear = oneOrMore('periods', 'How many times a year interest is added: 12 for monthly.');
const rates = listKind('any', (value, subject) => (value === null ? Num.ZERO : wrongValue(subject, 'a number', value)));

export const EFFECT = define({
  summary: 'Gives the interest that a year really costs, when interest is added several times a year.',
  status: 'believed',
  parameters: [positive('rate', 'The yearly rate as it is quoted.'), timesAYear],
  returns: 'number',
  examples: [['EFFECT(10%, 2)', '0.1025']],
  run: (rate, times, context) => {
    const periods = times.round(0, 'down');
    const each = rate.dividedBy(periods);
    return accumulation(each, periods, context).times(each);
  },
});

export const NOMINAL = define({
  summary: 'Gives the yearly rate to quote, from the interest that a year really costs.',
  parameters: [positive('rate', 'The interest that a year really costs.'), timesAYear],
  returns: 'number',
  rewrites: () => [nearly({ rate: 'number', times: 'number' }, '(POWER(1 + rate, 1 / INT(times)) - 1) * INT(times)')],
  examples: [['NOMINAL(10.25%, 2)', '0.1']],
  run: (rate, times, context) => {
    const periods = times.round(0, 'down');
    return growth(rate, Num.ONE.dividedBy(periods), context).minus(Num.ONE).times(periods);
  },
});

export const RRI = define({
  summary: 'Gives the steady growth for each period that takes one amount to another.',
  parameters: [
    positive('periods', 'How many periods it takes.'),
    number('present', 'The amount at the start.'),
    number('future', 'The amount at the end.'),
  ],
  returns: 'number',
  rewrites: () => [
    nearly({ periods: 'number', start: 'number', end: 'number' }, 'POWER(end / start, 1 / periods) - 1'),
  ],
  examples: [['RRI(2, 100, 121)', '0.1']],
  run: (periods, present, future, context) => {
    if (present.isZero() && future.isZero()) return Num.ZERO;
    const multiple = future.dividedBy(nonZero('present', present));
    const share = Num.ONE.dividedBy(periods);
    if (multiple.sign() < 0 && !share.isInteger()) outOfRange('future', 'of the same sign as present', future);
    context.spend(SERIES_STEPS);
    return power(multiple, share).minus(Num.ONE);
  },
});

export const PDURATION = define({
  summary: 'Gives how many periods an amount needs to grow to another.',
  parameters: [
    positive('rate', 'The growth in one period.'),
    positive('present', 'The amount at the start.'),
    positive('future', 'The amount to reach.'),
  ],
  returns: 'number',
  rewrites: () => [nearly({ rate: 'number', start: 'number', end: 'number' }, 'LOG(end / start, 1 + rate)')],
  examples: [['PDURATION(10%, 100, 121)', '2']],
  run: (rate, present, future, context) => {
    context.spend(2 * SERIES_STEPS);
    return logarithm(future.dividedBy(present), Num.ONE.plus(rate));
  },
});

export const FVSCHEDULE = define({
  summary: 'Gives what an amount grows to when each period has its own rate, such as a price after yearly rises.',
  parameters: [number('present', 'The amount at the start.'), rates('rates', 'The rate of each period. A blank is 0.')],
  returns: 'number',
  rewrites: () => [
    nearly({ start: 'number', rates: 'numbers' }, 'REDUCE(rates, FUNCTION(x, amount: amount * (1 + x)), start)'),
  ],
  examples: [['FVSCHEDULE(200, [5%, 10%])', '231']],
  run: (present, schedule, context) => {
    const factors = schedule.map((rate) => {
      context.spend(rate.steps());
      return Num.ONE.plus(rate);
    });
    return present.times(product(factors, context));
  },
});
