import { CHARACTERS_PER_STEP, type Context } from '../../values/context.js';
import { DateValue, DAY_MS } from '../../values/date.js';
import { Num } from '../../values/number.js';
import type { Value } from '../../values/value.js';

/** Making a number or a small array counts as this many steps, so that the limit of steps also bounds memory. */
export const FRESH_VALUE_STEPS = 4;

/** Reading a number or a date from text, or a day number from a date with a time. */
export const CONVERSION_STEPS = 20;

/** What it costs to compare or hash one value. */
export function readingSteps(value: Value): number {
  if (value instanceof Num) return value.steps();
  if (value instanceof DateValue) return Number.isInteger(value.ms / DAY_MS) ? 2 : CONVERSION_STEPS;
  return typeof value === 'string' ? 1 + value.length / CHARACTERS_PER_STEP : 1;
}

/** What it costs to read a value as a number. */
export function amountSteps(value: Value): number {
  return readingSteps(value) + (value instanceof Num ? 0 : value instanceof DateValue ? 3 : CONVERSION_STEPS / 2);
}

/** A remainder of long numbers takes several times as long as reading them. */
export function remainderOf(value: Num, divisor: Num, context: Context): Num {
  context.spend(8 * (value.steps() + divisor.steps() - 2));
  return value.remainder(divisor);
}

/** What it costs to call a built-in, beyond working out its arguments and beyond its own work. */
export const callingSteps = (args: number): number => 3 + args;

/** What it costs to write a number or a date as text. */
export function writingSteps(value: Value): number {
  if (value instanceof Num) return 5 * value.steps();
  return value instanceof DateValue ? 2 * CONVERSION_STEPS : 0;
}

/** Two texts are read only as far as the shorter one, and a text is not read at all to tell it from a number. */
export function comparingSteps(left: Value, right: Value): number {
  const first = readingSteps(left);
  const second = readingSteps(right);
  return typeof left === 'string' || typeof right === 'string' ? Math.min(first, second) : Math.max(first, second);
}
