import { exactly, isPoint, onSteps, type Interval } from '../terms/interval.js';
import { Ratio } from '../terms/ratio.js';
import type { Point, Test, Variable } from '../terms/term.js';
import { guess, simplest, snapped } from './guess.js';
import { narrow, type Demand, type Region } from './narrow.js';
import { canHalve, cut, splitFor, widest, type Split } from './split.js';
import { Empty, numberOf, View, type Setting } from './view.js';

export interface Query {
  /** Holds at every point that is sought, and perhaps at others. */
  readonly test: Test;
  /** All that the answer depends on. */
  readonly variables: readonly Variable[];
  /** Has a value for the other variables. */
  readonly start: Point;
  /** Asks the real evaluator whether this is such a point. Without it, any at which the test holds will do. */
  readonly accepts?: (point: Point) => boolean;
  /** The evaluator always gives the same answer for a point, and no point stands for others, so its no is final. */
  readonly isRepeatable: boolean;
  /** Other points at which the test is the same, such as those with another text typed. */
  readonly variations?: (point: Point) => Iterable<Point>;
}

/** `none` is a proof. `open` means that some region could be neither ruled out nor divided. */
export type Answer = 'found' | 'none' | 'open';

interface Waiting extends Region {
  readonly depth: number;
  /** How often the test held here at a point that the evaluator did not accept. */
  readonly misses: number;
  /** Other regions cover it, so it may be dropped. */
  readonly isSlice: boolean;
}

const MOST_MISSES = 7;
/** After this many regions in one corner, the search turns to the one that has waited longest. */
const TURN = 150;
const MOST_WAITING = 20_000;

/** Looks for a point by dividing the variables' ranges and ruling out the parts. Yields after each region. */
export function* search(
  query: Query,
  { impossible, checkTime, grid }: Pick<Setting, 'impossible' | 'checkTime'> & Partial<Pick<Setting, 'grid'>>,
): Generator<undefined, Answer, undefined> {
  const setting: Setting = { numbers: new Map(), impossible, checkTime, grid };
  const waiting: Waiting[] = [{ required: [query.test], bounds: new Map(), depth: 0, misses: 0, isSlice: false }];
  let answer: Answer = 'none';
  for (let count = 1; waiting.length > 0; count++) {
    const turns = count % TURN === 0 && waiting.length < MOST_WAITING;
    const region = (turns ? waiting.shift() : waiting.pop()) as Waiting;
    try {
      const outcome = examine(region, query, setting);
      if (outcome === 'found') return outcome;
      if (outcome !== 'open') waiting.push(...outcome.reverse());
      else if (!region.isSlice) answer = 'open';
    } catch (thrown) {
      // A term may be nested deeper than the stack allows.
      if (thrown instanceof RangeError) return 'open';
      if (!(thrown instanceof Empty)) throw thrown;
    }
    yield;
  }
  return answer;
}

function examine(given: Waiting, query: Query, setting: Setting): Waiting[] | 'found' | 'open' {
  const narrowed = narrow(given, setting);
  const { view, demands, required } = narrowed;
  const region = { ...given, required };
  const guessed = guess(narrowed);
  const point = [...query.start];
  const variables = query.variables.map((variable) => {
    const number = numberOf(setting, `v${variable.index}`);
    const range = view.unknowns.get(number)?.range ?? view.bounds.get(String(number)) ?? variable.range;
    const value = guessed.get(String(number)) ?? simplest(variable, range);
    point[variable.index] = snapped(variable, variable.step ? value : onGrid(value, range, setting.grid), range);
    return { number, variable, range };
  });
  if (query.accepts?.(point)) return 'found';
  // The guess takes a product for free of its factors, so there the roundest point is as likely.
  if (!setting.grid && [...guessed.keys()].some((key) => key.includes(','))) {
    const roundest = [...point];
    for (const { variable, range } of variables) roundest[variable.index] = simplest(variable, range);
    if (query.accepts?.(roundest)) return 'found';
  }
  if (variables.every(({ range }) => isPoint(range)) && query.isRepeatable) return [];

  const unmet = unmetAt(point, demands, query, setting);
  let split: Split | undefined = splitFor(unmet, region, view, guessed, region.depth);
  let { misses } = region;
  if (!split) {
    split = splitFor(demands, region, view, guessed, region.depth);
    // While tests are open, the point need not be what the demands are about.
    if (unmet.length === 0 && !split?.isOnTest) {
      if (!query.accepts) return 'found';
      if (misses === 0) for (const other of query.variations?.(point) ?? []) if (query.accepts(other)) return 'found';
      if (++misses > MOST_MISSES) return 'open';
    }
  }
  if (!split && ++misses <= MOST_MISSES) {
    const chosen = widest(variables.filter(({ range }) => canHalve(range)));
    if (chosen) {
      const { number, variable, range } = chosen;
      view.unknowns.set(number, { range, variable, step: variable.step, origin: variable.range.low });
      split = cut(number, region, view);
    }
  }
  if (!split) return 'open';

  const next = (part: Region, isSlice: boolean): Waiting => ({ ...part, depth: region.depth + 1, misses, isSlice });
  const { parts, slice } = split;
  if (region.isSlice && slice) return [next(slice, true)];
  if (region.isSlice && region.depth % 16 === 0) return [];
  const slices = slice && region.depth % 4 === 0 ? [next(slice, true)] : [];
  return [...slices, ...parts.map((part) => next(part, region.isSlice))];
}

function onGrid(value: Ratio, range: Interval, grid: Ratio | undefined): Ratio {
  return grid ? value.ceiling(grid).min(onSteps(range, Ratio.ZERO, grid).high) : value;
}

/** The demands that a point fails. Only dividing on those brings the search nearer to an answer. */
function unmetAt(point: Point, demands: readonly Demand[], { variables }: Query, setting: Setting): readonly Demand[] {
  const bounds = new Map(
    variables.map(({ index }) => [String(numberOf(setting, `v${index}`)), exactly(point[index] as Ratio)]),
  );
  const view = new View(setting, bounds, new Map());
  try {
    return demands.filter(({ test }) => view.truthOf(test) === false);
  } catch (thrown) {
    if (thrown instanceof Empty) return demands;
    throw thrown;
  }
}
