/** The built-ins on arrays whose items, or whose FUNCTION, depend on the inputs. */
import type { Computation } from '../../functions/traits.js';
import { Num } from '../../values/number.js';
import { FunctionValue, isArray, type Value } from '../../values/value.js';
import type { CallModel, ModelCall } from './numbers.js';
import { truthOf, type Scope } from './scope.js';
import { everyTip, FAILED, isSingle, itemsOf, known, list, tipsOf, type Leaf, type Shape } from './shape.js';

const MOST_COMBINATIONS = 256;

type Make = (item: Shape) => Shape;

/** The array of what `make` gives for each item that `keeps`. */
export function gathered(scope: Scope, items: readonly Shape[], make: Make, keeps?: Make): Shape {
  const { path } = scope.host;
  const made: Shape[] = [];
  for (const [index, item] of items.entries()) {
    const kept = keeps ? keeps(item) : known(true);
    if (kept === FAILED) return FAILED;
    if (kept.kind === 'known') {
      if (kept.value !== false && truthOf(kept).op === 'all') made.push(make(item));
      continue;
    }
    const rest = (first: Shape[]): Shape =>
      path.each(gathered(scope, items.slice(index + 1), make, keeps), (tail) => {
        path.spend(items.length >> 3);
        return list([...made, ...first, ...(itemsOf(tail) ?? [])]);
      });
    return path.fork(
      truthOf(kept),
      () => rest([make(item)]),
      () => rest([]),
    );
  }
  return list(made);
}

function withFunction(
  count: number,
  model: (scope: Scope, items: readonly Shape[], call: (...args: Shape[]) => Shape, last: Shape) => Shape,
): CallModel {
  return ({ scope, args }) => {
    const [array, function_, last = FAILED] = args;
    const items = array && itemsOf(array);
    if (!items || function_?.kind !== 'function' || args.length !== count) return undefined;
    return model(scope, items, (...given) => (given.includes(FAILED) ? FAILED : function_.call(given)), last);
  };
}

function finding(result: (item: Shape, position: number) => Shape): CallModel {
  return withFunction(2, ({ host: { path } }, items, passes) => {
    const from = (position: number): Shape => {
      const item = items[position];
      if (!item) return path.fail('#N/A');
      const passed = passes(item);
      if (passed === FAILED) return FAILED;
      return path.fork(
        truthOf(passed),
        () => result(item, position),
        () => from(position + 1),
      );
    };
    return from(0);
  });
}

/** Calls the real function with a token for each item that varies, where it only moves items and never reads them. */
export function withTokens(
  { args }: ModelCall,
  moves: (argument: number, path: readonly number[]) => boolean,
  call: (args: readonly Leaf[]) => Shape,
): Shape | undefined {
  const tokens = new Map<Value, Shape>();
  let isComplete = true;
  const hide = (shape: Shape, argument: number, path: readonly number[]): Value => {
    if (shape.kind === 'known') return shape.value;
    if (shape.kind === 'list') return shape.items.map((item, index) => hide(item, argument, [...path, index]));
    isComplete &&= moves(argument, path) && everyTip(shape, isSingle);
    const token = new FunctionValue('token', () => null);
    tokens.set(token, shape);
    return token;
  };
  const show = (value: Value): Shape => tokens.get(value) ?? (isArray(value) ? list(value.map(show)) : known(value));
  const hidden = args.map((leaf, index) => known(hide(leaf, index, [])));
  const result = isComplete ? call(hidden) : undefined;
  return result?.kind === 'known' && !result.missed ? show(result.value) : result;
}

/** Follows a call for each tip of an item that is one of a few things, such as a price or a blank. */
export function itemByItem({ scope, args }: ModelCall, follow: (args: readonly Leaf[]) => Shape): Shape | undefined {
  const forks = args.flatMap((leaf) => (leaf.kind === 'list' ? leaf.items : [])).filter(({ kind }) => kind === 'fork');
  if (forks.reduce((count, item) => count * tipsOf(item), 1) > MOST_COMBINATIONS) return undefined;
  const index = args.findIndex((leaf) => leaf.kind === 'list' && leaf.items.includes(forks[0] as Shape));
  const array = args[index];
  return array?.kind === 'list'
    ? scope.host.path.eachOf(array.items, (items) => follow(args.with(index, list(items))))
    : undefined;
}

export const LIST_MODELS: Readonly<Partial<Record<Computation, CallModel>>> = {
  map: withFunction(2, (scope, items, make) => gathered(scope, items, make)),
  filter: withFunction(2, (scope, items, keeps) => gathered(scope, items, (item) => item, keeps)),
  reduce: withFunction(3, (_, items, next, start) => items.reduce((soFar, item) => next(item, soFar), start)),
  find: finding((item) => item),
  'find-index': finding((_, position) => known(Num.of(position))),
};
