/** The built-ins on arrays whose items, length or FUNCTION depend on the inputs. */
import { Num } from '../../values/number.js';
import { FunctionValue, isArray, type Value } from '../../values/value.js';
import { holdsNowhere } from '../solver/lemma.js';
import { add, choice, floor, maximum, subtract } from '../terms/arithmetic.js';
import { affine, constant, ONE, opaque, ZERO } from '../terms/basics.js';
import { growsFrom } from '../terms/growth.js';
import { isPlain } from '../terms/precision.js';
import { Ratio } from '../terms/ratio.js';
import type { Term } from '../terms/term.js';
import { all, ALWAYS, any, below, exactlyBelow, NEVER } from '../terms/tests.js';
import { unless } from './arithmetic.js';
import { numeric, type CallModel, type CallModels, type ModelCall } from './call.js';
import type { Attempt } from './path.js';
import { identity, LONG_LIST, truthOf, unmodelled, VARYING_LIST, type Host, type Scope } from './scope.js';
import * as shapes from './shape.js';
import { FAILED, isSingle, itemsOf, known, list, tipsOf, type Leaf, type Shape, type Sparse } from './shape.js';

const MOST_COMBINATIONS = 256;
/** The longest array of a varying length that is followed item by item. */
const MOST_ITEMS = 800;
/** The longest that is followed at all. On a longer one, the evaluator may run out of steps. */
const MOST_REPEATED = 20_000;
/** So many steps of the evaluator's count as one of the model's, which then gives up well before the evaluator does. */
const REPEATS_IN_A_STEP = 20;
/** How many items may each be there or not, for all the arrays that this makes to be followed. */
const MOST_UNCERTAIN = 8;

type Make = (item: Shape) => Shape;

/** Any array as one whose items may be absent. */
export function sparseOf(leaf: Shape): Sparse | undefined {
  const items = itemsOf(leaf);
  return items
    ? { kind: 'sparse', items, present: items.map(() => ALWAYS) }
    : leaf.kind === 'sparse'
      ? leaf
      : undefined;
}

/** The array of what `make` gives for each item that `keeps`. */
export function gathered(scope: Scope, source: Sparse, make: Make, keeps?: Make): Shape {
  const { repeats } = source;
  if (!repeats) return eachOf(scope, source, make, keeps);
  const { host } = scope;
  // Inside another such loop, one item would stand for both of a pair.
  if (repeating.has(host)) return tooLong(scope);
  const { shape, failures } = repeatedly(host, repeats, () => eachOf(scope, source, make, keeps));
  // The failures of different items cannot be told apart, so there must be none.
  const result = holdsNowhere(any(failures.map(({ when }) => when)), host.checkTime) ? sparseOf(shape) : undefined;
  return result ? { ...result, repeats } : unmodelled(scope, undefined, [], LONG_LIST);
}

/** The hosts that are following the one item of a long array. */
const repeating = new WeakSet<Host>();

/** Follows one item, and counts the steps of all, as the evaluator may run out of them. */
function repeatedly(host: Host, count: Term, follow: () => Shape): Attempt {
  const { path, run } = host;
  const before = path.steps - run.steps;
  repeating.add(host);
  try {
    const attempt = path.attempt(follow);
    path.spend(Math.ceil(((path.steps - run.steps - before) * count.range.high.toNumber()) / REPEATS_IN_A_STEP));
    return attempt;
  } finally {
    repeating.delete(host);
  }
}

function tooLong(scope: Scope): Shape {
  scope.host.loseFunction();
  return unmodelled(scope, undefined, [], LONG_LIST);
}

function eachOf({ host: { path } }: Scope, source: Sparse, make: Make, keeps?: Make): Shape {
  const [items, present] = [[] as Shape[], [] as Sparse['present'][number][]];
  for (const [index, item] of source.items.entries()) {
    const isThere = source.present[index] ?? NEVER;
    const kept = path.fork(
      isThere,
      () => keeps?.(item) ?? known(true),
      () => FAILED,
    );
    const test = kept === FAILED ? NEVER : all([isThere, truthOf(kept)]);
    const made = path.fork(
      test,
      () => make(item),
      () => FAILED,
    );
    if (isThere === ALWAYS && (kept === FAILED || (test === ALWAYS && made === FAILED))) return FAILED;
    if (keeps && test === NEVER) continue;
    // Where an item fails, so does the whole, and what stands in for it is never seen.
    items.push(made === FAILED ? known(Num.ZERO) : made);
    present.push(test);
  }
  if (present.every((test) => test === ALWAYS)) return list(items);
  return { kind: 'sparse', items, present, length: keeps ? undefined : source.length };
}

/** The same arrays, each at a tip of its own, if they are few enough. */
export function unfolded(scope: Scope, shape: Shape): Shape {
  const { path } = scope.host;
  if (shapes.everyTip(shape, ({ kind }) => kind !== 'sparse')) return shape;
  return path.each(shape, (leaf) => {
    if (leaf.kind !== 'sparse') return leaf;
    const { items, present, length } = leaf;
    if (length) return byLength(scope, leaf, (count) => list(items.slice(0, count)));
    if (leaf.repeats ?? present.filter((test) => test !== ALWAYS).length > MOST_UNCERTAIN)
      return {
        kind: 'unknown',
        term: opaque('array', [identity(leaf, scope)], leaf.repeats ? LONG_LIST : VARYING_LIST),
      };
    const from = (index: number, kept: Shape[]): Shape => {
      const [item, test = NEVER] = [items[index], present[index]];
      return item
        ? path.fork(
            test,
            () => from(index + 1, [...kept, item]),
            () => from(index + 1, kept),
          )
        : list(kept);
    };
    return from(0, []);
  });
}

function byLength(
  { host: { path } }: Scope,
  { items, length = ZERO }: Sparse,
  follow: (count: number) => Shape,
): Shape {
  path.spend((items.length * items.length) >> 6);
  return path.pieces(items.length + 1, (count) => exactlyBelow(length, constant(Ratio.whole(count))), follow);
}

const range = numeric((scope, start, stop, step = ONE) => {
  const [size, span] = [step.range.low, subtract(stop, start)];
  if (step.op !== 'constant' || size.sign() === 0 || ![start, stop, step, span].every(isPlain)) return undefined;
  const steps = affine(span, Ratio.ONE.over(size));
  const most = scope.host.path.rangeOf(steps).high.floor().toNumber() + 1;
  if (most > MOST_REPEATED || size.places() > 6) return undefined;
  return unless(scope, size.sign() > 0 ? below(span, ZERO) : below(ZERO, span), '#VALUE!', () => {
    const length = affine(floor(steps), Ratio.ONE, Ratio.ONE);
    if (most > MOST_ITEMS) {
      const range = { low: Ratio.ZERO, high: Ratio.whole(most - 1) };
      const place = opaque(scope.host.freshName(), [], LONG_LIST, { range, grain: Ratio.ONE });
      const item = shapes.numberShape(add(start, affine(place, size)));
      return { kind: 'sparse', items: [item], present: [ALWAYS], repeats: length };
    }
    const places = Array.from({ length: Math.max(0, most) }, (_, index) => Ratio.whole(index));
    const items = places.map((place) => shapes.numberShape(add(start, constant(size.times(place)))));
    const present = places.map((place) => (place.sign() === 0 ? ALWAYS : exactlyBelow(constant(place), length)));
    return present.every((test) => test === ALWAYS) ? list(items) : { kind: 'sparse', items, present, length };
  });
});

/** Each running result is worked out once, and the length says which of them is the last. */
function reduced(scope: Scope, source: Sparse, next: (item: Shape, soFar: Shape) => Shape, start: Shape): Shape {
  const { path } = scope.host;
  if (source.repeats) return tooLong(scope);
  const results = [start];
  for (const [index, item] of source.items.entries()) {
    const soFar = shapes.fewer([results.at(-1) as Shape])[0] as Shape;
    results.push(
      path.fork(
        source.present[index] ?? NEVER,
        () => next(item, soFar),
        () => (source.length ? FAILED : soFar),
      ),
    );
  }
  if (!source.length) return results.at(-1) as Shape;
  return latestOfGrowing(source, results.slice(1)) ?? byLength(scope, source, (count) => results[count] as Shape);
}

/** Where no result is below the one before, the last is also the largest. Written so, it plainly rises with the length. */
function latestOfGrowing({ present }: Sparse, results: readonly Shape[]): Shape | undefined {
  const terms = results.map((shape) => shapes.numberIn(shapes.folded(shape)));
  const [first] = terms;
  if (!first || present[0] !== ALWAYS || !terms.every((term) => term !== undefined)) return undefined;
  if (!terms.every((term, at) => growsFrom(terms[at - 1] ?? term, term))) return undefined;
  const least = constant(
    terms
      .map(({ range }) => range.low)
      .reduce((a, b) => a.min(b))
      .floor(),
  );
  return shapes.numberShape(terms.map((term, at) => choice(present[at] ?? NEVER, term, least)).reduce(maximum));
}

function withFunction(
  count: number,
  model: (scope: Scope, source: Sparse, call: (...args: Shape[]) => Shape, last: Shape) => Shape,
): CallModel {
  return ({ scope, args }) => {
    const [array, function_, last = FAILED] = args;
    const source = array && sparseOf(array);
    if (!source || function_?.kind !== 'function' || args.length !== count) return undefined;
    return model(scope, source, (...given) => (given.includes(FAILED) ? FAILED : function_.call(given)), last);
  };
}

function finding(result: (item: Shape, position: number) => Shape): CallModel {
  const model = withFunction(2, ({ host: { path } }, { items }, passes) => {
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
  return (use) => (use.args[0]?.kind === 'sparse' ? undefined : model(use));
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
    isComplete &&= moves(argument, path) && shapes.everyTip(shape, isSingle);
    const token = new FunctionValue('token', () => null);
    tokens.set(token, shape);
    return token;
  };
  const show = (value: Value): Shape => tokens.get(value) ?? (isArray(value) ? list(value.map(show)) : known(value));
  const hidden = args.map((leaf, index) => known(hide(leaf, index, [])));
  const result = isComplete ? call(hidden) : undefined;
  return result?.kind === 'known' ? show(result.value) : result;
}

function forksIn(shape: Shape): Shape[] {
  return shape.kind === 'list' ? shape.items.flatMap(forksIn) : shape.kind === 'fork' ? [shape] : [];
}

/** Follows a call for each tip of the items that are one of a few things, such as a price or a blank. */
export function itemByItem({ scope, args, follow }: ModelCall): Shape | undefined {
  const forks = args.flatMap(forksIn);
  // Items that turn on the same test do not multiply.
  const tests = new Map(forks.map((item) => [item.kind === 'fork' && tipsOf(item) === 2 ? item.test.id : item, item]));
  if (forks.length === 0 || [...tests.values()].reduce((count, item) => count * tipsOf(item), 1) > MOST_COMBINATIONS)
    return undefined;
  const [first] = forks as [Shape];
  const replaced = (shape: Shape, leaf: Leaf): Shape =>
    shape === first ? leaf : shape.kind === 'list' ? list(shape.items.map((item) => replaced(item, leaf))) : shape;
  return scope.host.path.each(first, (leaf) => follow(args.map((each) => replaced(each, leaf))));
}

export const LIST_MODELS: CallModels = {
  range,
  map: withFunction(2, (scope, source, make) => gathered(scope, source, make)),
  filter: withFunction(2, (scope, source, keeps) => gathered(scope, source, (item) => item, keeps)),
  reduce: withFunction(3, reduced),
  find: finding((item) => item),
  'find-index': finding((_, position) => known(Num.of(position))),
};
