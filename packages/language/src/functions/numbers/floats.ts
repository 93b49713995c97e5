import type { Context } from '../../values/context.js';
import { LARGEST_QUICK_ANGLE } from '../../values/float-math.js';
import { Num } from '../../values/number.js';
import { SERIES_STEPS } from '../../values/powers.js';

/** The steps that it costs to go to a float and back. */
export const FLOAT_STEPS = 40;

/** A calculation in floats as the `run` of a function of one number. */
export function inFloats(calculate: (value: number) => number): (value: Num, context: Context) => Num {
  return (value, context) => {
    const float = value.toNumber();
    context.spend(Math.abs(float) > LARGEST_QUICK_ANGLE ? SERIES_STEPS : FLOAT_STEPS);
    return Num.ofFloat(calculate(float));
  };
}
