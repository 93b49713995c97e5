/** Loans and savings. Each is a sum of amounts times curves. */
import { absolute, add, divide, maximum, multiply, subtract } from '../terms/arithmetic.js';
import { LOAN_RATE, ROUGH_ONE, worthAtEnd, worthAtStart } from '../terms/annuities.js';
import { constant, negate, ONE, opaque, ZERO } from '../terms/basics.js';
import { along, LOGARITHM, POWER, type Curve } from '../terms/curves.js';
import { isPlain, keepsSign, magnitude, ratioBelow } from '../terms/precision.js';
import { Ratio } from '../terms/ratio.js';
import { partsOf, type Term } from '../terms/term.js';
import { all, any, below, exactlyBelow, isZero, not } from '../terms/tests.js';
import { andThen, plus, quotient, unless } from './arithmetic.js';
import { amountAt, numeric, type CallModel, type CallModels } from './call.js';
import { held, unmodelled, type Scope } from './scope.js';
import { numberShape, type Shape } from './shape.js';
import { numbersIn } from './totals.js';

const MOST_PERIODS = 1e5;
const [LOWEST_RATE, HIGHEST_RATE] = [constant(Ratio.HALF.negated()), 100];

const isNotNegative = (term: Term): boolean => term.range.low.sign() >= 0 && (term.error === 0 || keepsSign(term));
const atLeast = (term: Term, least: Term): Term =>
  term.range.low.below(least.range.low) ? maximum(term, least) : term;
const rough = (curve: Curve, ...args: Term[]): Term => multiply(along(curve, args), ROUGH_ONE);

/** Payments at the start of their periods; undefined if that depends on the inputs. */
const isEarly = (timing: Term): boolean | undefined => (timing.op === 'constant' ? timing.id !== ZERO.id : undefined);

/** Follows a model where the rate is not below -50% and there are at least so many periods. Elsewhere nothing is known. */
function annuity(
  scope: Scope,
  name: string,
  args: Term[],
  fewest: Term,
  model: (rate: Term, periods: Term) => Term,
): Shape {
  const [rate, periods] = args as [Term, Term];
  const decline = (reason: string): Shape => unmodelled(scope, name, args, reason, true);
  // The evaluator works out the growth on its way, even where the result is small.
  const steepest = Math.max(1 + rate.range.high.toNumber(), 1 / Math.max(0.5, 1 + rate.range.low.toNumber()));
  if (!(steepest ** magnitude(periods) * Math.max(...args.map(magnitude), 1) < 1e280))
    return decline('a loan or a saving may grow too large to hold');
  if (magnitude(rate) > HIGHEST_RATE || magnitude(periods) > MOST_PERIODS || args.some(({ error }) => error > 1e-9))
    return decline('a loan or a saving may have a rate or a number of periods that is too large to follow');
  return scope.host.path.fork(
    any([below(rate, LOWEST_RATE), below(periods, fewest)]),
    () => decline('a loan or a saving may have a rate below -50%, or too few periods'),
    () => {
      const term = model(atLeast(rate, LOWEST_RATE), atLeast(periods, fewest));
      const isLost = [...partsOf(term)].some((part) => part.op === 'curve' && !(magnitude(part) < 1e250));
      return isLost ? decline('a loan or a saving may grow too large to hold') : held(scope, name, args, term);
    },
  );
}

function paymentOf(rate: Term, periods: Term, present: Term, future: Term, early: boolean): Term {
  const share = (amount: Term, curve: Curve): Term =>
    amount.id === ZERO.id ? ZERO : divide(amount, rough(curve, rate, periods));
  return negate(add(share(present, worthAtStart(early)), share(future, worthAtEnd(early))));
}

const growth = (rate: Term, periods: Term): Term => rough(POWER, add(rate, ONE), periods);

/** For the functions that end in a timing. */
function timed(at: number, model: (scope: Scope, early: boolean, ...args: Term[]) => Shape | undefined): CallModel {
  return numeric((scope, ...args) => {
    const early = isEarly(args[at] ?? ZERO);
    return early === undefined ? undefined : model(scope, early, ...args);
  });
}

const payment = timed(4, (scope, early, rate, periods, present, future = ZERO) =>
  annuity(scope, `payment ${early}`, [rate, periods, present, future], ONE, (r, n) =>
    paymentOf(r, n, present, future, early),
  ),
);

const paymentSize: CallModel = (use) => {
  const signed = payment(use);
  return signed && andThen(signed, (amount) => numberShape(absolute(amount)));
};

const futureValue = timed(4, (scope, early, rate, periods, each, present = ZERO) =>
  annuity(scope, `future ${early}`, [rate, periods, each, present], ZERO, (r, n) =>
    negate(add(multiply(present, growth(r, n)), multiply(each, rough(worthAtEnd(early), r, n)))),
  ),
);

const presentValue = timed(4, (scope, early, rate, periods, each, future = ZERO) =>
  annuity(scope, `present ${early}`, [rate, periods, each, future], ZERO, (r, n) =>
    negate(add(multiply(future, growth(r, negate(n))), multiply(each, rough(worthAtStart(early), r, n)))),
  ),
);

/** Rates between 0 and this would need more digits than a curve has. */
const LEAST_RATE = 1e-15;

const periodsNeeded = timed(4, (scope, early, rate, each, present, future = ZERO) => {
  const args = [rate, each, present, future];
  if (!isNotNegative(rate) || rate.least < LEAST_RATE || args.some((term) => magnitude(term) > 1e50)) return undefined;
  const withInterest = (): Shape => {
    const paid = early ? multiply(each, add(ONE, rate)) : each;
    const [atEnd, atStart] = [subtract(paid, multiply(future, rate)), add(paid, multiply(present, rate))];
    const agree = [all([below(ZERO, atEnd), below(ZERO, atStart)]), all([below(atEnd, ZERO), below(atStart, ZERO)])];
    return unless(scope, not(any(agree)), '#NUM!', () => {
      const ratio = divide(atEnd, atStart);
      const perPeriod = along(LOGARITHM, [add(ONE, maximum(rate, constant(ratioBelow(rate.least))))]);
      const count = multiply(divide(along(LOGARITHM, [ratio]), perPeriod), ROUGH_ONE);
      if (ratio.op !== 'opaque' && magnitude(count) < 1e30) return numberShape(count);
      const range = { low: Ratio.tenTo(20).negated(), high: Ratio.tenTo(20) };
      return numberShape(opaque(`periods ${early}`, args, 'a payment may barely cover the interest', { range }));
    });
  };
  const without = (): Shape =>
    unless(scope, isZero(each), '#NUM!', () => quotient(scope, negate(add(present, future)), each));
  return scope.host.path.fork(isZero(rate), without, withInterest);
});

/** Money in at the start and equal payments out, or the other way round, always have one rate. */
const loanRate = timed(4, (scope, early, periods, each, present, future = ZERO, _timing, guess) => {
  const args = [periods, each, present];
  if (early || guess || future.id !== ZERO.id || args.some((term) => magnitude(term) > 1e15)) return undefined;
  if (!isPlain(periods) || periods.range.low.below(Ratio.ONE) || magnitude(periods) > MOST_PERIODS) return undefined;
  const share = divide(negate(each), present);
  if (share.op === 'opaque' || !keepsSign(share) || share.least < 1e-30 || magnitude(share) > 1e30) return undefined;
  return scope.host.path.fork(
    exactlyBelow(ZERO, share),
    () => numberShape(along(LOAN_RATE, [share, periods])),
    () => unmodelled(scope, 'rate', args, 'a loan and its payments may have the same sign', true),
  );
});

/** The same steps as the evaluator takes. */
const netPresentValue: CallModel = (use) => {
  const { scope, args } = use;
  const [rate, lists] = [amountAt(use, 0), args.slice(1).map((_, index) => numbersIn(use, index + 1))];
  if (!rate || !lists.every((list) => list !== undefined)) return undefined;
  const factor = add(ONE, rate);
  if (factor.range.low.sign() <= 0 || !keepsSign(factor)) return undefined;
  const discounted = (later: Shape): Shape => andThen(later, (amount) => quotient(scope, amount, factor));
  const earlier = (later: Shape, amount: Term): Shape =>
    andThen(discounted(later), (rest) => plus(scope, rest, amount));
  return discounted(lists.flat().reduceRight(earlier, numberShape(ZERO)));
};

/** An outlay and then only returns always have one rate, which is above -100% and below the returns over the outlay. */
const returnRate: CallModel = (use) => {
  const { scope, args } = use;
  const amounts = args.length === 1 ? numbersIn(use, 0) : undefined;
  const [first, ...later] = amounts ?? [];
  if (!amounts || !first || amounts.some((term) => magnitude(term) > 1e15 || !(term.least > 1e-30))) return undefined;
  const returns = later.reduce(add, ZERO);
  const high = Ratio.tenTo(Math.ceil(Math.log10(1 + magnitude(returns) / first.least)));
  const reason = 'only the bounds of a rate of return are known';
  const behaviour = { range: { low: Ratio.whole(-1), high }, directions: amounts.map(() => 1) };
  return scope.host.path.fork(
    all([below(first, ZERO), below(ZERO, returns), ...later.map((amount) => not(below(amount, ZERO)))]),
    () => numberShape(opaque('return', amounts, reason, behaviour)),
    () => unmodelled(scope, 'any return', amounts, 'an investment may not be one outlay and then only returns', true),
  );
};

/** What is still owed after some payments at the ends of their periods. */
const owedAfter = (paid: Term, rate: Term, periods: Term, present: Term): Term =>
  multiply(
    multiply(present, ROUGH_ONE),
    subtract(ROUGH_ONE, divide(rough(worthAtEnd(false), rate, paid), rough(worthAtEnd(false), rate, periods))),
  );

type Part = 'interest' | 'principal';

const areWhole = (...terms: Term[]): boolean => terms.every((term) => isPlain(term) && term.grain?.bottom === 1n);

/** The interest or the principal of a loan from one payment to another, all of which must be among its periods. */
function repaid(part: Part, scope: Scope, ...args: [Term, Term, Term, Term, Term]): Shape {
  const [, periods, present, first, last] = args;
  return unless(scope, any([below(first, ONE), below(last, first), below(periods, last)]), '#NUM!', () =>
    annuity(scope, `${part} repaid`, args, ONE, (r, n) => {
      const [before, end] = [atLeast(subtract(first, ONE), ZERO), atLeast(last, ZERO)];
      const principal = subtract(owedAfter(end, r, n, present), owedAfter(before, r, n, present));
      if (part === 'principal') return principal;
      return subtract(multiply(paymentOf(r, n, present, ZERO, false), subtract(end, before)), principal);
    }),
  );
}

const ofOnePayment = (part: Part): CallModel =>
  timed(5, (scope, early, rate, period, periods, present, future = ZERO) => {
    if (early || future.id !== ZERO.id || !areWhole(period, periods)) return undefined;
    return repaid(part, scope, rate, periods, present, period, period);
  });

const ofPayments = (part: Part): CallModel =>
  timed(5, (scope, early, rate, periods, present, first, last) => {
    if (early || !areWhole(periods, first, last)) return undefined;
    const isRefused = not(all([rate, periods, present].map((term) => below(ZERO, term))));
    return unless(scope, isRefused, '#NUM!', () => repaid(part, scope, rate, periods, present, first, last));
  });

export const FINANCE_MODELS: CallModels = {
  payment,
  'payment-size': paymentSize,
  'future-value': futureValue,
  'present-value': presentValue,
  periods: periodsNeeded,
  'loan-rate': loanRate,
  'net-present-value': netPresentValue,
  'return-rate': returnRate,
  'interest-part': ofOnePayment('interest'),
  'principal-part': ofOnePayment('principal'),
  'interest-paid': ofPayments('interest'),
  'principal-paid': ofPayments('principal'),
};
