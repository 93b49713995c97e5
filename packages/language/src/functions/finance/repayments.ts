import type { Context } from '../../values/context.js';
import { Num } from '../../values/number.js';
import { define } from '../define.js';
import { oneOrMore, outOfRange, positive, zeroOrOne } from '../numbers/kinds.js';
import type { AllReceived } from '../parameters.js';
import { namedArguments, nearly } from '../rewrite.js';
import { balanceAfter, levelPayment, type Loan } from './annuity.js';
import * as terms from './terms.js';

const onePayment = [
  terms.rate,
  oneOrMore('period', 'Which payment, counting from 1.'),
  terms.periods,
  terms.present,
  terms.future,
  terms.timing,
] as const;

const stretch = [
  positive('rate', terms.RATE_A_PERIOD),
  positive('periods', terms.PERIODS),
  positive('present', 'The sum borrowed.'),
  oneOrMore('first', 'The first payment to count, counting from 1.'),
  oneOrMore('last', 'The last payment to count.'),
  zeroOrOne('timing', terms.TIMING),
] as const;

/** What some payments come to, and the part of it that goes to each end. */
interface Split {
  readonly interest: Num;
  readonly principal: Num;
}

function splitOne(
  ...[rate, period, periods, present, future, early, context]: [...AllReceived<typeof onePayment>, Context]
): Split {
  const paid = period.minus(Num.ONE);
  if (paid.compare(periods) >= 0) outOfRange('period', 'no more than periods', period);
  const loan: Loan = { rate, periods, present, future, early };
  // A first payment on the day of the loan comes before any interest.
  const interest = early && paid.isZero() ? Num.ZERO : balanceAfter(paid, loan, context).times(rate).negated();
  return { interest, principal: levelPayment(loan, context).minus(interest) };
}

function splitStretch(
  ...[rate, periods, present, first, last, early, context]: [...AllReceived<typeof stretch>, Context]
): Split {
  const [before, end] = [first.round(0, 'down').minus(Num.ONE), last.round(0, 'down')];
  if (end.compare(periods) > 0) outOfRange('last', 'no more than periods', last);
  if (before.compare(end) >= 0) outOfRange('first', 'no more than last', first);
  const loan: Loan = { rate, periods, present, future: Num.ZERO, early };
  const principal = balanceAfter(end, loan, context).minus(balanceAfter(before, loan, context));
  return { principal, interest: levelPayment(loan, context).times(end.minus(before)).minus(principal) };
}

export const IPMT = define({
  summary: 'Gives the part of one loan payment that is interest.',
  notes: terms.SIGNS,
  parameters: onePayment,
  returns: 'number',
  computes: 'interest-part',
  examples: [
    ['IPMT(6% / 12, 1, 60, 20_000)', '-100'],
    ['ROUND(IPMT(6% / 12, 60, 60, 20_000), 2)', '-1.92'],
  ],
  run: (...args) => splitOne(...args).interest,
});

export const PPMT = define({
  summary: 'Gives the part of one loan payment that pays off the loan itself.',
  notes: terms.SIGNS,
  status: 'extended',
  parameters: onePayment,
  returns: 'number',
  rewrites(count) {
    const { names, takes } = namedArguments(count - 2, 'any');
    const rest = names.join(', ');
    return [nearly({ rate: 'any', period: 'any', ...takes }, `PMT(rate, ${rest}) - IPMT(rate, period, ${rest})`)];
  },
  computes: 'principal-part',
  examples: [['ROUND(PPMT(6% / 12, 1, 60, 20_000), 2)', '-286.66']],
  run: (...args) => splitOne(...args).principal,
});

export const CUMIPMT = define({
  summary: 'Gives the interest paid on a loan from one payment to another, as a negative amount.',
  parameters: stretch,
  returns: 'number',
  computes: 'interest-paid',
  examples: [['ROUND(CUMIPMT(6% / 12, 60, 20_000, 1, 60, 0), 2)', '-3199.36']],
  run: (...args) => splitStretch(...args).interest,
});

export const CUMPRINC = define({
  summary: 'Gives how much of a loan is paid off from one payment to another, as a negative amount.',
  status: 'extended',
  parameters: stretch,
  returns: 'number',
  rewrites: () => [
    nearly(
      { rate: 'any', periods: 'any', loan: 'any', start: 'any', end: 'any', timing: 'any' },
      'PMT(rate, periods, loan, 0, timing) * (end - start + 1) - CUMIPMT(rate, periods, loan, start, end, timing)',
    ),
  ],
  computes: 'principal-paid',
  examples: [['CUMPRINC(6% / 12, 60, 20_000, 1, 60, 0)', '-20000']],
  run: (...args) => splitStretch(...args).principal,
});
