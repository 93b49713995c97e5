import { fail } from '../../values/error.js';
import { Num } from '../../values/number.js';
import { logarithm, SERIES_STEPS } from '../../values/powers.js';
import { define } from '../define.js';
import { numberThat } from '../numbers/kinds.js';
import { optional } from '../parameters.js';
import { carry, FORMULA_STEPS, headStart, levelPayment } from './annuity.js';
import { loanFlows } from './flows.js';
import { solveRate } from './solve.js';
import * as terms from './terms.js';

/** Past this, floats cannot tell one payment from the next. */
const MOST_PERIODS = Num.of(1e9);
/** Below this, a rate changes no digit that its logarithm could keep. */
const NO_INTEREST = 1e-20;

const solvablePeriods = numberThat(
  'above zero and at most 1,000,000,000',
  (value) => value.sign() > 0 && value.compare(MOST_PERIODS) <= 0,
);

export const PMT = define({
  summary: 'Gives the equal payment that pays off a loan, or reaches a savings goal.',
  notes: terms.SIGNS,
  parameters: [terms.rate, terms.periods, terms.present, terms.future, terms.timing],
  returns: 'number',
  computes: 'payment',
  examples: [
    ['ROUND(PMT(6% / 12, 60, 20_000), 2)', '-386.66'],
    ['PMT(0, 12, 600)', '-50'],
  ],
  run: (rate, periods, present, future, early, context) =>
    levelPayment({ rate, periods, present, future, early }, context),
});

export const FV = define({
  summary: 'Gives what savings or a debt will have grown to, with equal payments and a fixed rate.',
  notes: terms.SIGNS,
  parameters: [
    terms.rate,
    terms.periods,
    terms.payment,
    optional({ ...terms.present, description: 'The amount at the start. It is 0 if left out.' }, Num.ZERO),
    terms.timing,
  ],
  returns: 'number',
  computes: 'future-value',
  examples: [
    ['FV(10%, 3, -100)', '331'],
    ['FV(5%, 2, 0, -1000)', '1102.5'],
  ],
  run: (rate, periods, payment, present, early, context) =>
    carry(present, payment, rate, periods, early, context).negated(),
});

export const PV = define({
  summary: 'Gives what equal future payments are worth today, such as the loan that they can pay off.',
  notes: terms.SIGNS,
  parameters: [terms.rate, terms.periods, terms.payment, terms.future, terms.timing],
  returns: 'number',
  computes: 'present-value',
  examples: [
    ['ROUND(PV(6% / 12, 60, -400), 2)', '20690.22'],
    ['PV(10%, 2, 0, -121)', '100'],
  ],
  run: (rate, periods, payment, future, early, context) =>
    carry(future.negated(), payment, rate, periods.negated(), early, context),
});

export const NPER = define({
  summary: 'Gives how many equal payments it takes to pay off a loan, or to reach a savings goal.',
  notes: terms.SIGNS,
  parameters: [terms.growthRate('rate', terms.RATE_A_PERIOD), terms.payment, terms.present, terms.future, terms.timing],
  returns: 'number',
  computes: 'periods',
  examples: [
    ['CEILING(NPER(1%, -100, 2000))', '23'],
    ['NPER(1%, -10, 2000)', '#NUM!'],
  ],
  run: (rate, payment, present, future, early, context) => {
    context.spend(FORMULA_STEPS);
    const never = (): never =>
      fail('#NUM!', 'At this rate, payment never brings present to future. Check its size and its sign.');
    if (Math.abs(rate.toNumber()) < NO_INTEREST) {
      return payment.isZero() ? never() : present.plus(future).dividedBy(payment).negated();
    }
    const each = payment.times(headStart(rate, early));
    const [atEnd, atStart] = [each.minus(future.times(rate)), each.plus(present.times(rate))];
    if (atEnd.sign() * atStart.sign() <= 0) never();
    context.spend(2 * SERIES_STEPS);
    return logarithm(atEnd.dividedBy(atStart), Num.ONE.plus(rate));
  },
});

export const RATE = define({
  summary:
    'Gives the interest rate for one period of a loan with equal payments. For months, times 12 is the yearly rate.',
  notes: `${terms.SIGNS} It finds a rate whenever there is one, also where a spreadsheet gives up.`,
  parameters: [
    solvablePeriods('periods', terms.PERIODS),
    terms.payment,
    terms.present,
    terms.future,
    terms.timing,
    terms.guess,
  ],
  returns: 'number',
  computes: 'loan-rate',
  examples: [
    ['ROUND(RATE(60, -386.66, 20_000) * 12, 4)', '0.06'],
    ['RATE(12, -50, 600)', '0'],
    ['RATE(12, 50, 600)', '#NUM!'],
  ],
  run: (periods, payment, present, future, early, guess, context) =>
    solveRate(loanFlows(payment, { periods, present, future, early }, context), guess) ??
    fail('#NUM!', 'No rate makes payment, present and future add up. Money that you pay out must be negative.'),
});
