import type { Context } from '../../values/context.js';

const MOST_KEPT = 64;

/**
 * Makes a store for costly things, such as compiled patterns, that are made and paid for once in an evaluation. It keeps
 * nothing for the next one, so that a count of steps never depends on what ran before.
 */
export function oncePerEvaluation<T>(): (context: Context, key: string, make: () => T) => T {
  const stores = new WeakMap<Context, Map<string, T>>();
  return (context, key, make) => {
    let store = stores.get(context);
    if (store?.has(key)) return store.get(key) as T;
    if (!store || store.size >= MOST_KEPT) stores.set(context, (store = new Map()));
    const made = make();
    store.set(key, made);
    return made;
  };
}
