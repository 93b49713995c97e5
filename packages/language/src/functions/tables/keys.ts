import { isComparable } from '../../values/compare.js';
import type { Context } from '../../values/context.js';
import { wrongValue } from '../../values/convert.js';
import type { Value } from '../../values/value.js';
import { parameterKind, withRole } from '../parameters.js';
import { findEqual, firstAtOrAbove, firstContaining, lastAtOrBelow, quantityOf, thresholdOf } from './search.js';

const singleValue = parameterKind('any', (value, name) =>
  isComparable(value) ? value : wrongValue(name, 'a single value', value),
);

export const lookupKey: typeof singleValue = (name, description) => withRole('key', singleValue(name, description));

/** Where VLOOKUP and HLOOKUP find a key, or -1. */
export function findKey(keys: readonly Value[], key: Value, range: boolean, upper: boolean, context: Context): number {
  if (range && typeof key === 'string') return firstContaining(keys, key, context);
  const amount = range ? quantityOf(key) : undefined;
  if (!amount) return findEqual(keys, key, 'first', context);
  if (upper) return firstAtOrAbove(keys, amount, context);
  const tier = lastAtOrBelow(keys, amount, context);
  // Below every tier the first one applies, and a heading above it is no tier.
  return tier >= 0 ? tier : keys.findIndex((cell) => thresholdOf(cell, context) !== undefined);
}
