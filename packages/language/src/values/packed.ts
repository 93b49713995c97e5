/** Values as plain data, which can go to another thread and come back the same. */
import { DateValue } from './date.js';
import { ErrorValue } from './error.js';
import { Num } from './number.js';
import { isArray, isError, RecordValue, type Result, type Value } from './value.js';

export type Packed =
  | string
  | boolean
  | null
  | { readonly number: string }
  | { readonly date: number }
  | { readonly items: readonly Packed[] }
  | { readonly fields: readonly (readonly [string, Packed])[] }
  | { readonly error: ErrorValue };

/** It is for inputs, so it takes no function. */
export function packed(result: Result): Packed {
  if (result === null || typeof result !== 'object') return result;
  if (result instanceof Num) return { number: result.toCarriedString() };
  if (result instanceof DateValue) return { date: result.ms };
  if (isArray(result)) return { items: result.map(packed) };
  if (isError(result)) return { error: { ...result } };
  if (result instanceof RecordValue) return { fields: [...result.fields].map(([key, value]) => [key, packed(value)]) };
  throw new TypeError('A function cannot be an input.');
}

export function unpacked(data: Packed): Result {
  if (data === null || typeof data !== 'object') return data;
  if ('number' in data) return Num.parse(data.number) as Num;
  if ('date' in data) return new DateValue(data.date);
  if ('items' in data) return data.items.map(unpacked) as Value[];
  if ('fields' in data)
    return new RecordValue(new Map(data.fields.map(([key, item]) => [key, unpacked(item) as Value])));
  const { code, message, origin, missingInput } = data.error;
  return new ErrorValue(code, message, origin, missingInput);
}
