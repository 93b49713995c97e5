import { usesFloats } from '../../values/arithmetic.js';
import type { Context } from '../../values/context.js';
import type { Value } from '../../values/value.js';

type Derive<T> = (list: readonly Value[], context: Context) => T;

/** Below this length, doing the work again is quicker than remembering it. */
export const WORTH_REMEMBERING = 32;

/** Derives something from a long array once. Arrays never change, so it stays true for as long as the array lives. */
export function oncePerArray<T extends object>(derive: Derive<T>): Derive<T> {
  const [inDecimal, inFloats] = [new WeakMap<readonly Value[], T>(), new WeakMap<readonly Value[], T>()];
  return (list, context) => {
    if (list.length < WORTH_REMEMBERING) return derive(list, context);
    const known = usesFloats ? inFloats : inDecimal;
    let derived = known.get(list);
    if (!derived) known.set(list, (derived = derive(list, context)));
    return derived;
  };
}

/** The same for an index, which costs more than the one scan that it saves: there is none until an array comes back. */
export function whenReused<T extends object>(derive: Derive<T>): Derive<T | undefined> {
  const states = oncePerArray((): { isSeen: boolean; index: T | undefined } => ({ isSeen: false, index: undefined }));
  return (list, context) => {
    if (list.length < WORTH_REMEMBERING) return undefined;
    const state = states(list, context);
    if (state.isSeen) return (state.index ??= derive(list, context));
    state.isSeen = true;
    return undefined;
  };
}
