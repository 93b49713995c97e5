/** What floats can be trusted with, for the small form of a number. */
import { movesAway, type Rounding } from './digits.js';

/** 10^22 is the largest power of ten that a float holds exactly. */
export const MAX_SCALE = 22;

const SAFE_WIDE = BigInt(Number.MAX_SAFE_INTEGER);
const LEAST_SAFE_WIDE = -SAFE_WIDE;
const TENS = Float64Array.from({ length: MAX_SCALE + 1 }, (_, exponent) => Number(`1e${exponent}`));

export function ten(exponent: number): number {
  return TENS[exponent] as number;
}

export function isSafe(whole: number): boolean {
  return Math.abs(whole) <= Number.MAX_SAFE_INTEGER;
}

export function fitsSmall(coefficient: bigint, scale: number): boolean {
  return scale >= 0 && scale <= MAX_SCALE && coefficient <= SAFE_WIDE && coefficient >= LEAST_SAFE_WIDE;
}

/** Below this size, an estimate that is right to 15 digits is off by far less than the margin. */
const LARGEST_ESTIMATE = 1e11;
const MARGIN = 1e-3;

/** The whole number that a value rounds to, unless it is too near to a whole or a half for its estimate to tell. */
export function roundByEstimate(estimate: number, rounding: Rounding): number | undefined {
  const kept = Math.trunc(estimate);
  const rest = Math.abs(estimate - kept);
  const isClear = Math.abs(estimate) < LARGEST_ESTIMATE && Math.abs(Math.abs(rest - 0.5) - 0.25) < 0.25 - MARGIN;
  if (!isClear) return undefined;
  return kept + (movesAway(rounding, estimate < 0, rest > 0.5) ? Math.sign(estimate) : 0);
}

/** The upper half of the bits of a float. The product of two halves is exact. */
function upperHalf(value: number): number {
  const spread = value * 134_217_729;
  return spread - (spread - value);
}

/**
 * The float nearest to `(whole + fraction) / divisor`, where only the fraction is an estimate. Undefined when it lies
 * too near the middle of two floats to tell.
 */
export function nearestQuotient(whole: number, fraction: number, divisor: number): number | undefined {
  const rough = whole / divisor;
  // Dekker's product gives exactly what multiplying back loses.
  const back = rough * divisor;
  const [a, b] = [upperHalf(rough), upperHalf(divisor)];
  const lost = a * b - back + a * (divisor - b) + (rough - a) * b + (rough - a) * (divisor - b);
  const left = whole - back - lost;
  const doubt = (Math.abs(left) + fraction) * 1e-14;
  const nearest = rough + (left + fraction - doubt) / divisor;
  return nearest === rough + (left + fraction + doubt) / divisor ? nearest : undefined;
}
