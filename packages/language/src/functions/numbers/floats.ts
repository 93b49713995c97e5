import type { Context } from '../../values/context.js';
import { Num } from '../../values/number.js';

/** The steps that it costs to go to a float and back. */
export const FLOAT_STEPS = 10;

/** A calculation in floats as the `run` of a function of one number. */
export function inFloats(calculate: (value: number) => number): (value: Num, context: Context) => Num {
  return (value, context) => {
    context.spend(FLOAT_STEPS);
    return Num.ofFloat(calculate(value.toNumber()));
  };
}
