/** Small proofs about terms, which hold at every point and so may be built on. */
import { isProved, provingNever } from '../boxes/prove.js';
import { confine, constant } from '../terms/basics.js';
import { Ratio } from '../terms/ratio.js';
import { partsOf, type Term, type Test } from '../terms/term.js';
import { ALWAYS, exactlyBelow, NEVER } from '../terms/tests.js';
import { search, type Answer, type Query } from './search.js';

const BOX_WORK = 20_000;
/** The exact search gets so many regions for a test of up to so many parts. On larger ones it is too slow, as it is on curves. */
const [MOST_REGIONS, MOST_PARTS] = [16, 100];
const NOTHING: ReadonlySet<string> = new Set();

/** A search that gives up early. */
export function* searchBriefly(query: Query, checkTime: () => void): Generator<undefined, Answer, undefined> {
  const work = search(query, { impossible: NOTHING, checkTime });
  const size = [...partsOf(query.test)].reduce((total, { op }) => total + (op === 'curve' ? MOST_PARTS / 2 : 1), 0);
  for (let regions = size > MOST_PARTS ? 0 : MOST_REGIONS; regions > 0; regions--) {
    const step = work.next();
    if (step.done) return step.value;
    yield;
  }
  return 'open';
}

/** False also where a short search does not settle it. */
export function holdsNowhere(test: Test, checkTime: () => void): boolean {
  if (test === NEVER || test === ALWAYS) return test === NEVER;
  if (isProved(provingNever(test), BOX_WORK, checkTime)) return true;
  const variables = new Set([...partsOf(test)].flatMap((part) => (part.op === 'variable' ? [part.variable] : [])));
  const work = searchBriefly({ test, variables: [...variables], start: [], isRepeatable: false }, checkTime);
  for (;;) {
    const step = work.next();
    if (step.done) return step.value === 'none';
  }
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
