import type { Context } from '../../values/context.js';
import { isCatchable } from '../../values/error.js';
import type { Result, Value } from '../../values/value.js';

/** Wording an error and throwing it takes about as long as this many additions. */
const ERROR_STEPS = 100;

/** Calculates a lazy argument, and gives its error as a result if a formula may recover from it. */
export function attempt(calculate: () => Value, context: Context): Result {
  try {
    return calculate();
  } catch (thrown) {
    if (!isCatchable(thrown)) throw thrown;
    context.spend(ERROR_STEPS);
    return thrown;
  }
}
