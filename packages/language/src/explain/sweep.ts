/** Works out a result at enough values of one input to draw it truly. */
import { DateValue } from '../values/date.js';
import { Num } from '../values/number.js';
import { isError, type Result } from '../values/value.js';
import { roundSize, type InputRange } from './range.js';

export interface Sample {
  /** How many steps it lies from the start of the range. */
  readonly index: number;
  readonly x: Num;
  readonly result: Result;
  /** Absent when the result cannot be drawn. */
  readonly y: number | undefined;
  /** Why no visitor can enter this value. The result is then blank. */
  readonly ruledOut?: string;
  /** One of the evenly spaced, round values. */
  readonly even: boolean;
}

export interface Sweep {
  /** In order of `x`. */
  readonly samples: readonly Sample[];
  /** The number of steps in the range. */
  readonly steps: number;
  /** Differences in height below this cannot be seen. */
  readonly tolerance: number;
  /** It ran out of time or evaluations while something visible was still unsettled. */
  readonly rough: boolean;
}

export interface Plan {
  readonly range: InputRange;
  resultAt(x: Num): Result;
  whyRuledOut?(x: Num): string | undefined;
  /** Values at which something may happen, such as the numbers written in the formula. */
  readonly suspects?: readonly Num[];
  isOutOfTime?(): boolean;
}

export const MOST_EVALUATIONS = 8_000;
const EVEN_SAMPLES = 400;
/** A range of up to this many steps is tried at every one. */
const MOST_TRIED_WHOLE = 2_000;
const MOST_SUSPECTS = 300;
/** Where any decimal is possible, a jump is placed to this many digits of the range's width. */
const DIGITS = 7;
/** Shares of the curve's height. What strays further from a straight line is looked into first. */
const ROUNDS = [1 / 20, 1 / 200, 1 / 1_000, 1 / 5_000];
const VISIBLE = 1 / 200;

/** A date is drawn as its day number, and true as 1. */
export function heightOf(result: Result): number | undefined {
  if (result instanceof DateValue) return result.toDayNumber().toNumber();
  if (typeof result === 'boolean') return Number(result);
  return result instanceof Num ? result.toNumber() : undefined;
}

/** Whether both are drawn, or both are missing for the same kind of reason. */
export function areAlike(a: Sample, b: Sample): boolean {
  const kindOf = ({ y, result }: Sample): string => (y !== undefined ? 'drawn' : isError(result) ? result.code : '');
  return kindOf(a) === kindOf(b) && a.ruledOut === b.ruledOut;
}

/** How far a sample lies from the straight line between two others. */
export function strayOf(left: Sample, middle: Sample, right: Sample): number {
  if (!areAlike(left, middle) || !areAlike(middle, right)) return Infinity;
  const [from, at, to] = [left.y ?? 0, middle.y ?? 0, right.y ?? 0];
  return Math.abs(from + ((to - from) * (middle.index - left.index)) / (right.index - left.index) - at);
}

/** The values that are tried: whole steps from the minimum, few enough to count in a float. */
function gridOf({ min, max, step }: InputRange): { unit: Num; steps: number } {
  const width = Math.min(max.toNumber() - min.toNumber(), 1e300);
  const digits = width > 0 ? Math.floor(Math.log10(width)) : 0;
  let unit = step ?? (Num.parse(`1e${Math.max(digits - DIGITS, -300)}`) as Num);
  while (width / unit.toNumber() > 1e15) unit = unit.times(Num.of(10));
  const span = width < 1e300 ? max.minus(min) : Num.of(width);
  return { unit, steps: span.dividedBy(unit).round(0, 'down').toNumber() };
}

export function sweep(plan: Plan): Sweep {
  const { range, resultAt, whyRuledOut, suspects = [], isOutOfTime } = plan;
  const { unit, steps } = gridOf(range);
  const found = new Map<number, Sample>();
  const isSpent = (): boolean => found.size >= MOST_EVALUATIONS || (found.size >= 2 && isOutOfTime?.() === true);
  const indexOf = (x: number): number => Math.round((x - range.min.toNumber()) / unit.toNumber());
  const sorted = (): Sample[] => [...found.values()].sort((a, b) => a.index - b.index);
  const take = (index: number, even = false): Sample => {
    const x = range.min.plus(unit.times(Num.of(index)));
    const ruledOut = whyRuledOut?.(x);
    const result = ruledOut === undefined ? resultAt(x) : null;
    const sample = { index, x, result, y: heightOf(result), ruledOut, even };
    found.set(index, sample);
    return sample;
  };

  const even = new Set([0, steps, ...coarseFirst(evenValues(range, unit, steps).map(indexOf))]);
  const near = suspects
    .map((x) => indexOf(x.toNumber()))
    .filter((index) => index >= 0 && index <= steps)
    .slice(0, MOST_SUSPECTS)
    .flatMap((index) => [index - 1, index, index + 1]);
  const every = steps <= MOST_TRIED_WHOLE ? Array.from({ length: steps }, (_, index) => index) : [];
  let rough = false;
  for (const index of new Set([...even, ...near, ...every])) {
    if (index < 0 || index > steps) continue;
    if ((rough = isSpent())) break;
    take(index, even.has(index));
  }

  // A jump strays from the line by half its size however short the stretch around it, so halving closes in on it.
  const first = sorted();
  const height = spreadOf(first.filter((sample) => sample.even)) || spreadOf(first);
  let stretches = first.slice(1).map((right, at) => ({ left: first[at] as Sample, right, stray: Infinity }));
  for (const share of ROUNDS) {
    const deferred: typeof stretches = [];
    for (let next = stretches.pop(); next; next = stretches.pop()) {
      const { left, right } = next;
      if (right.index - left.index < 2) continue;
      if (next.stray <= height * share) deferred.push(next);
      else if (isSpent()) rough ||= next.stray > height * VISIBLE;
      else {
        // A little off the centre, or two equal jumps on either side of it would pass for a slope.
        const middle = take(left.index + Math.max(1, Math.floor((right.index - left.index) * 0.45)));
        const stray = strayOf(left, middle, right);
        stretches.push({ left, right: middle, stray }, { left: middle, right, stray });
      }
    }
    stretches = deferred;
  }
  return { samples: sorted(), steps, tolerance: height * (ROUNDS.at(-1) as number), rough };
}

function evenValues({ min }: InputRange, unit: Num, steps: number): number[] {
  const [start, width] = [min.toNumber(), steps * unit.toNumber()];
  const stride = Math.max(roundSize(width / EVEN_SAMPLES).toNumber(), unit.toNumber());
  const count = Math.min(Math.floor(width / stride), EVEN_SAMPLES);
  return Array.from({ length: count + 1 }, (_, index) => (Math.ceil(start / stride) + index) * stride);
}

/** An order in which stopping early still leaves the whole range covered. */
function coarseFirst(indexes: readonly number[]): number[] {
  return [128, 64, 32, 16, 8, 4, 2, 1].flatMap((gap) => indexes.filter((_, at) => at % gap === 0));
}

/** The lowest and the highest of what is drawn. */
export function extentOf(samples: readonly Sample[]): [number, number] | undefined {
  const heights = samples.flatMap(({ y }) => y ?? []);
  return heights.length > 0 ? [Math.min(...heights), Math.max(...heights)] : undefined;
}

function spreadOf(samples: readonly Sample[]): number {
  const [low, high] = extentOf(samples) ?? [0, 0];
  return high - low;
}
