import { dateOf, dayOf } from '../functions/dates/calendar.js';
import { spelled } from '../functions/spelled.js';
import { DateValue } from '../values/date.js';
import { isCatchable } from '../values/error.js';
import { Num } from '../values/number.js';
import { isArray, isError, type Result, type Value } from '../values/value.js';
import type { InputType } from './input.js';

/** A result as a field of some type holds it. What does not plainly fit the type stays as it is. */
export function stored<T extends Result | undefined>(result: T, type: InputType | undefined): T | Value {
  if (result === undefined || isError(result) || type === undefined) return result;
  const isAsStored = (value: Value): boolean => type === 'number' && value instanceof Num;
  if (isAsStored(result)) return result;
  if (isArray(result)) return result.every(isAsStored) ? result : result.map((item) => stored(item, type));
  try {
    return converted(typeof result === 'string' ? spelled(result) : result, type) ?? result;
  } catch (thrown) {
    if (!isCatchable(thrown)) throw thrown;
    return result;
  }
}

function converted(value: Value | undefined, type: InputType): Value | undefined {
  if (!(value instanceof Num || value instanceof DateValue)) return undefined;
  if (type === 'number') return value instanceof Num ? value : undefined;
  if (type === 'time') {
    return value instanceof Num ? value : Num.of(value.ms - dateOf(dayOf(value)).ms).dividedBy(Num.of(60_000));
  }
  if (type !== 'date' && type !== 'datetime') return undefined;
  const date = value instanceof Num ? DateValue.ofDayNumber(value) : value;
  return type === 'date' ? dateOf(dayOf(date)) : date;
}
