/** Operations on numbers and dates that may fail, shared by the operators and the functions. */
import { DAY_MS, DAY_ZERO_MS } from '../../values/date.js';
import type { ErrorCode } from '../../values/error.js';
import { add, choice, divide, floor, multiply, round, subtract } from '../terms/arithmetic.js';
import { affine, confine, constant, countOf, negate, ONE, opaque, ZERO } from '../terms/basics.js';
import { compounded } from '../terms/compounding.js';
import { along, POWER } from '../terms/curves.js';
import { around, holdsZero, isPoint, sizeOf } from '../terms/interval.js';
import { isPlain, keepsSign, magnitude } from '../terms/precision.js';
import { Ratio } from '../terms/ratio.js';
import type { Term, Test } from '../terms/term.js';
import { all, any, below, equal, exactlyBelow, isZero, NEVER, not } from '../terms/tests.js';
import { held, unmodelled, type Scope } from './scope.js';
import { FAILED, folded, numberIn, numberShape, type Leaf, type Shape } from './shape.js';

export const DAY = Ratio.whole(DAY_MS);
export const ALL_DATES = {
  low: Ratio.whole(Date.UTC(1900, 2, 1) - DAY_ZERO_MS),
  high: Ratio.whole(Date.UTC(10000, 0, 1) - DAY_ZERO_MS - 1),
};
/** Up to this power a number is multiplied out. */
const MULTIPLIED_POWER = 4;

export function unless(scope: Scope, test: Test, code: ErrorCode, follow: () => Shape): Shape {
  const { path } = scope.host;
  return path.fork(test, () => path.fail(code), follow);
}

/** Goes on with the number that a step gave, if it did not fail. */
export function andThen(shape: Shape, follow: (term: Term) => Shape): Shape {
  const term = numberIn(folded(shape));
  return term ? follow(term) : FAILED;
}

export const plus = (scope: Scope, a: Term, b: Term): Leaf => held(scope, '+', [a, b], add(a, b));
export const times = (scope: Scope, a: Term, b: Term): Leaf => held(scope, '*', [a, b], multiply(a, b));

export function quotient(scope: Scope, a: Term, b: Term): Shape {
  const { quotient, isUndefined } = compounded(a, b) ?? { quotient: divide(a, b), isUndefined: isZero(b) };
  return unless(scope, isUndefined, '#DIV/0!', () => held(scope, '/', [a, b], quotient));
}

export function wholeQuotient(scope: Scope, a: Term, b: Term): Shape {
  return andThen(quotient(scope, a, b), (count) => held(scope, 'down0', [count], round(count, 0, 'down')));
}

/** With the sign of `a`. */
export function remainder(scope: Scope, a: Term, b: Term): Shape {
  return unless(scope, isZero(b), '#DIV/0!', () => {
    const size = b.error === 0 ? sizeOf(b.range) : sizeOf(b.range).plus(Ratio.ONE).times(Ratio.whole(2));
    const rest = exactRemainder(a, b);
    const most = rest?.grain ? size.minus(rest.grain).max(Ratio.ZERO) : size;
    const { low, high } = a.error === 0 || keepsSign(a) ? a.range : around(most);
    const range = { low: low.sign() < 0 ? most.negated() : Ratio.ZERO, high: high.sign() > 0 ? most : Ratio.ZERO };
    if (rest) return numberShape(holdsZero(b.range) ? rest : confine(rest, range));
    return numberShape(opaque('%', [a, b], 'it takes a remainder of a result whose decimals do not end', { range }));
  });
}

/** The evaluator's remainder is exact, so the count must be too. */
function exactRemainder(a: Term, b: Term): Term | undefined {
  if (!isPlain(a) || !isPlain(b)) return undefined;
  const ratio = b.op === 'constant' ? affine(a, Ratio.ONE.over(b.range.low)) : divide(a, b);
  const count = choice(exactlyBelow(ratio, ZERO), negate(floor(negate(ratio))), floor(ratio));
  const rest = ratio.op === 'opaque' ? undefined : subtract(a, multiply(count, b));
  return rest?.error === 0 ? rest : undefined;
}

export function power(scope: Scope, base: Term, exponent: Term): Shape {
  const count = isPoint(exponent.range) && exponent.range.low.bottom === 1n ? exponent.range.low.toNumber() : undefined;
  if (count !== undefined && count >= 0 && (count <= MULTIPLIED_POWER || (count <= 16 && base.range.low.sign() < 0))) {
    let result: Shape = numberShape(count === 0 ? ONE : base);
    for (let done = 1; done < count; done++)
      result = andThen(result, (soFar) =>
        held(scope, '^', [soFar, base], multiply(soFar, base, done === 1 ? '×' : '^')),
      );
    return result;
  }
  const isWhole = countOf(exponent) < Infinity && exponent.grain?.bottom === 1n;
  const negative = (): Shape =>
    unless(scope, isWhole ? NEVER : not(equal(exponent, round(exponent, 0, 'down'))), '#NUM!', () =>
      unmodelled(scope, '^', [base, exponent], 'a negative number is raised to a power', true),
    );
  // The evaluator takes an exponent that it sees as whole to be whole, which a curve does not.
  if (!isPlain(exponent) && exponent.op !== 'constant' && holdsZero(base.range))
    return unmodelled(scope, '^', [base, exponent], 'a power has a base near 0 and an inexact exponent', true);
  return unless(scope, all([isZero(base), below(exponent, ZERO)]), '#DIV/0!', () =>
    scope.host.path.fork(below(base, ZERO), negative, () =>
      held(scope, '^', [base, exponent], along(POWER, [base, exponent])),
    ),
  );
}

/** Milliseconds as days. */
export function inDays(ms: Term): Term {
  return ms.grain?.over(DAY).bottom === 1n ? affine(ms, Ratio.ONE.over(DAY)) : divide(ms, constant(DAY));
}

export const wholeDays = (ms: Term): Term => floor(affine(ms, Ratio.ONE.over(DAY)));

export function daysLater(scope: Scope, ms: Term, days: Term): Shape {
  if (!(magnitude(days) < 1e100)) return unmodelled(scope, 'date+', [ms, days], 'a date may be out of range');
  const shift = isPlain(days) && days.grain?.bottom === 1n ? affine(days, DAY) : multiply(days, constant(DAY));
  const term = add(ms, round(shift, 0, 'nearest'));
  const outside = any([exactlyBelow(term, constant(ALL_DATES.low)), exactlyBelow(constant(ALL_DATES.high), term)]);
  return unless(scope, outside, '#NUM!', () => ({ kind: 'date', term }));
}

export const signOf = (value: Term): Term =>
  choice(below(value, ZERO), constant(Ratio.whole(-1)), choice(below(ZERO, value), ONE, ZERO));
