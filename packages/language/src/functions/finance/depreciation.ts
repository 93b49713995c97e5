import { Num } from '../../values/number.js';
import { power, SERIES_STEPS } from '../../values/powers.js';
import { define } from '../define.js';
import { nonZero, notNegative, numberThat, outOfRange, positive } from '../numbers/kinds.js';
import { number, optional } from '../parameters.js';
import { exactly, nearly } from '../rewrite.js';
import { FORMULA_STEPS, growth } from './annuity.js';

const TWO = Num.of(2);
const TWELVE = Num.of(12);

const COST = 'What the asset cost.';
const SALVAGE = 'What it is worth at the end of its life.';
const LIFE = 'How many periods it is written off over.';

const life = positive('life', LIFE);
const period = positive('period', 'Which period, counting from 1.');
const declining = [notNegative('cost', COST), notNegative('salvage', SALVAGE), life, period] as const;
const monthCount = numberThat('from 1 to 12', (value) => value.compare(Num.ONE) >= 0 && value.toNumber() < 13);

const larger = (left: Num, right: Num): Num => (left.compare(right) >= 0 ? left : right);

function checkWithinLife(when: Num, periods: Num): void {
  if (when.compare(periods) > 0) outOfRange('period', 'within the life of the asset', when);
}

export const SLN = define({
  summary: 'Gives the value that an asset loses each period, when it is written off evenly.',
  parameters: [number('cost', COST), number('salvage', SALVAGE), number('life', LIFE)],
  returns: 'number',
  rewrites: () => [exactly({ cost: 'number', salvage: 'number', life: 'number' }, '(cost - salvage) / life')],
  examples: [['SLN(12_000, 2000, 5)', '2000']],
  run: (cost, salvage, periods) => cost.minus(salvage).dividedBy(nonZero('life', periods)),
});

export const SYD = define({
  summary:
    "Gives the value that an asset loses in one period by the sum of the years' digits: most at first, then evenly less.",
  parameters: [number('cost', COST), number('salvage', SALVAGE), life, period],
  returns: 'number',
  rewrites: () => [
    nearly(
      { cost: 'number', salvage: 'number', life: 'number', period: 'number' },
      '(cost - salvage) * (life - period + 1) / (life * (life + 1) / 2)',
    ),
  ],
  examples: [['SYD(12_000, 2000, 4, 1)', '4000']],
  run: (cost, salvage, periods, when, context) => {
    context.spend(FORMULA_STEPS);
    checkWithinLife(when, periods);
    const digits = periods.times(periods.plus(Num.ONE)).dividedBy(TWO);
    return cost.minus(salvage).times(periods.minus(when).plus(Num.ONE)).dividedBy(digits);
  },
});

export const DB = define({
  summary: 'Gives the value that an asset loses in one year, when each year takes a fixed share of what is left.',
  notes: 'As in spreadsheets, that share is rounded to three decimals.',
  parameters: [
    ...declining,
    optional(monthCount('months', 'The months of use in the first year. It is 12 if left out.'), TWELVE),
  ],
  returns: 'number',
  examples: [
    ['DB(10_000, 2500, 2, 2)', '2500'],
    ['DB(10_000, 2500, 2, 1, 6)', '2500'],
  ],
  run: (cost, salvage, years, when, monthsGiven, context) => {
    const [year, months] = [when.round(0, 'down'), monthsGiven.round(0, 'down')];
    // A short first year leaves its other months for a year past the life.
    checkWithinLife(when, months.equals(TWELVE) ? years : years.plus(Num.ONE));
    if (cost.isZero()) return Num.ZERO;
    context.spend(SERIES_STEPS);
    const rate = Num.ONE.minus(power(salvage.dividedBy(cost), Num.ONE.dividedBy(years))).round(3);
    const first = cost.times(rate).times(months).dividedBy(TWELVE);
    if (year.compare(Num.ONE) <= 0) return first;
    const whole = cost
      .minus(first)
      .times(growth(rate.negated(), year.minus(TWO), context))
      .times(rate);
    return year.compare(years) > 0 ? whole.times(TWELVE.minus(months)).dividedBy(TWELVE) : whole;
  },
});

export const DDB = define({
  summary: 'Gives the value that an asset loses in one period, when what is left falls at twice the even rate.',
  parameters: [...declining, optional(positive('factor', 'How many times the even rate. It is 2 if left out.'), TWO)],
  returns: 'number',
  examples: [
    ['DDB(10_000, 2000, 5, 1)', '4000'],
    ['DDB(10_000, 2000, 5, 4)', '160'],
  ],
  run: (cost, salvage, periods, when, factor, context) => {
    checkWithinLife(when, periods);
    const kept = larger(Num.ONE.minus(factor.dividedBy(periods)), Num.ZERO);
    const before = cost.times(growth(kept.minus(Num.ONE), larger(when.minus(Num.ONE), Num.ZERO), context));
    return larger(before.minus(larger(before.times(kept), salvage)), Num.ZERO);
  },
});
