/** The promise that ordering more never costs less, tried on the real evaluator. */
import { Num } from '../values/number.js';
import type { Dimension } from './inputs/dimension.js';
import { snapped } from './solver/guess.js';
import { holds } from './terms/interval.js';
import { COVERED_PLACES, FINEST_STEP } from './terms/precision.js';
import { Ratio } from './terms/ratio.js';
import type { Point, Variable } from './terms/term.js';

/** One way to raise an input. */
export interface Rise {
  readonly dimension: Dimension;
  readonly variable: Variable;
}

/** The result at a point, if it is a number. */
export type Price = (point: Point) => Num | undefined;

/** Two values of one variable, of which the higher costs less. */
export type Drop = readonly [low: Ratio, high: Ratio];

export function risesOf(dimension: Dimension): Rise[] {
  const { input, variables } = dimension;
  // Ticking an option that is worth less than nothing lowers a multi-choice, and emptying a time raises nothing.
  const lowers = (position: number): boolean => {
    const value = input.type === 'multi-choice' ? input.options[position]?.value : undefined;
    return (value instanceof Num && value.sign() < 0) || (input.type === 'time' && position > 0);
  };
  if (input.type === 'text' || input.type === 'text-field' || dimension.rows) return [];
  return variables.filter((_, position) => !lowers(position)).map((variable) => ({ dimension, variable }));
}

/** Going to an option of the same value is no rise. */
function isRise({ dimension: { input, values } }: Rise, [low, high]: Drop): boolean {
  if (input.type !== 'choice') return low.below(high);
  const [a, b] = [low, high].map((at) => input.options.find(({ label }) => label === values?.[at.toNumber()])?.value);
  return a instanceof Num && b instanceof Num ? a.compare(b) < 0 : low.below(high);
}

export function drops(rise: Rise, point: Point, pair: Drop, price: Price): boolean {
  const { index, range } = rise.variable;
  if (!pair.every((value) => holds(range, value)) || !isRise(rise, pair)) return false;
  const before = price(point[index] === pair[0] ? point : point.with(index, pair[0]));
  return before !== undefined && (price(point.with(index, pair[1]))?.compare(before) ?? 0) < 0;
}

/** A drop from a point to the next value that has a price, or to one of some others. */
export function dropFrom(rise: Rise, point: Point, price: Price, others: readonly Ratio[] = []): Drop | undefined {
  const { index, range, step } = rise.variable;
  const low = point[index] as Ratio;
  const before = price(point);
  if (!before) return undefined;
  const isLower = (high: Ratio): boolean | undefined => {
    const after = isRise(rise, [low, high]) ? price(point.with(index, high)) : undefined;
    return after && after.compare(before) < 0;
  };
  for (let high = low, tries = 0; high.below(range.high) && tries < (step ? MOST_SKIPPED : 1); tries++) {
    high = high.plus(step ?? FINEST_STEP).min(range.high);
    const lower = isLower(high);
    if (lower) return [low, high];
    if (lower === false && rise.dimension.input.type !== 'choice') break;
  }
  const high = others.find((value) => holds(range, value) && isLower(value));
  return high && [low, high];
}

/** How many values without a price are stepped over. */
export const MOST_SKIPPED = 2_000;

/** Narrows a drop to neighbouring values, or for an input without a step to the roundest that show it. */
export function tightened(rise: Rise, point: Point, drop: Drop, price: Price): Drop {
  const { variable } = rise;
  const unit = variable.step ?? FINEST_STEP;
  const shows = (pair: Drop): boolean => drops(rise, point, pair, price);
  let [low, high] = drop;
  while (unit.below(high.minus(low))) {
    const middle = snapped(
      variable,
      low
        .plus(high)
        .times(Ratio.HALF)
        .ceiling(variable.step ? FINEST_STEP : unit),
    );
    if (!middle.below(high)) break;
    if (shows([low, middle])) high = middle;
    else if (shows([middle, high])) low = middle;
    else break;
  }
  for (let places = 0; !variable.step && places <= COVERED_PLACES; places++) {
    const grid = Ratio.tenTo(-places);
    const [from, to] = [low.floor(grid), high.ceiling(grid)];
    const pairs: Drop[] = [
      [from, from.plus(grid)],
      [to.minus(grid), to],
      [from.minus(grid), from],
      [to, to.plus(grid)],
    ];
    const round = pairs.find(shows);
    if (round) return round;
  }
  return [low, high];
}
