/** The tests that hold where a formula breaks a promise. */
import type { Num } from '../values/number.js';
import type { Attempt, Failure } from './model/path.js';
import { unknownTest } from './model/scope.js';
import { folded, itemsOf, numberIn, numberTerm, where, type Leaf, type Shape } from './model/shape.js';
import { clearlyBelow, mayFall } from './terms/contrast.js';
import type { Term, Test } from './terms/term.js';
import { all, ALWAYS, any, NEVER } from './terms/tests.js';
import type { Bound } from './trial.js';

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
    if (!term) return any((items ?? []).map((item) => pastBound(item, bound, limit)));
    return bound === 'min' ? clearlyBelow(term, edge) : clearlyBelow(edge, term);
  });
}

/** Where some test of the tips of two shapes holds. */
export function whereBoth(before: Shape, after: Shape, holds: (before: Leaf, after: Leaf) => Test): Test {
  return where(before, (first) => where(after, (second) => holds(first, second)));
}

export function falling(before: Shape, after: Shape): Test {
  const amount = (leaf: Leaf): Term | undefined => (leaf.kind === 'unknown' ? leaf.term : numberIn(leaf));
  return whereBoth(folded(before), folded(after), (first, second) => {
    const [a, b] = [amount(first), amount(second)];
    return a && b ? all([mayFall(a, b), clearlyBelow(b, a)]) : NEVER;
  });
}
