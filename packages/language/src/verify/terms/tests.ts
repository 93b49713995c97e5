import { negate, seen, ZERO } from './basics.js';
import { comparesExactly, gapBetween, keepsSign, ratioBelow } from './precision.js';
import { Ratio } from './ratio.js';
import { intern, type Term, type Test } from './term.js';

export const ALWAYS: Test = { id: 'always', table: undefined, op: 'all', parts: [] };
export const NEVER: Test = { id: 'never', table: undefined, op: 'not', inner: ALWAYS };

/** The search looks this much closer than proofs need, so that it also finds faults between the covered decimals. */
const CLOSER = Ratio.tenTo(-6);
/** Longer lists are nested rather than copied, which keeps a long path through a formula cheap. */
const MOST_FLATTENED = 24;

export function not(test: Test): Test {
  if (test === ALWAYS) return NEVER;
  return test.op === 'not' ? test.inner : intern('not', [test], (node) => ({ ...node, op: 'not', inner: test }));
}

export function all(tests: readonly Test[]): Test {
  const byId = new Map<string, Test>();
  for (const test of tests) {
    if (test === NEVER) return NEVER;
    for (const part of test.op === 'all' && test.parts.length < MOST_FLATTENED ? test.parts : [test])
      byId.set(part.id, part);
  }
  const parts = [...byId.values()];
  if (parts.some((part) => part.op === 'not' && byId.has(part.inner.id))) return NEVER;
  return parts.length < 2 ? (parts[0] ?? ALWAYS) : intern('all', parts, (node) => ({ ...node, op: 'all', parts }));
}

export const any = (tests: readonly Test[]): Test => not(all(tests.map(not)));

export function either(test: Test, yes: Test, no: Test): Test {
  if (yes.id === no.id) return yes;
  if (yes === ALWAYS || no === ALWAYS) return yes === ALWAYS ? any([test, no]) : any([not(test), yes]);
  return any([all([test, yes]), all([not(test), no])]);
}

/** Two terms are equal, or at least this far apart. It may be 0, which says nothing. */
export function gapOf(left: Term, right: Term): Ratio {
  let gap = gapBetween(left, right);
  if (gap.sign() === 0) {
    // What the evaluator holds has at most 34 digits, so it cannot come endlessly near to another such number.
    const held = (side: Term): boolean => ['seen', 'constant', 'curve'].includes(side.op);
    if (left.id === ZERO.id || right.id === ZERO.id) gap = ratioBelow(left.id === ZERO.id ? right.least : left.least);
    else if (held(left) && held(right)) gap = ratioBelow(Math.min(left.least, right.least) * 1e-35);
  }
  return left.stepless || right.stepless ? gap.times(CLOSER) : gap;
}

/** `left < right` in exact arithmetic. */
export function exactlyBelow(left: Term, right: Term): Test {
  if (left.range.high.below(right.range.low)) return ALWAYS;
  if (left.id === right.id || !left.range.low.below(right.range.high)) return NEVER;
  return intern('<', [left, right], (node) => ({ ...node, op: 'below', left, right, gap: gapOf(left, right) }));
}

/** `left < right` as the evaluator finds it. */
export function below(left: Term, right: Term): Test {
  if (comparesExactly(left, right)) return exactlyBelow(left, right);
  if (right.id === ZERO.id) return signOf(left, -1);
  return left.id === ZERO.id ? signOf(right, 1) : exactlyBelow(seen(left), seen(right));
}

/** Rounding can hide the sign of a difference, but that sign is always how its operands compare. */
function signOf(value: Term, sign: number): Test {
  const [a, b] = value.args as [Term, Term];
  if (keepsSign(value)) return sign < 0 ? exactlyBelow(value, ZERO) : exactlyBelow(ZERO, value);
  if (value.op === 'add') return sign < 0 ? below(a, negate(b)) : below(negate(b), a);
  if (value.op === 'affine' && value.offset.sign() === 0) return signOf(a, sign * value.factor.sign());
  if (value.op === 'choice') return either(value.test, signOf(a, sign), signOf(b, sign));
  if (value.op === 'max') return (sign < 0 ? all : any)([signOf(a, sign), signOf(b, sign)]);
  return sign < 0 ? exactlyBelow(seen(value), ZERO) : exactlyBelow(ZERO, seen(value));
}

export const equal = (left: Term, right: Term): Test => all([not(below(left, right)), not(below(right, left))]);

export function isZero(value: Term): Test {
  // A product of numbers that are not tiny is 0 only through a factor.
  if (value.op === 'multiply' && keepsSign(value)) return any(value.args.map(isZero));
  return equal(value, ZERO);
}
