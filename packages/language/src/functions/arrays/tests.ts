import { isComparable, isSame } from '../../values/compare.js';
import type { Context } from '../../values/context.js';
import { isTrue, wrongValue } from '../../values/convert.js';
import { FunctionValue, isArray, type Value } from '../../values/value.js';
import { positionsByValue } from './value-map.js';
import { comparingSteps } from './work.js';

/** Whether an item is wanted. It counts its own work. */
export type Test = (item: Value) => boolean;

export function passes(test: FunctionValue, context: Context): Test {
  return (item) => {
    context.spend(1);
    return isTrue(test.call([item], context));
  };
}

export function equalTo(wanted: Value, context: Context): Test {
  return (item) => isEqual(item, wanted, context);
}

export function isEqual(item: Value, wanted: Value, context: Context): boolean {
  context.spend(comparingSteps(item, wanted));
  return isSame(item, wanted);
}

/** Reads a function to pass, an array to be a member of, or a value to equal. */
export function readTest(value: Value, name: string, context: Context): Test {
  if (value instanceof FunctionValue) return passes(value, context);
  if (isComparable(value)) return equalTo(value, context);
  if (!isArray(value)) return wrongValue(name, 'a function, an array or a single value', value);
  const members = positionsByValue(value, context);
  return (item) => members.get(item, context) !== undefined;
}
