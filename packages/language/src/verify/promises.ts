/** The tests that hold where a formula breaks a promise. */
import type { Num } from '../values/number.js';
import type { Attempt, Failure } from './model/path.js';
import { hasRows } from './model/row-totals.js';
import { unknownTest } from './model/scope.js';
import {
  FAILED,
  folded,
  itemsOf,
  numberIn,
  numberTerm,
  where,
  withTips,
  type Leaf,
  type Shape,
} from './model/shape.js';
import { absolute } from './terms/arithmetic.js';
import { affine, ZERO } from './terms/basics.js';
import { clearlyBelow, type Relation } from './terms/contrast.js';
import { Ratio } from './terms/ratio.js';
import type { Term, Test } from './terms/term.js';
import { all, ALWAYS, any, below, either, NEVER, not } from './terms/tests.js';
import type { Twin } from './terms/twin.js';

export type Bound = 'min' | 'max';

/** What no option or box may multiply a result by more than. */
export const MOST_FACTOR = 10;

/** The failures of each place in turn, and last those that leave the result blank through a lookup. */
export function failureTests({ shape, failures }: Attempt): Test[][] {
  const byOrigin = new Map<Failure['origin'], Test[]>();
  for (const { origin, when } of failures) (byOrigin.get(origin) ?? byOrigin.set(origin, []).get(origin))?.push(when);
  const blank = where(shape, (leaf) => {
    if (leaf.kind === 'unknown') return unknownTest('missed', leaf.term);
    return leaf.kind === 'known' && leaf.missed ? ALWAYS : NEVER;
  });
  return [...byOrigin.values(), [blank]];
}

export function pastBound(shape: Shape, bound: Bound, limit: Num): Test {
  const edge = numberTerm(limit);
  return where(folded(shape), (leaf) => {
    const [term, items] = [numberIn(leaf), itemsOf(leaf)];
    if (leaf.kind === 'unknown') return unknownTest(bound, leaf.term);
    if (leaf.kind === 'rows') return all([hasRows(leaf), pastBound(leaf.cell, bound, limit)]);
    if (!term) return any((items ?? []).map((item) => pastBound(item, bound, limit)));
    return bound === 'min' ? clearlyBelow(term, edge) : clearlyBelow(edge, term);
  });
}

/** Where some test of the tips of two shapes holds. */
export function whereBoth(before: Shape, after: Shape, holds: (before: Leaf, after: Leaf) => Test): Test {
  return where(before, (first) => where(after, (second) => holds(first, second)));
}

/** Where a result is no number. With `inArrays`, an array of numbers counts as one. */
export function noNumber(shape: Shape, inArrays: boolean): Test {
  return where(shape, (leaf) => {
    const items = inArrays ? itemsOf(leaf) : undefined;
    if (leaf === FAILED || numberIn(leaf) || (leaf.kind === 'known' && leaf.missed)) return NEVER;
    if (leaf.kind === 'unknown') return not(unknownTest('number', leaf.term));
    if (leaf.kind === 'rows' && inArrays) return all([hasRows(leaf), noNumber(leaf.cell, true)]);
    return items ? any(items.map((item) => noNumber(item, true))) : ALWAYS;
  });
}

/** The result wherever it is a number; undefined if nothing is known of it at times. */
export function amountIn(shape: Shape): Term | undefined {
  return numberIn(folded(withTips(shape, (leaf) => (leaf.kind === 'unknown' || numberIn(leaf) ? leaf : FAILED))));
}

/** Where two amounts are related in some way: the result, and the result for another value of one variable. */
function withTwin(shape: Shape, twin: Twin, holds: Relation): Test {
  const amount = (leaf: Leaf): Term | undefined => (leaf.kind === 'unknown' ? leaf.term : numberIn(leaf));
  const tips = folded(shape);
  const inTwin = (before: Term, after: Shape): Test => {
    if (after.kind === 'fork') return either(twin.of(after.test), inTwin(before, after.yes), inTwin(before, after.no));
    const term = amount(after);
    return term ? holds(before, twin.of(term)) : NEVER;
  };
  return where(tips, (leaf) => {
    const term = amount(leaf);
    return term ? inTwin(term, tips) : NEVER;
  });
}

export const falling = (shape: Shape, twin: Twin, mayFall: Relation): Test =>
  withTwin(shape, twin, (a, b) => all([mayFall(a, b), clearlyBelow(b, a)]));

export function multiplied(shape: Shape, twin: Twin): Test {
  return withTwin(shape, twin, (a, b) => {
    const [before, after] = [absolute(a), absolute(b)];
    return a.id === b.id
      ? NEVER
      : all([below(ZERO, before), clearlyBelow(affine(before, Ratio.whole(MOST_FACTOR)), after)]);
  });
}
