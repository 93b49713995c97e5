import type { Context } from '../../values/context.js';
import { LONG_STEPS, Num, type Rounding } from '../../values/number.js';

/** Rounds the count of steps in a value. As in spreadsheets, a step of zero gives zero. */
export function roundToMultiple(value: Num, step: Num, rounding: Rounding, context: Context): Num {
  if (step.isZero()) return Num.ZERO;
  context.spend(2 * LONG_STEPS);
  return value.dividedBy(step).round(0, rounding).times(step);
}
