import { toJson } from '../../values/json.js';
import type { Result } from '../../values/value.js';

/** Errors are the same if their codes are. */
export function isSameResult(before: Result, after: Result): boolean {
  const [a, b] = [toJson(before), toJson(after)];
  return a.type === 'error' && b.type === 'error' ? a.code === b.code : JSON.stringify(a) === JSON.stringify(b);
}
