import { Run } from '../../packages/language/src/evaluate/run.js';
import { callBuiltin } from '../../packages/language/src/functions/call.js';
import { DateValue } from '../../packages/language/src/values/date.js';
import { ErrorValue } from '../../packages/language/src/values/error.js';

/** Calls a built-in with ready values, and counts its steps. What is thrown and is no error value is thrown on. */
export function callDirectly(builtin, args, environment = {}) {
  const run = new Run({ read: () => undefined, now: DateValue.parse('2026-01-15'), ...environment });
  let result;
  try {
    result = callBuiltin(builtin, args, run);
  } catch (thrown) {
    if (!(thrown instanceof ErrorValue)) throw thrown;
    result = thrown;
  }
  return { result, steps: run.limits.steps - run.steps };
}
