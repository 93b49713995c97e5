import { DateValue } from './date.js';
import { fail } from './error.js';
import { pastLimit, type Limits } from './limits.js';
import { Num, tooLarge } from './number.js';
import { checkSize } from './size.js';
import { FunctionValue, isError, RecordValue, type Result, type Value } from './value.js';

/** A decimal.js value, from any copy of that library. */
export interface DecimalLike {
  toExponential(): string;
  isFinite(): boolean;
}

/** What a program can pass as an input. A result of another evaluation will do too. */
export type HostValue =
  | number
  | bigint
  | Date
  | DecimalLike
  | Result
  | undefined
  | readonly HostValue[]
  | { readonly [key: string]: HostValue };

/** A program's value as ours. Fails, with an error value, on what has no counterpart or is past a limit. */
export function fromHost(given: unknown, limits: Limits): Value {
  if (typeof given === 'number') return Num.of(given);
  if (typeof given === 'boolean' || (typeof given === 'string' && given.length <= limits.text)) return given;
  const numbers = Array.isArray(given) && given.length <= limits.items && limits.callDepth > 0 && listOfNumbers(given);
  if (numbers) return numbers;
  const value = convert(given, { limits, items: 0 }, 0);
  checkSize(value, limits);
  return value;
}

/** The usual array, which needs no measuring. Undefined if it holds anything else. */
function listOfNumbers(given: readonly unknown[]): Num[] | undefined {
  const numbers = new Array<Num>(given.length);
  for (let index = 0; index < numbers.length; index++) {
    const item = given[index];
    if (typeof item !== 'number') return undefined;
    numbers[index] = Num.of(item);
  }
  return numbers;
}

function convert(given: unknown, budget: { readonly limits: Limits; items: number }, depth: number): Value {
  if (typeof given === 'number') return Num.of(given);
  if (typeof given === 'string' || typeof given === 'boolean') return given;
  if (given === null || given === undefined) return null;
  if (typeof given === 'bigint') return Num.parse(given.toString()) ?? tooLarge();
  if (typeof given !== 'object') return fail('#VALUE!', `A JavaScript ${typeof given} cannot be an input.`);
  if (given instanceof Num || given instanceof DateValue) return given;
  if (given instanceof RecordValue || given instanceof FunctionValue) return given;
  if (isError(given as Result)) throw given;
  if (given instanceof Date) {
    return Number.isNaN(given.getTime())
      ? fail('#VALUE!', 'This is not a valid date.')
      : new DateValue(given.getTime());
  }
  if (isDecimal(given)) return Num.parse(given.toExponential()) ?? fail('#NUM!', 'There is no such number.');

  // The depth also stops an object that holds itself, and the count one whose parts are shared.
  if (depth >= budget.limits.callDepth) pastLimit('callDepth', budget.limits);
  budget.items += Array.isArray(given) ? given.length : Object.keys(given).length;
  if (budget.items > 2 * budget.limits.items) pastLimit('items', budget.limits);
  if (Array.isArray(given)) {
    const items = new Array<Value>(given.length);
    for (let index = 0; index < items.length; index++) items[index] = convert(given[index], budget, depth + 1);
    return items;
  }
  if (Symbol.iterator in given) fail('#VALUE!', 'A collection must be given as an array or a plain object.');
  return new RecordValue(new Map(Object.entries(given).map(([key, item]) => [key, convert(item, budget, depth + 1)])));
}

function isDecimal(given: object): given is DecimalLike {
  const { toExponential, isFinite } = given as Partial<DecimalLike>;
  return typeof toExponential === 'function' && typeof isFinite === 'function';
}
