/** Trying inputs one by one: all of them where they are few, else likely ones. */
import type { Work } from './schedule.js';
import { simplest, snapped } from './solver/guess.js';
import { widthOf } from './terms/interval.js';
import { Ratio } from './terms/ratio.js';
import type { Point, Variable } from './terms/term.js';

/** So few combinations are quicker tried than reasoned about. */
export const FEW = 2_000;
/** More than this could not be tried in any reasonable time. */
const TOO_MANY = 20_000_000;
const FIRST_SAMPLES = 150;
const MOST_SAMPLES = 30_000;

export function combinationsOf(variables: readonly Variable[]): number {
  return variables.reduce((count, { range, step }) => {
    const width = widthOf(range);
    return width.sign() === 0 ? count : step ? count * (width.over(step).toNumber() + 1) : Infinity;
  }, 1);
}

/** A seeded series, so that a search finds the same each time. */
export function randomSeries(): () => number {
  let state = 1;
  return () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
}

/** An end of the range, a small value or any value, most often with few decimals. */
export function likelyValue(variable: Variable, random: () => number): Ratio {
  const { range, isAmount } = variable;
  const kind = random();
  if (kind < 0.25) return kind < 0.1 ? range.high : kind < 0.2 ? range.low : simplest(variable);
  const share = Ratio.of(BigInt(Math.floor(random() * 1e9)), 1_000_000_000n);
  const size = Math.min(widthOf(range).toNumber(), 1e15) ** random();
  const value =
    kind < 0.6 && isAmount
      ? simplest(variable).plus(Ratio.whole(Math.round(size * 100)).times(Ratio.tenTo(-2)))
      : range.low
          .plus(
            widthOf(range)
              .plus(variable.step ?? Ratio.ZERO)
              .times(share),
          )
          .minus(variable.step ?? Ratio.ZERO);
  const isNarrow = widthOf(range).toNumber() < 10;
  return snapped(variable, variable.step ? value : value.floor(Ratio.tenTo(isNarrow ? -4 : random() < 0.5 ? 0 : -2)));
}

/** Tries a few points, whatever else has been proved. */
export function* sample(
  variables: readonly Variable[],
  start: Point,
  examine: (point: Point) => void,
  count = FIRST_SAMPLES,
): Work {
  const random = randomSeries();
  for (let tried = 0; tried < count; tried++) {
    const point = [...start];
    for (const variable of tried === 0 ? [] : variables) point[variable.index] = likelyValue(variable, random);
    examine(point);
    yield;
  }
}

/** Gives whether it tried every combination. */
export function* sweep(variables: readonly Variable[], start: Point, examine: (point: Point) => void): Work<boolean> {
  if (combinationsOf(variables) > TOO_MANY) {
    yield* sample(variables, start, examine, MOST_SAMPLES);
    return false;
  }
  const point = [...start];
  for (const { index, range } of variables) point[index] = range.low;
  for (;;) {
    examine([...point]);
    const next = variables.find(({ index, range }) => (point[index] as Ratio).below(range.high));
    if (!next) return true;
    for (const { index, range } of variables.slice(0, variables.indexOf(next))) point[index] = range.low;
    point[next.index] = (point[next.index] as Ratio).plus(next.step as Ratio);
    yield;
  }
}
