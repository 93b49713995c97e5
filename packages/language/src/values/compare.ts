import { DateValue } from './date.js';
import { describe } from './display.js';
import { fail } from './error.js';
import { Num } from './number.js';
import type { Value } from './value.js';

/** Whether `=` can take this value. */
export function isComparable(value: Value): boolean {
  return typeof value !== 'object' || value === null || value instanceof Num || value instanceof DateValue;
}

/** Strict equality that never fails: arrays, records and functions equal nothing. */
export function isSame(left: Value, right: Value): boolean {
  if (left instanceof Num) {
    return right instanceof Num ? left.equals(right) : right instanceof DateValue && left.equals(right.toDayNumber());
  }
  if (left instanceof DateValue) {
    return right instanceof DateValue ? left.ms === right.ms : right instanceof Num && isSame(right, left);
  }
  return left === right && isComparable(left);
}

/** FormulaScript's `=`. */
export function equals(left: Value, right: Value): boolean {
  if (isComparable(left) && isComparable(right)) return isSame(left, right);
  return fail('#VALUE!', `Only single values can be compared, not ${describe(isComparable(left) ? right : left)}.`);
}
