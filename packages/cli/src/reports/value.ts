import { display } from '@formulascript/language/values/display.js';
import { Num } from '@formulascript/language/values/number.js';
import { isArray, RecordValue, type Result } from '@formulascript/language/values/value.js';
import { Refusal } from '../status.js';

/** A value on one line as a formula would write it: a number has every digit and no grouping. */
export function exact(result: Result, length = Infinity): string {
  return result instanceof Num ? result.toString() : display(result, length);
}

const MOST_PRINTED = 100_000_000;
/** About what JSON puts around each value. */
const WRAPPING = 28;

/**
 * Refuses values that together are too long to write out. Each is within the limits, but they may share their parts, or
 * be a million numbers of 300 digits.
 */
export function assertPrintable(results: Iterable<Result>): void {
  let left = MOST_PRINTED;
  const count = (result: Result): void => {
    left -= WRAPPING + (typeof result === 'string' || result instanceof Num ? result.toString().length : 0);
    if (left < 0) throw new Refusal('The values are past the limit of 100,000,000 characters of output.');
    if (isArray(result)) result.forEach(count);
    if (result instanceof RecordValue) [...result.fields].flat().forEach(count);
  };
  for (const result of results) count(result);
}
