import type { Arithmetic } from './arithmetic.js';
import type { DateValue } from './date.js';
import type { Limits } from './limits.js';
import type { Result, Value } from './value.js';

/** Where a compiled formula keeps the value of each name. */
export interface Slots {
  find(name: string): number | undefined;
}

/** What a formula can read while it runs. The clock, the inputs and the tables all come in this way. */
export interface Environment {
  /** The value of an input, a table or another formula; undefined when there is none of that name. */
  read(name: string): Result | undefined;
  /** May put what `read` would give into the slots of some names, before a formula runs. */
  prefill?(slots: Slots, named: (Result | undefined)[]): void;
  /** The rows of the calculator's table of that name. */
  table?(name: string): readonly Value[] | undefined;
  /** The stand-in for a function that only the platform's servers can compute. */
  sample?(functionName: string): Value | undefined;
  /** The formula's previously saved value. */
  readonly previous?: Value;
  /** The subtable that the formula is a column of. It then runs once a row, and gives an array. */
  readonly subtable?: {
    readonly rows: number;
    has(name: string): boolean;
    /** One cell of a column that cannot be read as a whole, if its rows have results of their own. */
    cell(name: string, row: number): Result | undefined;
  };
  readonly now?: DateValue;
  readonly seed?: number;
  /** Formulas that share a seed draw different random numbers if they differ in this. */
  readonly series?: string;
  readonly limits?: Limits;
  readonly arithmetic?: Arithmetic;
  /** Is asked every few thousand steps. Once it is true, the evaluation ends as if it had run out of steps. */
  readonly isOverdue?: () => boolean;
  /** Is told at the end of an evaluation how many steps it took before `isOverdue` was first asked, which may be all. */
  readonly onFinish?: (steps: number) => void;
}

/** What operators and built-ins may ask of the evaluation that runs them. */
export interface Context {
  readonly environment: Environment;
  readonly limits: Limits;
  /** The current row, from 0, while the formula of a column runs. */
  readonly row?: number;
  /** Counts work against the limit of steps. A step is about one addition. */
  spend(steps: number): void;
  /** Call before building an array of this length: it checks the limit and counts the work. */
  reserveItems(count: number): void;
  /** The same, before building a text. */
  reserveText(length: number): void;
  /** The same moment throughout an evaluation. */
  now(): DateValue;
  /** The next of a seeded series, from 0 up to but not including 1. */
  random(): number;
}

/** Reading or writing this many characters counts as one step. */
export const CHARACTERS_PER_STEP = 8;
/**
 * A joined text shares its parts until any of it is read, and is then copied whole. So from this length on, an array pays
 * for all of one that it holds, and a message does not quote it.
 */
export const LONG_TEXT = 10_000;
