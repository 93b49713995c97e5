/** The tests that hold where two versions of a formula give different results. */
import { ERROR_CODES } from '../../values/error.js';
import type { Attempt, Failure } from '../model/path.js';
import { hasRows, isOfRows } from '../model/row-totals.js';
import { dateIn, FAILED, folded, itemsOf, numberIn, type Leaf, type Shape } from '../model/shape.js';
import { whereBoth } from '../promises.js';
import { choice } from '../terms/arithmetic.js';
import { constant, ZERO } from '../terms/basics.js';
import { clearlyBelow, mayDiffer, type Relation } from '../terms/contrast.js';
import { Ratio } from '../terms/ratio.js';
import type { Term, Test } from '../terms/term.js';
import { all, ALWAYS, any, NEVER, not } from '../terms/tests.js';
import { isSameResult } from './same-result.js';

/** 0 where nothing fails, and else a number for the code of the first failure. */
function codeTerm(failures: readonly Failure[]): Term {
  return failures.reduceRight((later, { when, code }) => {
    const own = typeof code === 'string' ? constant(Ratio.whole(ERROR_CODES.indexOf(code) + 1)) : code;
    return choice(when, own, later);
  }, ZERO);
}

/** A total may differ through any row, so for the cell of one row its parts say nothing. */
const mayDifferInRow: Relation = (a, b) => (a.id !== b.id && (isOfRows(a) || isOfRows(b)) ? ALWAYS : mayDiffer(a, b));

function leavesDiffer(before: Leaf, after: Leaf, differ: Relation): Test {
  if (before === FAILED || after === FAILED) return NEVER;
  if (before.kind === 'known' && after.kind === 'known')
    return isSameResult(before.value, after.value) ? NEVER : ALWAYS;
  for (const read of [numberIn, dateIn]) {
    const [a, b] = [read(before), read(after)];
    if (a && b) return all([differ(a, b), any([clearlyBelow(a, b), clearlyBelow(b, a)])]);
  }
  if (before.kind === 'rows' && after.kind === 'rows' && before.count.id === after.count.id)
    return all([hasRows(before), valuesDiffer(before.cell, after.cell, mayDifferInRow)]);
  const [items, others] = [itemsOf(before), itemsOf(after)];
  if (items && items.length === others?.length)
    return any(items.map((item, index) => valuesDiffer(item, others[index] as Shape, differ)));
  if (before.kind !== after.kind) return ALWAYS;
  return 'term' in before && 'term' in after
    ? differ(before.term, after.term)
    : before.kind === 'function'
      ? NEVER
      : ALWAYS;
}

function valuesDiffer(before: Shape, after: Shape, differ: Relation): Test {
  const [a, b] = [folded(before), folded(after)];
  if (a.kind !== 'fork' || b.kind !== 'fork' || a.test.id !== b.test.id)
    return whereBoth(a, b, (first, second) => leavesDiffer(first, second, differ));
  return any([all([a.test, valuesDiffer(a.yes, b.yes, differ)]), all([not(a.test), valuesDiffer(a.no, b.no, differ)])]);
}

/** Where the two fail differently, and where neither fails but their values differ. */
export function differing(before: Attempt, after: Attempt, readsRows: boolean): (() => Test)[] {
  const fails = (): Test => any([...before.failures, ...after.failures].map(({ when }) => when));
  const codesDiffer = (): Test => {
    const [a, b] = [codeTerm(before.failures), codeTerm(after.failures)];
    // Two rows may fail in two ways, and then one row does not show which comes first.
    const mayRace = readsRows && new Set(before.failures.map(({ code }) => code)).size > 1;
    return mayRace && a.id !== b.id ? ALWAYS : mayDiffer(a, b);
  };
  return [
    () => all([valuesDiffer(before.shape, after.shape, mayDiffer), not(fails())]),
    () => all([codesDiffer(), fails()]),
  ];
}
