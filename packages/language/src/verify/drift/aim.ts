/** Picks the lines and planes along which one edge is searched: all of them if they are few, else likely ones. */
import type { Num } from '../../values/number.js';
import type { Work } from '../schedule.js';
import { likelyValue } from '../sweep.js';
import type { Point, Variable } from '../terms/term.js';
import { axisOf, FINENESSES, type Axis } from './axes.js';
import { searchLine } from './line.js';
import { zerosOfPlane } from './plane.js';

export interface Target {
  readonly repeats: boolean;
  /** Those that move it. */
  readonly variables: readonly Variable[];
  /** Points at which its step runs. */
  readonly bases: readonly Point[];
  readonly gauges: number;
  readonly gaugeAt: (point: Point, gauge: number) => Num | undefined;
  readonly gaugesAt: (point: Point) => Num[];
  readonly visit: (point: Point, isOnEdge: boolean) => Work;
  /** How many more evaluations it may have. */
  readonly left: () => number;
}

/** The evaluations that one line gets at the least, which is enough to halve a million values down to one twice. */
const LEAST_FOR_A_LINE = 50;
const FEWEST_LINES = 3;
/** A rounding with many lines is met sooner on new lines, of which some are straight, than by halving one. */
const GLANCE = 12;
/** Plain lines get this share of the evaluations at most. An input with few places, such as a box, stays as it is. */
const [PLAIN_SHARE, FEW_PLACES] = [0.2, 10];
const FEW_MOVE = 0.3;
const PRIME = 7_919;
/** After so many planes in a row that are not straight, only lines are searched. */
const MOST_BENT = 20;

const put = (point: Point, axis: Axis, place: number): Point => point.with(axis.index, axis.valueAt(place));
const countOf = (axes: readonly Axis[]): number => axes.reduce((count, { last }) => count * (last + 1), 1);

export function* aim(target: Target, random: () => number): Work {
  const { repeats, variables, bases, gauges, left } = target;
  const isStepped = variables.every(({ step }) => step);
  const axesAt = Array.from({ length: isStepped ? 1 : FINENESSES }, (_, turn) =>
    variables
      .map((variable) => axisOf(variable, turn))
      .filter(({ last }) => last > 0)
      .sort((a, b) => b.last - a.last),
  );
  const budget = left();

  /** A gauge, and a value for each axis that stays. Where they are few, the turns go through them all in a scattered order. */
  function setting(turn: number, held: readonly Axis[]): [Point, gauge: number] {
    const count = countOf(held) * gauges;
    const base = bases[turn === 0 ? bases.length - 1 : Math.floor(random() * bases.length)] as Point;
    if (count > budget) {
      // Moving only a few keeps more of what made the step run.
      const moved = turn === 0 ? [] : turn % 2 === 0 ? held.filter(() => random() < FEW_MOVE) : held;
      const move = (at: Point, axis: Axis): Point =>
        random() < 0.5
          ? put(at, axis, Math.floor(random() * (axis.last + 1)))
          : at.with(axis.index, likelyValue(variables.find(({ index }) => index === axis.index) as Variable, random));
      return [moved.reduce(move, base), (turn * PRIME) % gauges];
    }
    let rest = (Math.floor(turn / axesAt.length) * (count % PRIME === 0 ? 1 : PRIME)) % count;
    let point = base;
    for (const axis of held)
      [point, rest] = [put(point, axis, rest % (axis.last + 1)), Math.floor(rest / (axis.last + 1))];
    return [point, rest];
  }

  /** Stops when no more evaluations are left than `end`. */
  function along(moving: Axis, base: Point, gauge: number, isSampled: boolean, end: number): Work<number> {
    return searchLine(
      {
        ...moving,
        repeats,
        isSampled,
        gaugeAt: (place) => target.gaugeAt(put(base, moving, place), gauge),
        visit: (place, isOnEdge) => target.visit(put(base, moving, place), isOnEdge),
        hasTime: () => left() > end,
      },
      random,
    );
  }

  /** Orders in which only one input is anything special are the likeliest, and read best. */
  function* plainLines(): Work {
    const axes = (axesAt[0] as Axis[]).filter(({ last }) => last > FEW_PLACES);
    const base = axes.reduce((point, axis) => put(point, axis, axis.origin), bases.at(-1) as Point);
    for (const axis of axes.length > 1 ? axes : [])
      if (left() - LEAST_FOR_A_LINE > budget * (1 - PLAIN_SHARE))
        yield* along(axis, base, 0, true, left() - LEAST_FOR_A_LINE);
  }

  function* planes(): Work {
    for (let turn = 0, bent = 0; left() > budget / 2 && bent < MOST_BENT; turn++) {
      const [across, down, ...held] = axesAt[turn % axesAt.length] as Axis[];
      if (!across || !down || turn >= countOf(held) * gauges * axesAt.length) return;
      const [base, gauge] = setting(turn, held);
      const at = (x: number, y: number): Point => put(put(base, across, x), down, y);
      const zeros = zerosOfPlane([across.last, down.last], (x, y) => target.gaugeAt(at(x, y), gauge), random);
      bent = zeros ? 0 : bent + 1;
      yield;
      for (const [x, y] of zeros ?? []) if (left() > budget / 2) yield* target.visit(at(x, y), true);
    }
  }

  function* lines(): Work {
    /** By variable, the places that were solved for along it, and the evaluations that this took. */
    const yields = new Map<number, [solved: number, spent: number]>();
    const yieldOf = ({ index }: Axis): number => {
      const [solved, spent] = yields.get(index) ?? [0, 1];
      return solved / spent;
    };
    const best = (axes: readonly Axis[]): Axis | undefined => axes.toSorted((a, b) => yieldOf(b) - yieldOf(a))[0];
    for (let turn = 0, empty = 0; left() > 0 && empty < axesAt.length; turn++) {
      const axes = axesAt[turn % axesAt.length] as Axis[];
      const count = countOf(axes.slice(1)) * gauges * axesAt.length;
      // Other inputs may decide whether the step runs, so a few lines are gone through from several bases.
      if (turn >= Math.max(count, Math.min(bases.length, FEWEST_LINES))) return;
      const isSampling = count > budget * axesAt.length;
      const moving = !isSampling ? axes[0] : turn % 3 === 1 ? axes[Math.floor(random() * axes.length)] : best(axes);
      empty = moving ? 0 : empty + 1;
      if (!moving) continue;
      const [base, gauge] = setting(
        turn,
        axes.filter((axis) => axis !== moving),
      );
      const least = repeats && isSampling && turn % 5 > 0 ? GLANCE : LEAST_FOR_A_LINE;
      const end = Math.max(0, left() - Math.max(least, left() / Math.max(1, count - turn)));
      const [before, [solved, spent]] = [left(), yields.get(moving.index) ?? [0, 1]];
      const found = yield* along(moving, base, gauge, isSampling, end);
      yields.set(moving.index, [solved + found, spent + Math.max(1, before - left())]);
    }
  }

  yield* plainLines();
  if (!repeats) yield* planes();
  yield* lines();
}
