import { isComparable } from '../../values/compare.js';
import type { Context } from '../../values/context.js';
import { DateValue } from '../../values/date.js';
import { Num } from '../../values/number.js';
import type { Value } from '../../values/value.js';
import { oncePerArray } from './remember.js';
import { readingSteps } from './work.js';

/** Hashing a value takes about as long as this many additions. */
const HASH_STEPS = 4;

/** A map in which two keys are the same exactly when `isSame` says so. Arrays, records and functions are never found. */
export class ValueMap<T> {
  private readonly numbers = new Map<Value, T>();
  private readonly others = new Map<Value, T>();

  get(key: Value, context: Context): T | undefined {
    const digits = digitsOf(key);
    context.spend(HASH_STEPS + (key instanceof Num ? 3 * key.steps() : readingSteps(key)));
    return digits === undefined ? this.others.get(key) : this.numbers.get(digits);
  }

  /** Its work is not counted, as it follows a `get` of the same key. */
  set(key: Value, entry: T): void {
    const digits = digitsOf(key);
    if (digits !== undefined) this.numbers.set(digits, entry);
    else if (isComparable(key)) this.others.set(key, entry);
  }
}

function digitsOf(key: Value): string | undefined {
  if (key instanceof Num) return key.toString();
  return key instanceof DateValue ? key.toDayNumber().toString() : undefined;
}

/** Where each value stands in a list, in rising order. */
export const positionsByValue = oncePerArray((list, context) => {
  const positions = new ValueMap<number[]>();
  list.forEach((item, position) => {
    const earlier = positions.get(item, context);
    if (earlier) earlier.push(position);
    else positions.set(item, [position]);
  });
  return positions;
});
