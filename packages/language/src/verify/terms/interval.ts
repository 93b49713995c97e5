import { Ratio } from './ratio.js';

/** All numbers from `low` to `high`, both included. */
export interface Interval {
  readonly low: Ratio;
  readonly high: Ratio;
}

export const exactly = (value: Ratio): Interval => ({ low: value, high: value });
export const around = (size: Ratio): Interval => ({ low: size.negated(), high: size });
export const isPoint = ({ low, high }: Interval): boolean => low.equals(high);
export const isEmpty = ({ low, high }: Interval): boolean => high.below(low);
export const widthOf = ({ low, high }: Interval): Ratio => high.minus(low);
export const sizeOf = ({ low, high }: Interval): Ratio => low.abs().max(high.abs());
export const holdsZero = ({ low, high }: Interval): boolean => low.sign() <= 0 && high.sign() >= 0;
export const holds = ({ low, high }: Interval, value: Ratio): boolean => !value.below(low) && !high.below(value);
export const clamped = (value: Ratio, { low, high }: Interval): Ratio => value.max(low).min(high);

export const sum = (a: Interval, b: Interval): Interval => ({ low: a.low.plus(b.low), high: a.high.plus(b.high) });
export const hull = (a: Interval, b: Interval): Interval => ({ low: a.low.min(b.low), high: a.high.max(b.high) });
export const overlap = (a: Interval, b: Interval): Interval => ({ low: a.low.max(b.low), high: a.high.min(b.high) });
export const larger = (a: Interval, b: Interval): Interval => ({ low: a.low.max(b.low), high: a.high.max(b.high) });
export const floored = ({ low, high }: Interval): Interval => ({ low: low.floor(), high: high.floor() });

export function scaled({ low, high }: Interval, factor: Ratio): Interval {
  const [first, second] = [low.times(factor), high.times(factor)];
  return factor.sign() < 0 ? { low: second, high: first } : { low: first, high: second };
}

export function product(a: Interval, b: Interval): Interval {
  if (a.low.sign() >= 0 && b.low.sign() >= 0) return { low: a.low.times(b.low), high: a.high.times(b.high) };
  return hull(scaled(a, b.low), scaled(a, b.high));
}

export function square(interval: Interval): Interval {
  const { low, high } = product(interval, interval);
  return { low: low.max(Ratio.ZERO), high };
}

/** One over each number. Where the interval holds 0, that gives 0, and no other number is nearer to it than `least`. */
export function inverse(interval: Interval, least = Ratio.ONE): Interval {
  const { low, high } = interval;
  if (!holdsZero(interval)) return { low: Ratio.ONE.over(high), high: Ratio.ONE.over(low) };
  return { low: Ratio.whole(low.sign()).over(least), high: Ratio.whole(high.sign()).over(least) };
}

/** The part of an interval from its first to its last number of the form `origin + n × step`. */
export function onSteps({ low, high }: Interval, origin: Ratio, step: Ratio): Interval {
  return { low: low.minus(origin).ceiling(step).plus(origin), high: high.minus(origin).floor(step).plus(origin) };
}

/** The number that is quickest to read: 0, else a whole number with many zeros, else one with few decimals. */
export function roundest(interval: Interval): Ratio {
  const { low, high } = interval;
  if (holdsZero(interval)) return Ratio.ZERO;
  if (isPoint(interval)) return low;
  if (high.sign() < 0) return roundest({ low: high.negated(), high: low.negated() }).negated();
  for (let exponent = String(low.floor().top).length - 1; ; exponent--) {
    const candidate = low.ceiling(Ratio.tenTo(exponent));
    if (!high.below(candidate)) return candidate;
  }
}

const FINEST = Ratio.tenTo(-60);

/** Rounded outward once its fractions grow long, which would make every later step slower. */
export function shortened(interval: Interval): Interval {
  const { low, high } = interval;
  const isLong = ({ bottom }: Ratio): boolean => bottom > FINEST.bottom;
  if (!isLong(low) && !isLong(high)) return interval;
  return { low: isLong(low) ? low.floor(FINEST) : low, high: isLong(high) ? high.ceiling(FINEST) : high };
}
