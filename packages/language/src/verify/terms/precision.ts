/**
 * How far the evaluator's 34 digits can stray from exact arithmetic, and when its 28-digit comparisons are certain to
 * come out as exact ones would. The bounds here are floats, each with a wide margin.
 */
import { holdsZero, inverse, isPoint, product, shortened, sizeOf, square, sum, type Interval } from './interval.js';
import { Ratio } from './ratio.js';

export interface Facts {
  readonly range: Interval;
  /** The exact value is a whole multiple of this. */
  readonly grain: Ratio | undefined;
  /** As a fraction, the exact value has no larger denominator. */
  readonly denominator: number;
  /** The exact value is 0, or at least this far from it. */
  readonly least: number;
  /** The most by which the evaluator's value differs from the exact one: as an amount, and as a share of it. */
  readonly error: number;
  readonly share: number;
  /** It depends on an input without a step. */
  readonly stepless: boolean;
}

/** Proofs cover an input without a step to this many decimals. */
export const COVERED_PLACES = 12;
export const FINEST_STEP = Ratio.tenTo(-COVERED_PLACES);
/** One unit in the last digit that is carried, and in the last that is seen, as shares of the number. */
const CARRIED = 1e-33;
export const SEEN = 1e-27;
/** An error below this share cannot change how a number of up to 28 digits is seen. */
const UNSEEN = 4e-29;
const MARGIN = 1.001;
/** A finer grain than one over this settles no comparison, and is slow to work with. */
const LONGEST_GRAIN = 10n ** 70n;

export const magnitude = ({ range }: Pick<Facts, 'range'>): number => sizeOf(range).toNumber() * MARGIN;

/** A power of ten at or below a float, and one at or above it. */
export const ratioBelow = (value: number): Ratio =>
  value > 1e-300 ? Ratio.tenTo(Math.floor(Math.log10(Math.min(value, 1e300) / MARGIN))) : Ratio.ZERO;
export const ratioAbove = (value: number): Ratio =>
  value === 0 ? Ratio.ZERO : Ratio.tenTo(Math.ceil(Math.log10(Math.min(value, 1e307) * MARGIN)));

/** Fills in what follows from the facts that are given. */
export function factsOf(given: Pick<Facts, 'range'> & Partial<Facts>): Facts {
  const { range, grain, error = 0, stepless = false } = given;
  const denominator = Math.min(given.denominator ?? Infinity, grain ? Number(grain.bottom) : Infinity);
  const distance = holdsZero(range) ? 0 : range.low.abs().min(range.high.abs()).toNumber() / MARGIN;
  const least = Math.max(given.least ?? 0, distance, 1 / denominator / MARGIN, (grain?.toNumber() ?? 0) / MARGIN);
  const share = error === 0 ? 0 : Math.min(given.share ?? Infinity, error / distance);
  return { range, grain, denominator, least, error, share, stepless };
}

function fitsDigits(facts: Facts): boolean {
  return facts.grain !== undefined && (magnitude(facts) + 1e-9) * 10 ** facts.grain.places() < 1e27;
}

/** The evaluator holds the exact value, and comparisons see all of it. */
export function isPlain(facts: Facts): boolean {
  if (facts.error > 0) return false;
  return (
    fitsDigits(facts) || (isPoint(facts.range) && Ratio.ofNum(facts.range.low.toNum().seen()).equals(facts.range.low))
  );
}

/** The facts of a result once the evaluator has rounded it to the digits that it carries. */
function carried(exact: Facts): Facts {
  if (exact.error === 0 && fitsDigits(exact)) return exact;
  const error = (exact.error + magnitude(exact) * CARRIED + 1e-300) * MARGIN;
  // What is very near to zero may be flushed to it.
  return factsOf({ ...exact, error, share: exact.least < 1e-290 ? Infinity : (exact.share + CARRIED) * MARGIN });
}

const sharedGrain = (a: Facts, b: Facts): Ratio | undefined => a.grain && b.grain && a.grain.sharedUnit(b.grain);

/** Two exact values are equal, or at least this far apart. */
export function gapBetween(a: Facts, b: Facts): Ratio {
  return sharedGrain(a, b) ?? ratioBelow(1 / (a.denominator * b.denominator));
}

/** Values that differ in exact arithmetic are seen to differ, in the same direction. */
function staysApart(a: Facts, b: Facts): boolean {
  const size = Math.min(magnitude(a), magnitude(b));
  const near = ({ error, share }: Facts): number => (share < 0.1 ? Math.min(error, share * size * 2) : error);
  return gapBetween(a, b).toNumber() > 4 * (near(a) + near(b) + size * SEEN);
}

function staysEqual(a: Facts, b: Facts): boolean {
  if (isPlain(a) && !isPlain(b)) return staysEqual(b, a);
  if (isPlain(b)) return a.share < UNSEEN || (!holdsZero(b.range) && a.error < b.least * UNSEEN);
  // A fraction with a small denominator keeps clear of the halves at which the 28th digit turns.
  const denominator = Math.min(a.denominator, b.denominator);
  return denominator < 1e4 && magnitude(a) < 1e12 && (a.share + b.share) * denominator < UNSEEN;
}

export const keepsSign = ({ share }: Facts): boolean => share < 0.1;

/** The evaluator orders the two as exact arithmetic does. */
export function comparesExactly(a: Facts, b: Facts): boolean {
  const againstZero = (zero: Facts, other: Facts): boolean =>
    zero.error === 0 && sizeOf(zero.range).sign() === 0 && keepsSign(other);
  if (againstZero(a, b) || againstZero(b, a) || (isPlain(a) && isPlain(b))) return true;
  return staysApart(a, b) && staysEqual(a, b);
}

/** The evaluator rounds it to a unit as exact arithmetic does. */
export function roundsExactly(facts: Facts, unit: Ratio): boolean {
  const size = sizeOf(facts.range).plus(unit);
  const turns = factsOf({ range: { low: size.negated(), high: size }, grain: unit.times(Ratio.HALF) });
  return isPlain(facts) || comparesExactly(facts, turns);
}

/** Rounding moves it by too little to matter to any price: under 1e-12, or past its 24th digit. */
export const isNearlyExact = ({ error, share }: Facts): boolean => error < 1e-13 || share < 1e-25;

export function negatedFacts(facts: Facts): Facts {
  return { ...facts, range: { low: facts.range.high.negated(), high: facts.range.low.negated() } };
}

export function sumFacts(a: Facts, b: Facts): Facts {
  const oneSign =
    (a.range.low.sign() >= 0 && b.range.low.sign() >= 0) || (a.range.high.sign() <= 0 && b.range.high.sign() <= 0);
  // A difference is 0 when its operands are seen as equal.
  const cancelled = oneSign || staysApart(a, b) ? 0 : Math.min(magnitude(a), magnitude(b)) * SEEN * 2;
  return carried(
    factsOf({
      range: sum(a.range, b.range),
      grain: sharedGrain(a, b),
      denominator: a.denominator * b.denominator,
      least: oneSign ? Math.min(a.least, b.least) : 0,
      error: (a.error + b.error) * MARGIN + cancelled,
      share: oneSign ? Math.max(a.share, b.share) : Infinity,
      stepless: a.stepless || b.stepless,
    }),
  );
}

export function productFacts(a: Facts, b: Facts): Facts {
  const grain = a.grain && b.grain && a.grain.times(b.grain);
  return carried(
    factsOf({
      range: shortened(a === b ? square(a.range) : product(a.range, b.range)),
      grain: grain && grain.bottom < LONGEST_GRAIN ? grain : undefined,
      denominator: a.denominator * b.denominator,
      least: a.least * b.least,
      error: a.error * magnitude(b) + b.error * magnitude(a) + a.error * b.error,
      share: keepsSign(a) && keepsSign(b) ? a.share + b.share + a.share * b.share : Infinity,
      stepless: a.stepless || b.stepless,
    }),
  );
}

/** Undefined when the divisor may come so near to zero that rounding decides the quotient. */
export function quotientFacts(a: Facts, b: Facts, zeroIsExact: boolean): Facts | undefined {
  const share = b.error === 0 ? 0 : Math.min(b.share, zeroIsExact ? b.error / b.least : Infinity) * 2;
  if (!(share < 0.1 && b.least > 1e-200)) return undefined;
  const reciprocal = factsOf({
    range: inverse(b.range, ratioBelow(b.least)),
    grain: isPoint(b.range) && !holdsZero(b.range) ? Ratio.ONE.over(b.range.low).abs() : undefined,
    denominator: Math.max(1, magnitude(b) * b.denominator || 1),
    least: 1 / (magnitude(b) || 1),
    error: share / b.least,
    share,
    stepless: b.stepless,
  });
  return productFacts(a, reciprocal);
}

/** The facts of a value that is one of two. `compared` is for when the evaluator takes the one that it sees as larger. */
export function eitherFacts(a: Facts, b: Facts, range: Interval, compared: boolean): Facts {
  const mistaken = compared && !staysApart(a, b) ? SEEN * 2 : 0;
  const share = Math.max(a.share, b.share);
  return factsOf({
    range,
    grain: sharedGrain(a, b),
    denominator: Math.max(a.denominator, b.denominator),
    least: Math.min(a.least, b.least),
    error: Math.max(a.error, b.error) + mistaken * Math.min(magnitude(a), magnitude(b)),
    share: compared && share >= 0.1 ? Infinity : share * MARGIN + mistaken,
    stepless: a.stepless || b.stepless,
  });
}

/** The most by which what the evaluator sees can differ from an exact value in a range. */
export function blurOf({ error, share }: Facts, range: Interval): Ratio {
  const size = magnitude({ range });
  return ratioAbove((share < 0.1 ? Math.min(error, share * size) : error * 2) + size * SEEN);
}

/** Where the value that the evaluator sees lies, when the exact one lies in a range. */
export function blurred(facts: Facts, range: Interval): Interval {
  const at = (end: Ratio): Ratio => blurOf(facts, { low: end, high: end });
  return { low: range.low.minus(at(range.low)), high: range.high.plus(at(range.high)) };
}
