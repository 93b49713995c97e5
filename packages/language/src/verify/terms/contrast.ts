/**
 * What must hold for one calculation to give less than another, or something else. Two calculations of one shape
 * can differ only where their parts do, and the evaluator's operations keep the order of their operands. Spelling
 * that out leads the search to the cause, and spares it the parts that cannot be to blame.
 */
import { affine, seen, ZERO } from './basics.js';
import { isNearlyExact, ratioAbove } from './precision.js';
import { Ratio } from './ratio.js';
import type { Term, Test } from './term.js';
import { all, ALWAYS, any, below, exactlyBelow, NEVER, not } from './tests.js';

export type Relation = (before: Term, after: Term) => Test;

/** As the evaluator compares a result, but for differences that are only the residue of its rounding. */
export function clearlyBelow(left: Term, right: Term): Test {
  return isNearlyExact(left) && isNearlyExact(right)
    ? exactlyBelow(left, right)
    : exactlyBelow(seen(left), seen(right));
}

/** Holds wherever the evaluator's `left` is less than its `right`, by however little. */
function perhapsBelow(left: Term, right: Term): Test {
  if (left.op === 'opaque' || right.op === 'opaque') return ALWAYS;
  return exactlyBelow(left, affine(right, Ratio.ONE, ratioAbove(left.error + right.error)));
}

const perhapsOther: Relation = (a, b) => any([perhapsBelow(a, b), perhapsBelow(b, a)]);

function haveOneShape(a: Term, b: Term): boolean {
  if (a.op !== b.op || a.args.length !== b.args.length || a.args.length === 0) return false;
  if (a.op === 'affine' && b.op === 'affine') return a.factor.equals(b.factor) && a.offset.equals(b.offset);
  if (a.op === 'curve' && b.op === 'curve') return a.curve.name === b.curve.name;
  return a.op !== 'opaque' || (b.op === 'opaque' && a.name === b.name && !a.isLoose && !b.isLoose);
}

const isRounding = ({ args }: Term): boolean =>
  args.every((part) => (part.op === 'affine' ? part.args[0] : part)?.op === 'floor');

/** Where a test holds and its counterpart does not. */
type Turning = (before: Test, after: Test, self: Relation) => Test;

/** A relation that never holds between a term and itself, and is worked out once for each pair. */
function relation(
  direct: Relation,
  throughParts: (a: Term, b: Term, self: Relation) => Test,
  turning: Turning = (before, after) => all([before, not(after)]),
): Relation {
  const known = new Map<string, Test>();
  const self: Relation = (a, b) => {
    if (a.id === b.id) return NEVER;
    const key = `${a.id} ${b.id}`;
    let test = known.get(key);
    if (!test) known.set(key, (test = contrast(a, b)));
    return test;
  };
  const contrast: Relation = (a, b) => {
    if (!haveOneShape(a, b)) return direct(a, b);
    if (a.op === 'affine' || a.op === 'seen') return throughParts(a, b, self);
    const own = direct(a, b);
    if (own === NEVER) return NEVER;
    if (a.op !== 'choice' || b.op !== 'choice') return all([throughParts(a, b, self), own]);
    const [[yes, no], [otherYes, otherNo]] = [a.args, b.args] as [[Term, Term], [Term, Term]];
    // Two roundings are compared by what they round. Choices are not gone into, as their pairs would be too many.
    const across: Relation = (x, y) =>
      x.id === y.id ? NEVER : x.op === 'choice' && y.op === 'choice' && !isRounding(x) ? direct(x, y) : self(x, y);
    return any([
      all([turning(a.test, b.test, self), across(yes, otherNo)]),
      all([turning(b.test, a.test, self), across(no, otherYes)]),
      all([a.test, b.test, self(yes, otherYes)]),
      all([not(a.test), not(b.test), self(no, otherNo)]),
    ]);
  };
  return self;
}

const pairs = (a: Term, b: Term): [Term, Term][] => a.args.map((part, index) => [part, b.args[index] as Term]);

/** Holds wherever the evaluator can give the two terms different values. */
export function mayDiffer(before: Term, after: Term): Test {
  return relation(perhapsOther, (a, b, self) => any(pairs(a, b).map(([x, y]) => self(x, y))))(before, after);
}

/** For each argument, 1 if the result rises with it, -1 if it falls and 0 if unknown; and where that may not hold. */
function slopes(a: Term, b: Term): [directions: number[], unless: Test] {
  if (a.op === 'affine') return [[a.factor.sign()], NEVER];
  if (a.op === 'opaque') return [a.args.map((_, index) => a.directions?.[index] ?? 0), NEVER];
  if (a.op === 'curve') {
    const others = a.curve.directions(b.args);
    return [a.curve.directions(a.args).map((each, index) => (each === others[index] ? each : 0)), NEVER];
  }
  if (a.op !== 'multiply' && a.op !== 'divide') return [[1, 1], NEVER];
  const [first, second] = a.args.map(({ range }) => (range.high.sign() <= 0 ? -1 : 1)) as [number, number];
  const wrongSide = pairs(a, b).flatMap((parts, index) =>
    parts.map((part) => {
      const [low, high] = (index === 0 ? first : second) > 0 ? [part, ZERO] : [ZERO, part];
      return a.op === 'divide' && index === 1 ? not(below(high, low)) : below(low, high);
    }),
  );
  return [[second, a.op === 'divide' ? -first : first], any(wrongSide)];
}

/** A comparison stops holding only if its left side rises or its right side falls. */
function mayStop(before: Test, after: Test, falls: Relation): boolean {
  if (before.id === after.id) return false;
  if (before.op === 'not' && after.op === 'not') return mayStop(after.inner, before.inner, falls);
  if (before.op === 'all' && after.op === 'all' && before.parts.length === after.parts.length)
    return before.parts.some((part, index) => mayStop(part, after.parts[index] as Test, falls));
  if (before.op !== 'below' || after.op !== 'below') return true;
  return falls(after.left, before.left) !== NEVER || falls(before.right, after.right) !== NEVER;
}

/** Makes the tests that hold wherever the evaluator can give `after` a lower value than `before`, if `lower` < `higher`. */
export function falls(lower: Term, higher: Term): Relation {
  return relation(
    (a, b) => (a.id === lower.id && b.id === higher.id ? NEVER : perhapsBelow(b, a)),
    (a, b, self) => {
      const [directions, unless] = slopes(a, b);
      const causes = pairs(a, b).map(([x, y], index) => {
        const direction = directions[index] ?? 0;
        return direction === 0 ? mayDiffer(x, y) : direction > 0 ? self(x, y) : self(y, x);
      });
      return any([...causes, unless]);
    },
    (before, after, self) => (mayStop(before, after, self) ? all([before, not(after)]) : NEVER),
  );
}
