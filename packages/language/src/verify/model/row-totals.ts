/** Terms for what the other rows of a subtable come to, from the term of the one row that is followed. */
import { holdsNowhere, settleSign } from '../solver/lemma.js';
import { add, choice, maximum, minimum, multiply } from '../terms/arithmetic.js';
import { ONE, opaque, ZERO } from '../terms/basics.js';
import { exactly, hull, scaled, type Interval } from '../terms/interval.js';
import { factsOf, isPlain, keepsSign, magnitude, type Facts } from '../terms/precision.js';
import { Ratio } from '../terms/ratio.js';
import { partsOf, type Behaviour, type Term, type Test } from '../terms/term.js';
import { all, exactlyBelow } from '../terms/tests.js';
import type { Failure } from './path.js';
import { held, LONG_LIST, type Scope } from './scope.js';
import type { Rows, Shape } from './shape.js';

const OTHER_ROWS = 'it depends on how the rows of a subtable combine, and only the bounds of each total are known';
/** The most by which adding one row can round a total, as a share of it. */
const ROUNDING = 1e-32;
/** How many earlier totals of a subtable a new one is compared with. */
const MOST_COMPARED = 6;

export const hasRows = ({ count }: Rows): Test => exactlyBelow(ZERO, count);
export const hasSeveral = ({ count }: Rows): Test => exactlyBelow(ONE, count);

export const isOfRows = (term: Term): boolean =>
  [...partsOf(term)].some((part) => part.op === 'opaque' && part.reason === OTHER_ROWS);

/**
 * Something of all the rows. It changes only if its arguments do in some row, which may then be the one followed. That
 * fails where it would take two rows to show: when each row is held against a total, or against the row that asks.
 */
export function ofRows(
  name: string,
  args: readonly Term[],
  known: Partial<Facts> & Behaviour = {},
  involvesOwnRow = false,
): Term {
  const isLoose = involvesOwnRow || args.some(isOfRows);
  const ids = isLoose ? args.map(({ id }) => id) : [];
  return opaque([name, ...ids].join(' '), args, OTHER_ROWS, { ...known, isLoose, isOfMany: true });
}

/** A function of all rows fails with any of them. So what a row reads may fail through another row, whatever the tests on the way say. */
export function failInOtherRows({ host }: Scope, rows: Rows, failures: readonly Failure[]): void {
  const { path, checkTime } = host;
  if (path.guard.id === hasRows(rows).id) return;
  for (const { code, when, origin } of failures) {
    if (holdsNowhere(when, checkTime)) continue;
    const elsewhere = ofRows('other row', [choice(when, ONE, ZERO)], {}, true);
    path.fail(code, all([hasSeveral(rows), exactlyBelow(elsewhere, ZERO)]), origin);
  }
}

/** The value of a term in a row that a function picks. */
export function inSomeRow(
  scope: Scope,
  rows: Rows,
  name: string,
  own: Term,
  more: readonly Term[] = [],
  direction = more.length === 0 ? 1 : 0,
): Term {
  settleSign(own, scope.host.checkTime);
  const { range, grain, denominator, least, error, share, stepless } = own;
  const facts = { range, grain, denominator, least, error, share, stepless, directions: [direction] };
  return ofRows(`${name} of ${rows.subtable}`, [own, rows.count, ...more], facts);
}

export function meanOf(scope: Scope, rows: Rows, own: Term, ...more: Term[]): Term {
  settleSign(own, scope.host.checkTime);
  const error = own.error + magnitude(own) * ROUNDING * (rows.count.range.high.toNumber() + 1);
  const facts = { range: own.range, error, stepless: own.stepless, directions: [more.length === 0 ? 1 : 0] };
  return ofRows(`mean of ${rows.subtable}`, [own, rows.count, ...more], facts);
}

/** What from one row to all but one add up to. */
function restFacts({ count }: Rows, own: Term, range: Interval = own.range): Partial<Facts> {
  return sumFacts(count.range.high.minus(Ratio.ONE).max(Ratio.ONE), own, range);
}

/** The sum of one item or more of a long array, from the term of any one. */
export function sumOfRepeated(count: Term, own: Term): Term {
  if (own.op === 'constant' && isPlain(own)) return multiply(count, own);
  const sign =
    own.error > 0 && !keepsSign(own) ? 0 : own.range.low.sign() >= 0 ? 1 : own.range.high.sign() <= 0 ? -1 : 0;
  const isLoose = [...partsOf(own)].some((part) => part.op === 'opaque' && part.name.startsWith('sum of'));
  const facts = { ...sumFacts(count.range.high.max(Ratio.ONE), own, own.range), directions: [1, sign], isLoose };
  return opaque('sum of many', [own, count], LONG_LIST, { ...facts, isOfMany: true });
}

function sumFacts(most: Ratio, own: Term, range: Interval): Partial<Facts> {
  const total = factsOf({ range: hull(range, scaled(range, most)), grain: own.grain, stepless: own.stepless });
  const rounding = isPlain(own) && isPlain(total) ? 0 : ROUNDING * most.toNumber();
  const hasOneSign = range.low.sign() >= 0 || range.high.sign() <= 0;
  const error = own.error * most.toNumber() + magnitude(total) * rounding * 4;
  return {
    ...total,
    error,
    least: hasOneSign ? own.least : 0,
    share: hasOneSign ? own.share + rounding * 4 : Infinity,
  };
}

export function totalOf(scope: Scope, rows: Rows, own: Term): Shape {
  const { checkTime, totals } = scope.host;
  if (own.op === 'constant' && isPlain(own)) return held(scope, 'total', [own, rows.count], multiply(rows.count, own));
  const earlier = totals.get(rows.subtable) ?? new Map<string, { own: Term; rest: Term }>();
  totals.set(rows.subtable, earlier);
  let rest = earlier.get(own.id)?.rest;
  if (!rest) {
    settleSign(own, checkTime);
    rest = ofRows(`rest of ${rows.subtable}`, [own, rows.count], { ...restFacts(rows, own), directions: [1, 0] });
    // What is no more than something else in every row is no more in all, as a discount is to its price.
    for (const other of rest.op === 'opaque' && !rest.isLoose ? [...earlier.values()].slice(-MOST_COMPARED) : []) {
      if (!isPlain(other.rest) || !isPlain(rest)) continue;
      if (holdsNowhere(exactlyBelow(other.own, own), checkTime)) rest = minimum(rest, other.rest);
      else if (holdsNowhere(exactlyBelow(own, other.own), checkTime)) rest = maximum(rest, other.rest);
    }
    earlier.set(own.id, { own, rest });
  }
  const total = choice(hasRows(rows), add(own, choice(hasSeveral(rows), rest, ZERO)), ZERO);
  return held(scope, 'total', [own, rows.count], total);
}

/** The total of the followed row and those above it. */
export function totalSoFar(scope: Scope, rows: Rows, own: Term): Shape {
  settleSign(own, scope.host.checkTime);
  const facts = restFacts(rows, own, hull(own.range, exactly(Ratio.ZERO)));
  const above = ofRows(`above in ${rows.subtable}`, [own, rows.count], facts, true);
  return held(scope, 'running total', [own, rows.count], add(own, choice(hasSeveral(rows), above, ZERO)));
}
