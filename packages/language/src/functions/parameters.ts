import { CHARACTERS_PER_STEP, type Context } from '../values/context.js';
import { asDate, asNumber, asText, isTrue, wrongValue } from '../values/convert.js';
import type { DateValue } from '../values/date.js';
import { Num } from '../values/number.js';
import { FunctionValue, isArray, RecordValue, type Value } from '../values/value.js';
import { amountSteps, writingSteps } from './arrays/work.js';

/**
 * What a parameter takes, as the checks and completion see it. Each type promises that `read` refuses the rest:
 * `number` takes dates and text that spells a number; `text` takes numbers, dates and blank; `date` takes day numbers
 * and ISO text; `numbers` takes numbers, dates and arrays of them; `condition` and `any` take everything.
 */
export type ParameterType =
  'number' | 'numbers' | 'text' | 'condition' | 'date' | 'array' | 'table' | 'record' | 'function' | 'any';

/** What an argument is to its function, beyond its type. */
export type ParameterRole =
  /** A position in the table passed before it, for which a letter may stand. */
  | 'column'
  /** The same for a row. */
  | 'row'
  /** It may be a function, so a built-in's name is welcome there. */
  | 'test'
  /** A value that is looked up, and only ever compared with the keys, which are one of the next three. */
  | 'key'
  | 'keys'
  | 'keys-in-first-column'
  | 'keys-in-first-row'
  /** What a search gives or adds up, one for each row. */
  | 'results'
  /** A value or a text such as ">=10", which is only ever compared with the cells of the argument before it. */
  | 'criterion'
  /** Text that is looked for in the first argument. Where it is a `pattern`, the platform may not take it as it is. */
  | 'piece'
  | 'pattern'
  | 'regular-expression'
  /** A date of which only the day counts. */
  | 'day'
  /** A fraction of a day, so a time field that counts in minutes is converted for it. */
  | 'time-of-day'
  /** A multiple-select field, and one of its options. */
  | 'selection'
  | 'option'
  | 'unit'
  | 'table-name'
  | 'reference';

/** One argument of a built-in. `T` is what its `run` receives. */
export interface Parameter<T = unknown> {
  readonly name: string;
  readonly description: string;
  readonly type: ParameterType;
  readonly role?: ParameterRole;
  /**
   * It takes the rows of a subtable column, not their sum: `all` of them, or those `visible` to the formula, which in a
   * column of the same subtable is only the current one.
   */
  readonly rows?: 'all' | 'visible';
  readonly optional?: boolean;
  /** What `run` receives when an optional argument is left out. */
  readonly fallback?: unknown;
  /** Evaluated only if and when `run` asks for it. */
  readonly lazy?: boolean;
  /** An error in it ends at this call. */
  readonly catches?: boolean;
  /** It counts something, so decimals mean nothing in it. */
  readonly whole?: boolean;
  /** For a function: what it is given, in order. */
  readonly calledWith?: readonly string[];
  /** Its items must go from low to high. */
  readonly sorted?: boolean;
  readonly read: Read<T>;
}

export interface Read<T> {
  (value: Value, context: Context): T;
  /**
   * The values that it gives back as they are, and for no steps, so that a call need not ask it. It stands on the
   * function, so that a parameter which is copied with another `read` does not inherit it.
   */
  readonly keeps?: 'small numbers' | 'arrays' | 'anything' | undefined;
}

/** Parameters that come again and again, alone or in groups such as `condition, value`. */
export interface Repeating<T = unknown> {
  readonly group: readonly Parameter[];
  /** The fewest times that the group must come. */
  readonly least: number;
  /** Makes what `run` receives from the arguments as they were read, one after the other. */
  readonly collect: (items: unknown[]) => T;
}

export type Received<P> = P extends Parameter<infer T> ? T : P extends Repeating<infer T> ? T : never;
export type AllReceived<P extends readonly unknown[]> = { -readonly [Index in keyof P]: Received<P[Index]> };

type Maker<T> = (name: string, description: string) => Parameter<T>;

/** Makes a kind of parameter from the way that it reads a value. */
export function parameterKind<T>(
  type: ParameterType,
  read: (value: Value, name: string, context: Context) => T,
  keeps?: Read<T>['keeps'],
): Maker<T> {
  return (name, description) => ({
    name,
    description,
    type,
    read: Object.assign((value: Value, context: Context) => read(value, name, context), { keeps }),
  });
}

function readNumber(value: Value, name: string, context: Context): Num {
  if (value instanceof Num && value.steps() === 1) return value;
  context.spend(amountSteps(value));
  return asNumber(value) ?? wrongValue(name, 'a number', value);
}

function readArray(value: Value, name: string): readonly Value[] {
  return isArray(value) ? value : wrongValue(name, 'an array', value);
}

export const any: Maker<Value> = parameterKind('any', (value) => value, 'anything');

export const condition: Maker<boolean> = parameterKind('condition', isTrue);

export const number: Maker<Num> = parameterKind('number', readNumber, 'small numbers');

/** A count or a position, cut toward zero. It may be huge, so check it before looping over it. */
export const integer: Maker<number> = (name, description) => ({
  name,
  description,
  type: 'number',
  whole: true,
  read(value, context) {
    const amount = readNumber(value, name, context);
    context.spend(2 * (amount.steps() - 1));
    return amount.round(0, 'down').toNumber();
  },
});

/** Reading the text once is already counted as work. */
export const text: Maker<string> = parameterKind('text', (value, name, context) => {
  const written = asText(value) ?? wrongValue(name, 'text', value);
  context.spend(writingSteps(value) + written.length / CHARACTERS_PER_STEP);
  return written;
});

export const date: Maker<DateValue> = parameterKind(
  'date',
  (value, name) => asDate(value) ?? wrongValue(name, 'a date, such as "2026-01-15"', value),
);

/** The function counts its own work on the items. */
export const array: Maker<readonly Value[]> = parameterKind('array', readArray, 'arrays');

export const record: Maker<RecordValue> = parameterKind('record', (value, name) =>
  value instanceof RecordValue ? value : wrongValue(name, 'a record', value),
);

export const func: Maker<FunctionValue> = parameterKind('function', (value, name) =>
  value instanceof FunctionValue ? value : wrongValue(name, 'a function, such as FUNCTION(x: x * 2)', value),
);

export function optional<T>(parameter: Parameter<T>): Parameter<T | undefined>;
export function optional<T>(parameter: Parameter<T>, fallback: T): Parameter<T>;
export function optional<T>(parameter: Parameter<T>, fallback?: T): Parameter<T | undefined> {
  return { ...parameter, optional: true, fallback };
}

export function lazy<T>(parameter: Parameter<T>): Parameter<() => T> {
  // `read` stays as it is: the call puts it off, together with the argument.
  return { ...parameter, lazy: true } as Parameter as Parameter<() => T>;
}

export function caught<T>(parameter: Parameter<T>): Parameter<() => T> {
  return { ...lazy(parameter), catches: true };
}

export function withRole<T>(role: ParameterRole, parameter: Parameter<T>): Parameter<T> {
  return { ...parameter, role };
}

export function repeating<T>(parameter: Parameter<T>, least = 1): Repeating<T[]> {
  return { group: [parameter], least, collect: (items) => items as T[] };
}

export function repeatingPair<A, B>(first: Parameter<A>, second: Parameter<B>, least = 1): Repeating<[A, B][]> {
  const collect = (items: unknown[]): [A, B][] => {
    const pairs = new Array<[A, B]>(items.length / 2);
    for (let pair = 0; pair < pairs.length; pair++) pairs[pair] = [items[2 * pair] as A, items[2 * pair + 1] as B];
    return pairs;
  };
  return { group: [first, second], least, collect };
}
