import { CHARACTERS_PER_STEP } from '../../values/context.js';
import { Num } from '../../values/number.js';
import type { Value } from '../../values/value.js';

/** Making a number or a small array counts as this many steps, so that the limit of steps also bounds memory. */
export const FRESH_VALUE_STEPS = 4;

/** What it costs to compare or hash one value. */
export function readingSteps(value: Value): number {
  if (value instanceof Num) return value.steps();
  return typeof value === 'string' ? 1 + value.length / CHARACTERS_PER_STEP : 1;
}
