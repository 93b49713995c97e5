import type { Context } from './context.js';
import { DateValue } from './date.js';
import { ErrorValue } from './error.js';
import { Num } from './number.js';

/** Keys are plain data, so they live in a map and never on an object. */
export class RecordValue {
  constructor(readonly fields: ReadonlyMap<string, Value>) {}
}

export class FunctionValue {
  constructor(
    /** How it is shown, such as `FUNCTION(x)` or `UPPER`. */
    readonly label: string,
    readonly call: (args: readonly Value[], context: Context) => Value,
    /** A quicker way through a whole array than a `call` for each item, if it has one. */
    readonly overItems?: OverItems,
  ) {}
}

/** Gives what a function makes of each item; or with `keep`, the items for which it counts as true or as false. */
export type OverItems = (items: readonly Value[], context: Context, keep?: boolean) => Value[];

/** Text is a string, an array is an array and blank is null. No value holds an error. */
export type Value = Num | string | boolean | DateValue | readonly Value[] | RecordValue | FunctionValue | null;

/** What an evaluation gives. */
export type Result = Value | ErrorValue;

export type Kind = 'number' | 'text' | 'boolean' | 'date' | 'array' | 'record' | 'function' | 'blank';

export function isArray(value: Result | undefined): value is readonly Value[] {
  return Array.isArray(value);
}

export function isError(value: Result | undefined): value is ErrorValue {
  return value instanceof ErrorValue;
}

export function kindOf(value: Value): Kind {
  if (value instanceof Num) return 'number';
  if (typeof value === 'string') return 'text';
  if (typeof value === 'boolean') return 'boolean';
  if (value === null) return 'blank';
  if (isArray(value)) return 'array';
  if (value instanceof DateValue) return 'date';
  return value instanceof RecordValue ? 'record' : 'function';
}

/** Whether a value is a function, or has one anywhere inside it. */
export function holdsFunction(value: Value): boolean {
  if (value instanceof RecordValue) return [...value.fields.values()].some(holdsFunction);
  return isArray(value) ? value.some(holdsFunction) : value instanceof FunctionValue;
}
