/** What a built-in's record uses to say what it gives, where its arguments tell more than its `returns`. */

import { Num } from '../values/number.js';
import {
  ANYTHING,
  arrayOf,
  constantOf,
  either,
  isOnly,
  itemsOf,
  NOTHING,
  ofSorts,
  orBlank,
  Sort,
  type Type,
} from './type.js';

/** A call of a built-in, as types see it. */
export interface TypedCall {
  readonly args: readonly Type[];
  /** For a built-in that chooses, what it chooses between. */
  readonly outcomes: readonly Type[];
  /** What the function at an argument gives for these arguments. `surely` says that it is called at all. */
  apply(index: number, given: readonly Type[], surely: boolean): Type;
  refuse(index: number, wanted: string): Type;
}

export type Gives = (call: TypedCall) => Type;

export const argumentAt = ({ args }: TypedCall, index: number): Type => args[index] ?? NOTHING;
/** Any item of the array at an argument. */
export const itemAt = (call: TypedCall, index = 0): Type => itemsOf(argumentAt(call, index));
export const startsFilled = (call: TypedCall): boolean => argumentAt(call, 0).filled === true;

export const someItems: Gives = (call) => arrayOf(itemAt(call));
export const sameItems: Gives = (call) => arrayOf(itemAt(call), startsFilled(call));
export const oneMoreItem: Gives = (call) => arrayOf(either(itemAt(call), argumentAt(call, 1)), true);
export const wholeDay: Gives = () => ofSorts(Sort.day);

/** The item at a position, which is blank past the end. */
export function cellType(array: Type, position: Type): Type {
  const index = constantOf(position);
  if (!isOnly(array, 'array')) return ANYTHING;
  return (index instanceof Num && array.cells?.[index.toNumber()]) || orBlank(itemsOf(array));
}

/** Calls the second argument with each item of the first. */
export function forEachItem(call: TypedCall, ...more: Type[]): Type {
  return call.apply(1, [itemAt(call), ...more], startsFilled(call));
}

/** For a function whose second argument only tests the items. */
export function afterTesting(result: Gives): Gives {
  return (call) => {
    forEachItem(call);
    return result(call);
  };
}
