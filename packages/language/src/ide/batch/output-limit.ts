import type { Refusal } from '../../settings/edit.js';
import { Num } from '../../values/number.js';
import { isArray, RecordValue, type Result } from '../../values/value.js';

const MOST_PRINTED = 100_000_000;
/** About what JSON puts around each value. */
const WRAPPING = 28;

/**
 * Refuses values that together are too long to write out. Each is within the limits, but they may share their parts, or
 * be a million numbers of 300 digits.
 */
export function tooLongToPrint(results: readonly Result[]): Refusal | undefined {
  let left = MOST_PRINTED;
  const fits = (result: Result): boolean => {
    left -= WRAPPING + (typeof result === 'string' || result instanceof Num ? result.toString().length : 0);
    if (left < 0) return false;
    if (isArray(result)) return result.every(fits);
    return !(result instanceof RecordValue) || [...result.fields].flat().every(fits);
  };
  return results.every(fits)
    ? undefined
    : { reason: 'The values are past the limit of 100,000,000 characters of output.' };
}
