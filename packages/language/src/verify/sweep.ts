/** Trying inputs one by one: all of them where they are few, else likely ones. */
import type { Work } from './schedule.js';
import { simplest, snapped } from './solver/guess.js';
import { roundest, widthOf, type Interval } from './terms/interval.js';
import { FINEST_STEP } from './terms/precision.js';
import { Ratio } from './terms/ratio.js';
import type { Point, Variable } from './terms/term.js';

/** So few combinations are quicker tried than reasoned about. */
export const FEW = 2_000;
/** More than this could not be tried in any reasonable time. */
const TOO_MANY = 20_000_000;
const SEEDED_POINTS = 30;
/** For so many variables, each end of the range is tried with the others at their samples. */
const MOST_WITH_ENDS = 24;
const MOST_PAIRS = 1_000;

export interface Probe {
  readonly examine: (point: Point) => void;
  /** Differs between two points if a condition flips between them, or a divisor changes its sign. */
  readonly courseAt: (point: Point) => string;
}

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

export function likelyPoint(variables: readonly Variable[], start: Point, random: () => number): Point {
  const point = [...start];
  for (const variable of variables) point[variable.index] = likelyValue(variable, random);
  return point;
}

/** What is tried whatever else is proved: the samples, the ends of the ranges, and some seeded points. */
export function firstPoints(variables: readonly Variable[], samples: Point): Point[] {
  const random = randomSeries();
  const at = (end: keyof Interval, moved: readonly Variable[]): Point =>
    moved.reduce((point, { index, range }) => point.with(index, range[end]), samples);
  const ends = [variables, ...variables.slice(0, MOST_WITH_ENDS).map((variable) => [variable])];
  const points = [
    samples,
    ...ends.flatMap((moved) => [at('low', moved), at('high', moved)]),
    ...Array.from({ length: SEEDED_POINTS }, () => likelyPoint(variables, samples, random)),
  ];
  return [
    ...new Map(points.map((point) => [variables.map(({ index }) => String(point[index])).join(), point])).values(),
  ];
}

/** Halves the way between two points that take different courses, down to where the course changes. */
function* homeIn(from: Point, to: Point, variable: Variable, { examine, courseAt }: Probe): Work {
  const { index, step = FINEST_STEP } = variable;
  let [low, high] = (from[index] as Ratio).below(to[index] as Ratio) ? [from, to] : [to, from];
  const course = courseAt(low);
  if (courseAt(high) === course) return;
  for (;;) {
    const [start, end] = [low[index] as Ratio, high[index] as Ratio];
    const margin = end.minus(start).times(Ratio.of(1n, 3n));
    const middle = snapped(variable, roundest({ low: start.plus(margin), high: end.minus(margin) }));
    if (!step.below(end.minus(start)) || !middle.below(end)) break;
    const point = low.with(index, middle);
    if (courseAt(point) === course) low = point;
    else high = point;
    yield;
  }
  examine(low);
  examine(high);
}

/** Gives whether it tried every combination. */
export function* sweep(variables: readonly Variable[], start: Point, probe: Probe): Work<boolean> {
  const [combinations, random] = [combinationsOf(variables), randomSeries()];
  const pairs = combinations > TOO_MANY ? MOST_PAIRS : Math.min(MOST_PAIRS, Math.floor(combinations / (10 * FEW)));
  for (let tried = 0; tried < pairs; tried++) {
    const variable = variables[tried % variables.length] as Variable;
    const point = likelyPoint(variables, start, random);
    probe.examine(point);
    yield* homeIn(point, point.with(variable.index, likelyValue(variable, random)), variable, probe);
    yield;
  }
  if (combinations > TOO_MANY) return false;
  for (const point of everyPoint(variables, start)) yield void probe.examine(point);
  return true;
}

/** Each variable must have a step, or only one value. */
export function* everyPoint(variables: readonly Variable[], start: Point): Generator<Point> {
  const point = [...start];
  for (const { index, range } of variables) point[index] = range.low;
  for (;;) {
    yield [...point];
    const next = variables.find(({ index, range }) => (point[index] as Ratio).below(range.high));
    if (!next) return;
    for (const { index, range } of variables.slice(0, variables.indexOf(next))) point[index] = range.low;
    point[next.index] = (point[next.index] as Ratio).plus(next.step as Ratio);
  }
}
