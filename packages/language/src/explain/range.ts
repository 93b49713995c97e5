import type { Input } from '../form/input.js';
import { Num } from '../values/number.js';

/** The numbers that a slider and a curve run over. */
export interface InputRange {
  readonly min: Num;
  readonly max: Num;
  /** Absent when any decimal is possible. */
  readonly step: Num | undefined;
}

/** An end that is not declared lies about this many times as far from zero as the values seen so far. */
const ROOM = 3;
const LARGEST_GUESS = 1e300;

/** The least of 1, 2, 5, 10, 20 and so on that is no less than a size. */
export function roundSize(size: number): Num {
  const exponent = Math.floor(Math.log10(Math.min(Math.max(size, 1 / LARGEST_GUESS), LARGEST_GUESS)));
  const digit = [1, 2, 5].find((each) => Number(`${each}e${exponent}`) >= size) ?? 10;
  return Num.parse(`${digit}e${exponent}`) as Num;
}

/** The declared range, with any missing end chosen to leave room around some typical values. */
export function rangeOf(input: Pick<Input, 'min' | 'max' | 'step'> | undefined, typical: readonly Num[]): InputRange {
  const [low, high] = [input?.min, input?.max].map((bound) => (bound instanceof Num ? bound : undefined));
  const step = input?.step;
  const known = [...typical, low ?? Num.ZERO, high ?? Num.ZERO].map((value) => value.toNumber());
  const largest = Math.max(...known.map(Math.abs));
  const reach = roundSize(Math.max(largest === 0 ? 100 : largest * ROOM, (step?.toNumber() ?? 0) * 10));
  // Without a minimum, steps count from zero.
  const below = (step ? reach.dividedBy(step).round().times(step) : reach).negated();
  const goesBelowZero = Math.min(...known) < 0 || (high !== undefined && high.sign() <= 0);
  const min = low ?? (goesBelowZero ? below : Num.ZERO);
  const max = high ?? reach;
  return { min, max: max.compare(min) < 0 ? min : max, step };
}

/** What a slider moves by: the declared step, or a power of ten that gives it some hundreds of positions. */
export function sliderStep({ min, max, step }: InputRange, typical: readonly Num[]): Num {
  if (step) return step;
  const width = max.toNumber() - min.toNumber();
  const exponent = width > 0 && width < Infinity ? Math.floor(Math.log10(width)) - 2 : 0;
  const counts = width >= 10 && [min, ...typical].every((value) => value.isInteger());
  return Num.parse(`1e${counts ? Math.max(exponent, 0) : exponent}`) as Num;
}
