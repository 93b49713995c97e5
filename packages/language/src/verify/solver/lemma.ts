/** Small proofs about terms, which hold at every point and so may be built on. */
import { confine, constant } from '../terms/basics.js';
import { Ratio } from '../terms/ratio.js';
import { partsOf, type Term, type Test, type Variable } from '../terms/term.js';
import { ALWAYS, exactlyBelow, NEVER } from '../terms/tests.js';
import { search } from './search.js';

const MOST_REGIONS = 40;
const NOTHING: ReadonlySet<string> = new Set();

/** False also where a short search does not settle it. */
export function holdsNowhere(test: Test, checkTime: () => void): boolean {
  if (test === NEVER || test === ALWAYS) return test === NEVER;
  const variables = new Set<Variable>();
  for (const part of partsOf(test)) if (part.op === 'variable') variables.add(part.variable);
  const query = { test, variables: [...variables], start: [], isRepeatable: false };
  const work = search(query, { impossible: NOTHING, checkTime });
  for (let regions = 0; regions < MOST_REGIONS; regions++) {
    const step = work.next();
    if (step.done) return step.value === 'none';
  }
  return false;
}

/** Narrows the range of a term to one that does not go below a bound, if that can be proved. */
export function provedAtLeast(term: Term, bound: Ratio, checkTime: () => void): boolean {
  if (!term.range.low.below(bound)) return true;
  if (!holdsNowhere(exactlyBelow(term, constant(bound)), checkTime)) return false;
  confine(term, { low: bound, high: term.range.high });
  return true;
}

/** The same for the sign, which is what products and sums of the term go by. */
export function settleSign(term: Term, checkTime: () => void): void {
  const { low, high } = term.range;
  if (high.sign() <= 0 || provedAtLeast(term, Ratio.ZERO, checkTime)) return;
  if (holdsNowhere(exactlyBelow(constant(Ratio.ZERO), term), checkTime)) confine(term, { low, high: Ratio.ZERO });
}
