/**
 * Which arithmetic numbers are calculated in. It holds for the length of one call, so that every operator, total and
 * lookup follows it without being told.
 */
import type { Rounding } from './digits.js';

/** `float` is a model of the platforms: IEEE doubles, as in plain JavaScript. */
export type Arithmetic = 'decimal' | 'float';

export let usesFloats = false;

/** `run` must be over when it returns, and must keep nothing that it works out for the other arithmetic to find. */
export function calculatingIn<T>(arithmetic: Arithmetic | undefined, run: () => T): T {
  const before = usesFloats;
  usesFloats = arithmetic === 'float';
  try {
    return run();
  } finally {
    usesFloats = before;
  }
}

const TO_WHOLE: Readonly<Record<Rounding, (value: number) => number>> = {
  nearest: (value) => Math.sign(value) * Math.round(Math.abs(value)),
  up: (value) => Math.sign(value) * Math.ceil(Math.abs(value)),
  down: Math.trunc,
  ceiling: Math.ceil,
  floor: Math.floor,
};

const MOST_PLACES = 308;

/** Scales, rounds and divides. A number that is too large to scale has no such decimals. */
export function roundFloat(value: number, places: number, rounding: Rounding): number {
  if (places === 0) return TO_WHOLE[rounding](value);
  const factor = Number(`1e${Math.max(-MOST_PLACES, Math.min(places, MOST_PLACES))}`);
  return Number.isFinite(value * factor) ? TO_WHOLE[rounding](value * factor) / factor : value;
}
