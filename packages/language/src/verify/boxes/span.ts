/** Intervals in floats, rounded outward, so that the exact value always lies within. They are far quicker than fractions. */
import { Num } from '../../values/number.js';
import { EMPTY } from '../solver/view.js';
import type { Interval } from '../terms/interval.js';
import { Ratio } from '../terms/ratio.js';

export interface Span {
  readonly low: number;
  readonly high: number;
}

const ROUNDING = 4 * Number.EPSILON;
/** Below this, floats lose digits, and a product may be flushed to 0. */
const TINY = 1e-290;

export const NOUGHT: Span = { low: 0, high: 0 };
export const ANY: Span = { low: -Infinity, high: Infinity };

const down = (value: number): number =>
  Number.isNaN(value) ? -Infinity : Math.min(value - Math.abs(value) * ROUNDING || 0, Number.MAX_VALUE);
const up = (value: number): number => -down(-value);
const areWhole = (a: number, b: number, result: number): boolean =>
  Number.isSafeInteger(result) && Number.isInteger(a) && Number.isInteger(b);

function lowerSum(a: number, b: number): number {
  const total = a + b;
  return a === 0 || b === 0 || areWhole(a, b, total) ? total : down(total);
}

function lowerProduct(a: number, b: number): number {
  if (a === 0 || b === 0) return 0;
  const product = a * b;
  if (Math.abs(product) < TINY) return a > 0 === b > 0 ? 0 : -TINY;
  return areWhole(a, b, product) ? product : down(product);
}

function lowerFloat(value: Ratio): number {
  const float = value.toNumber();
  if (value.bottom === 1n && Number.isSafeInteger(float)) return float;
  return Math.abs(float) < TINY ? (value.sign() > 0 ? 0 : -TINY) : down(float);
}

export const spanOf = ({ low, high }: Interval): Span => ({ low: lowerFloat(low), high: -lowerFloat(high.negated()) });
export const spanAt = (value: Ratio): Span => spanOf({ low: value, high: value });

/** The part of an interval that a span covers. */
export function intervalOf({ low, high }: Span, outer: Interval): Interval {
  const exact = (value: number, end: Ratio): Ratio =>
    Math.abs(value) < 1e300 ? Ratio.ofNum(Num.of(value)).max(outer.low).min(outer.high) : end;
  const widened = (value: number): number => (Number.isInteger(value) ? value : down(value));
  return { low: exact(widened(low), outer.low), high: exact(-widened(-high), outer.high) };
}

export const negated = ({ low, high }: Span): Span => ({ low: -high, high: -low });
export const sum = (a: Span, b: Span): Span => ({ low: lowerSum(a.low, b.low), high: -lowerSum(-a.high, -b.high) });
export const difference = (a: Span, b: Span): Span => ({
  low: lowerSum(a.low, -b.high),
  high: -lowerSum(-a.high, b.low),
});
export const hull = (a: Span, b: Span): Span => ({ low: Math.min(a.low, b.low), high: Math.max(a.high, b.high) });
export const larger = (a: Span, b: Span): Span => ({ low: Math.max(a.low, b.low), high: Math.max(a.high, b.high) });
export const widenedBy = ({ low, high }: Span, amount: number): Span => ({
  low: down(low - amount),
  high: up(high + amount),
});
export const holdsZero = ({ low, high }: Span): boolean => low <= 0 && high >= 0;

export function product(a: Span, b: Span): Span {
  if (a.low >= 0 && b.low >= 0) return { low: lowerProduct(a.low, b.low), high: -lowerProduct(-a.high, b.high) };
  const lowest = (x: number, y: number): number =>
    Math.min(lowerProduct(x, b.low), lowerProduct(x, b.high), lowerProduct(y, b.low), lowerProduct(y, b.high));
  return { low: lowest(a.low, a.high), high: -lowest(-a.low, -a.high) };
}

/** One over each number. That of 0 is 0, and no other number is nearer to 0 than `least`. */
export function inverse(span: Span, least: number): Span {
  const { low, high } = span;
  if (!holdsZero(span)) return { low: down(1 / high), high: up(1 / low) };
  return { low: low < 0 ? down(-1 / least) : 0, high: high > 0 ? up(1 / least) : 0 };
}

/** Throws `EMPTY` if they have nothing in common. */
export function within(a: Span, b: Span): Span {
  if (a.low >= b.low && a.high <= b.high) return a;
  const shared = { low: Math.max(a.low, b.low), high: Math.min(a.high, b.high) };
  if (shared.low > shared.high) throw EMPTY;
  return shared;
}

/** The same for values that are `origin` plus a multiple of `step`. */
export function onSteps(span: Span, step: Span | undefined, origin = NOUGHT): Span {
  if (!step) return span;
  const counts = product(difference(span, origin), inverse(step, 0));
  if (!(counts.low > -1e14 && counts.high < 1e14)) return span;
  const whole = { low: Math.ceil(counts.low) || 0, high: Math.floor(counts.high) || 0 };
  if (whole.low > whole.high) throw EMPTY;
  return within(sum(product(whole, step), origin), span);
}
