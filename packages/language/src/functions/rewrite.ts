/** How a record says that its function can be written with others. */

import { ANYTHING, itemsOf, SORTS_OF, within, type Type } from '../types/type.js';

/** What an argument must be for a rewrite to give the same. A plural is an array of them. */
export type Need = 'any' | 'single' | 'boolean' | 'number' | 'text' | 'numbers' | 'texts';

export interface Rewrite {
  /** A name for each argument, in order, with what that must be. */
  readonly takes: Readonly<Record<string, Need>>;
  /** A formula in those names. */
  readonly formula: string;
  /** It gives the same for all values that meet its needs. The others may differ in the last digits, or where the function refuses a value. */
  readonly exact: boolean;
}

export const exactly = (takes: Rewrite['takes'], formula: string): Rewrite => ({ takes, formula, exact: true });
export const nearly = (takes: Rewrite['takes'], formula: string): Rewrite => ({ takes, formula, exact: false });

/** Names for any number of arguments of one kind. */
export function namedArguments(count: number, need: Need): { names: string[]; takes: Rewrite['takes'] } {
  const names = Array.from({ length: Math.max(count, 0) }, (_, index) => `argument${index + 1}`);
  return { names, takes: Object.fromEntries(names.map((name) => [name, need])) };
}

const SORTS: Readonly<Record<Need, number>> = {
  any: ANYTHING.sorts,
  single: ANYTHING.sorts & ~SORTS_OF.array,
  boolean: SORTS_OF.boolean,
  number: SORTS_OF.number,
  text: SORTS_OF.text,
  numbers: SORTS_OF.array,
  texts: SORTS_OF.array,
};

/** Whether an argument is what a rewrite needs; undefined if it may be. */
export function meetsNeed(type: Type, need: Need): boolean | undefined {
  if (!(type.sorts & SORTS[need])) return false;
  const items =
    need === 'numbers' || need === 'texts' ? meetsNeed(itemsOf(type), need === 'texts' ? 'text' : 'number') : true;
  return items && (within(type, SORTS[need]) || undefined);
}

/** Names for conditions and values in turn, with or without a last value. */
export function namedPairs(count: number): ReturnType<typeof namedArguments> {
  const { names } = namedArguments(count, 'any');
  const needOf = (index: number): Need => (index % 2 === 0 && index < count - 1 ? 'boolean' : 'any');
  return { names, takes: Object.fromEntries(names.map((name, index) => [name, needOf(index)])) };
}
