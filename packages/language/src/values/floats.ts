/** What floats can be trusted with, for the small form of a number. */
import { movesAway, type Rounding } from './digits.js';

/** 10^22 is the largest power of ten that a float holds exactly. */
export const MAX_SCALE = 22;

const SAFE_WIDE = BigInt(Number.MAX_SAFE_INTEGER);
const LEAST_SAFE_WIDE = -SAFE_WIDE;
const TENS = Float64Array.from({ length: MAX_SCALE + 1 }, (_, exponent) => Number(`1e${exponent}`));
const TENTHS = Float64Array.from({ length: 64 }, (_, exponent) => Number(`1e-${exponent}`));

export function ten(exponent: number): number {
  return TENS[exponent] as number;
}

/** The float nearest to a negative power of ten, or NaN if that is out of the usual range. */
export function tenToThe(exponent: number): number {
  return exponent < 0 && -exponent < TENTHS.length ? (TENTHS[-exponent] as number) : NaN;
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
