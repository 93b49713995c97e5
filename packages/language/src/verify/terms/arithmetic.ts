/** The evaluator's arithmetic, on terms. */
import type { Rounding } from '../../values/number.js';
import { affine, constant, negate, ONE, opaque, seen, term, ZERO } from './basics.js';
import { floored, hull, larger } from './interval.js';
import {
  comparesExactly,
  eitherFacts,
  factsOf,
  productFacts,
  quotientFacts,
  roundsExactly,
  sumFacts,
} from './precision.js';
import { Ratio } from './ratio.js';
import type { Term, Test } from './term.js';
import { ALWAYS, exactlyBelow, NEVER } from './tests.js';

/** Sums and products do not depend on the order of their two operands, so either order gives the same term. */
const inOrder = (a: Term, b: Term): [Term, Term] => (b.op === 'constant' || a.op !== 'constant' ? [a, b] : [b, a]);

export function add(a: Term, b: Term): Term {
  if (a.id === ZERO.id || b.id === ZERO.id) return a.id === ZERO.id ? b : a;
  return term('+', { op: 'add' }, inOrder(a, b), () => sumFacts(a, b));
}

export const subtract = (a: Term, b: Term): Term => add(a, negate(b));

/** `label` keeps apart products that the evaluator rounds differently, as it does a power. */
export function multiply(a: Term, b: Term, label = '×'): Term {
  if (a.id === ZERO.id || b.id === ZERO.id) return ZERO;
  if (a.id === ONE.id || b.id === ONE.id) return a.id === ONE.id ? b : a;
  return term(label, { op: 'multiply' }, inOrder(a, b), () => productFacts(a, b));
}

/** Where the divisor is 0 the evaluator fails, and the term is 0. */
export function divide(a: Term, b: Term): Term {
  if (b.id === ONE.id) return a;
  const zeroIsExact =
    comparesExactly(b, ZERO) || (b.op === 'add' && comparesExactly(b.args[0] as Term, negate(b.args[1] as Term)));
  const facts = quotientFacts(a, b, zeroIsExact);
  if (facts) return term('/', { op: 'divide' }, [a, b], () => facts);
  return opaque('/', [a, b], 'a divisor comes so near to 0 that rounding decides the result');
}

export function choice(test: Test, yes: Term, no: Term): Term {
  if (test === ALWAYS || yes.id === no.id) return yes;
  if (test === NEVER) return no;
  if (test.op === 'not') return choice(test.inner, no, yes);
  return term('if', { op: 'choice', test }, [yes, no], () => eitherFacts(yes, no, hull(yes.range, no.range), false));
}

export function maximum(a: Term, b: Term): Term {
  const test = exactlyBelow(b, a);
  if (a.id === b.id || (a.error + b.error === 0 && comparesExactly(a, b) && test.op !== 'below'))
    return test === ALWAYS ? a : b;
  return term('max', { op: 'max', test }, [a, b], () => eitherFacts(a, b, larger(a.range, b.range), true));
}

export const minimum = (a: Term, b: Term): Term => negate(maximum(negate(a), negate(b)));

export function absolute(value: Term): Term {
  const opposite = negate(value);
  const { low, high } = larger(value.range, opposite.range);
  if (value.error === 0 && value.range.low.sign() >= 0) return value;
  const range = { low: low.max(Ratio.ZERO), high };
  return term('abs', { op: 'max', test: exactlyBelow(opposite, value) }, [value, opposite], () =>
    factsOf({ ...value, range }),
  );
}

/** The whole number at or below the exact value. */
export function floor(value: Term): Term {
  if (value.op === 'constant') return constant(value.range.low.floor());
  const facts = factsOf({ range: floored(value.range), grain: Ratio.ONE, stepless: false });
  return value.grain?.bottom === 1n && value.error === 0 ? value : term('floor', { op: 'floor' }, [value], () => facts);
}

export function round(value: Term, places: number, rounding: Rounding): Term {
  const [unit, scale] = [Ratio.tenTo(-places), Ratio.tenTo(places)];
  const amount = roundsExactly(value, unit) ? value : seen(value);
  if (amount.error === 0 && amount.grain?.times(scale).bottom === 1n) return amount;
  const offset = rounding === 'nearest' ? Ratio.HALF : Ratio.ZERO;
  const down = (): Term => affine(floor(affine(amount, scale, offset)), unit);
  const up = (): Term => affine(floor(affine(amount, scale.negated(), offset)), unit.negated());
  if (rounding === 'floor' || rounding === 'ceiling') return rounding === 'floor' ? down() : up();
  const negative = exactlyBelow(amount, ZERO);
  return rounding === 'up' ? choice(negative, down(), up()) : choice(negative, up(), down());
}
