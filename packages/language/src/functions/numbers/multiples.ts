import { Num, type Rounding } from '../../values/number.js';

/** Rounds the count of steps in a value. As in spreadsheets, a step of zero gives zero. */
export function roundToMultiple(value: Num, step: Num, rounding: Rounding): Num {
  if (step.isZero()) return Num.ZERO;
  return value.dividedBy(step).round(0, rounding).times(step);
}
