import { Num } from './number.js';
import { isArray, type Result, type Value } from './value.js';

/** A result with each number as a float would hold it. */
export function nearestFloats<T extends Result>(result: T): T | Value {
  if (result instanceof Num) return result.steps() === 1 ? result : Num.of(result.toNumber());
  return isArray(result) ? result.map(nearestFloats) : result;
}
