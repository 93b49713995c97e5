import { usesFloats } from '../../values/arithmetic.js';
import type { Context } from '../../values/context.js';
import { LIMITS } from '../../values/limits.js';
import type { Value } from '../../values/value.js';

type Derive<T> = (list: readonly Value[], context: Context) => T;

/** Below this length, doing the work again is quicker than remembering it, unless the array is known to come back. */
export const WORTH_REMEMBERING = 32;
/** Below this one, it is quicker even then. */
const WORTH_LASTING = 5;

const lastingLists = new WeakSet<readonly Value[]>();

/** Marks an array that outlives an evaluation, as a table does. */
export function lasting<List extends readonly Value[]>(list: List): List {
  lastingLists.add(list);
  return list;
}

/** Making an index takes steps, which must not decide whether a short table passes a limit that a program has lowered. */
function shortestWorth({ limits }: Context): number {
  return limits === LIMITS ? WORTH_LASTING : WORTH_REMEMBERING;
}

export function isWorthRemembering(list: readonly Value[], context: Context): boolean {
  return list.length >= WORTH_REMEMBERING || (list.length >= shortestWorth(context) && lastingLists.has(list));
}

/** Derives something from an array once, if that is worth it. Arrays never change, so it stays true while one lives. */
export function oncePerArray<T extends object>(derive: Derive<T>): Derive<T> {
  const [inDecimal, inFloats] = [new WeakMap<readonly Value[], T>(), new WeakMap<readonly Value[], T>()];
  return (list, context) => {
    if (list.length < shortestWorth(context)) return derive(list, context);
    const known = usesFloats ? inFloats : inDecimal;
    let derived = known.get(list);
    if (derived) return derived;
    derived = derive(list, context);
    if (isWorthRemembering(list, context)) known.set(list, derived);
    return derived;
  };
}

/** The same for an index, which costs more than the one scan that it saves: there is none until an array comes back. */
export function whenReused<T extends object>(derive: Derive<T>): Derive<T | undefined> {
  const states = oncePerArray((): { isSeen: boolean; index: T | undefined } => ({ isSeen: false, index: undefined }));
  return (list, context) => {
    if (list.length < shortestWorth(context)) return undefined;
    const state = states(list, context);
    if (state.isSeen) return (state.index ??= derive(list, context));
    state.isSeen = true;
    return undefined;
  };
}
