/** What the other folders know of a built-in. They ask its record, and never its name. */

import type { Gives } from '../types/results.js';
import type { Kind, Value } from '../values/value.js';
import type { Flow } from './flow.js';
import type { Rewrite } from './rewrite.js';

/** What a result depends on besides the arguments. */
export type Dependency = 'clock' | 'chance' | 'server' | 'saved-value' | 'other-rows' | 'tables' | 'any-name';

/** The operations that are known well enough to reason about. Whatever computes one must do exactly that. */
export type Computation =
  | ('add' | 'subtract' | 'multiply' | 'divide' | 'quotient' | 'power' | 'negate' | 'as-number' | 'percent')
  /** A remainder has the sign of what is divided, and a modulo that of the divisor. */
  | ('remainder' | 'modulo')
  /** A power that refuses 0 to the power of 0. */
  | 'power-or-fail'
  | ('less' | 'at-most' | 'equal' | 'unequal' | 'at-least' | 'greater')
  /** Of the first two, only the truth of the result is known: it may be a boolean, or one of the operands. */
  | ('and' | 'or' | 'not' | 'identity' | 'length')
  | ('round-nearest' | 'round-up' | 'round-down' | 'round-floor' | 'even')
  /** To a multiple of a step. The first two go by the sign of the step, and the others by its size. */
  | ('nearest-multiple' | 'ceiling-multiple' | 'multiple-above' | 'multiple-below')
  | ('absolute' | 'sign' | 'square-root' | 'exponential' | 'natural-logarithm' | 'logarithm')
  | ('sum' | 'product' | 'average' | 'minimum' | 'maximum' | 'median')
  | ('is-even' | 'is-odd' | 'is-error' | 'is-not-available' | 'is-empty' | `is-${Kind}`)
  | ('today' | 'now' | 'hour' | 'minute' | 'days-between' | 'time-between' | 'day-number' | 'date-of-day-number')
  /** A `weekday` repeats every seven days. `working-days` counts some of the days from one date to another. */
  | ('weekday' | 'working-days' | 'conversion')
  | ('payment' | 'future-value' | 'present-value' | 'periods' | 'loan-rate' | 'net-present-value' | 'return-rate')
  /** A `payment` without its sign. */
  | 'payment-size'
  | ('interest-part' | 'principal-part' | 'interest-paid' | 'principal-paid')
  /** `text` makes a text of any single values of the kinds that it takes, and `format` writes one by a pattern. */
  | ('join' | 'text' | 'format' | 'random-fraction')
  /** These take any text first, and fail only through their other arguments. One gives a text, the other a boolean. */
  | ('edited-text' | 'text-test')
  | ('range' | 'array' | 'index' | 'map' | 'filter' | 'reduce' | 'find' | 'find-index');

/** How a built-in picks rows. The roles of its parameters say where the keys, criteria and results are. */
export interface Searching {
  /** Of the rows that match: one by its place, the one whose key is nearest, all of them, their sum or their number. */
  readonly takes: 'first' | 'last' | 'nearest' | 'every' | 'sum' | 'count';
  /** How a cell must compare with the `key`; equal if left out. */
  readonly cell?: 'at-most' | 'at-least';
  /** Letter case does not matter; or a number also matches the text that spells it. */
  readonly matches?: 'any-case' | 'loosely';
  /** A key that is text finds the first cell that contains it. */
  readonly findsParts?: boolean;
  /** It finds the nearest key in any order, but is meant for keys from low to high. */
  readonly expectsOrder?: boolean;
}

/** The arguments of a call, as far as they are known before it runs. One that is not is undefined. */
export type KnownArguments = readonly (Value | undefined)[];

export interface Traits {
  /** For one that chooses which of its arguments run. */
  readonly flow?: Flow;
  readonly dependsOn?: Dependency;
  readonly computes?: Computation;
  /**
   * For a result in whole numbers or days: 1 for each of its first arguments that it never falls with, and -1 for each
   * that it never rises with. Between two values of these for which it does not fail, it never does.
   */
  readonly moves?: readonly (1 | -1)[];
  /** Whatever date it takes first, it gives a whole number from the one to the other. */
  readonly between?: readonly [low: number, high: number];
  /**
   * What it makes of a subtable column, in the rows that meet its criteria: it counts them all, counts those that are
   * filled in, adds them up, gives one of them or else what it gives for no rows, or adds up those so far.
   */
  readonly overRows?: 'counts-all' | 'counts' | 'adds' | 'picks' | 'runs';
  /** Its type, where the types of its arguments tell more than `returns`. */
  readonly gives?: Gives;
  /** Float arithmetic does not cover it, as its last digits depend on a method that the platforms do not publish. */
  readonly decimalOnly?: boolean;
  /** The steps of any call, if that takes longer than what it counts as it works. `npm run bench -- steps` tells. */
  readonly steps?: number;
  /** It gives a blank when it finds nothing. */
  readonly looksUp?: boolean;
  /** It gives some of the rows of the table that it takes first, so the columns stay. */
  readonly keepsColumns?: boolean;
  /** How it searches, given these arguments; undefined when they leave that open. */
  readonly searches?: (args: KnownArguments) => Searching | undefined;
  /** What it gives of the array or table that it takes first. A `stretch` is the rows between two positions. */
  readonly picks?: 'first' | 'last' | 'row' | 'column' | 'stretch' | 'transposed' | 'sorted';
  /** It gives the text that it takes first in a standard form, such as in capitals or cut short. */
  readonly tidies?: boolean;
  /** It gives its arguments as one text, with nothing between them. */
  readonly concatenates?: boolean;
  /** It gives a number for the day of the week of the date that it takes first. */
  readonly numbersWeekdays?: boolean;
  /** Its arguments come in another order than in spreadsheets, so an editor names them. */
  readonly unusualOrder?: boolean;
  /** Whether it only passes on, and never reads, the item of an argument that a path of positions leads to. */
  readonly onlyMoves?: (argument: number, path: readonly number[]) => boolean;
  /** What Ragic's guide says of it and `IF`: it is that function, may not stand inside it, or there needs `+""` after a field. */
  readonly insideIf?: 'is-if' | 'refused' | 'needs-text';

  /** Its names in spreadsheets and in other languages, where it takes the same arguments. */
  readonly knownAs?: readonly string[];
  /** It is written without brackets. */
  readonly bare?: boolean;
  /** Why the platform may give something else, though it has the function. */
  readonly disputed?: string;
  /** For one that is disputed, or that the platform may lack: ways to write it with others, for a number of arguments. */
  readonly rewrites?: (count: number) => readonly Rewrite[];
  /** For a number of arguments that it takes only in spreadsheets or the other dialect: how to write that call here. */
  readonly otherForms?: (count: number) => readonly Rewrite[];
  /** What to tell someone who gives it a number of arguments that is too many, or a kind of value that it refuses. */
  readonly advice?: Readonly<Partial<Record<number | Kind, string>>>;
}

/** For `onlyMoves`: the items of every array that it takes. */
export const allItems = (_argument: number, path: readonly number[]): boolean => path.length > 0;

/** For `onlyMoves`: the items of one argument. */
export function itemsOfArgument(index: number): NonNullable<Traits['onlyMoves']> {
  return (argument, path) => argument === index && path.length > 0;
}

export function divides({ computes }: Pick<Traits, 'computes'>): boolean {
  return computes === 'divide' || computes === 'quotient' || computes === 'remainder' || computes === 'modulo';
}
