/** Turns the samples of a sweep into what is drawn: lines, jumps, and stretches without a value. */
import { isError } from '../values/value.js';
import { areAlike, extentOf, strayOf, type Sample, type Sweep } from './sweep.js';

export interface DrawnPoint extends Sample {
  /** The result jumps here from that of the point before, which is one step away. */
  readonly jumps: boolean;
}

/** From its first value to its last, the input is ruled out, or the result is an error or else cannot be drawn. */
export interface Gap {
  readonly first: Sample;
  readonly last: Sample;
  readonly fails: boolean;
}

export interface Curve {
  readonly points: readonly DrawnPoint[];
  readonly gaps: readonly Gap[];
  /** The heights worth showing; none when nothing can be drawn. */
  readonly extent: readonly [number, number] | undefined;
  readonly rough: boolean;
}

/** With so few steps, a line between two would suggest prices that no visitor can get. */
const MOST_STAIRS = 30;
const MOST_JUMPS = 600;
/** Beside a division by zero the result runs off toward infinity, and would flatten all the rest. */
const MOST_OVERSHOOT = 10;

export function curveOf(swept: Sweep): Curve {
  const { samples, tolerance, rough } = swept;
  const jumps = jumpsOf(swept);
  const points: DrawnPoint[] = [];
  const gaps: Gap[] = [];
  samples.forEach((sample, at) => {
    const [before, after, kept] = [samples[at - 1], samples[at + 1], points.at(-1)];
    const needed = sample.even || jumps.has(at) || jumps.has(at + 1);
    if (needed || !kept || !after || strayOf(kept, sample, after) > tolerance)
      points.push({ ...sample, jumps: jumps.has(at) });
    if (sample.y !== undefined) return;
    const first = before && areAlike(before, sample) ? (gaps.pop() as Gap).first : sample;
    gaps.push({ first, last: sample, fails: isError(sample.result) });
  });
  return { points, gaps, extent: shownExtent(samples), rough };
}

/** The positions of the samples that are reached by a jump. */
function jumpsOf({ samples, steps, tolerance }: Sweep): Set<number> {
  const slopes = samples.map(({ y, index }, at) => {
    const before = samples[at - 1];
    return y === undefined || before?.y === undefined ? undefined : (y - before.y) / (index - before.index);
  });
  const sizes = slopes.flatMap((slope, at): [number, number][] => {
    if (!slope || (samples[at] as Sample).index - (samples[at - 1] as Sample).index > 1) return [];
    const around = (...offsets: number[]): number[] =>
      offsets.flatMap((offset) => slopes[at + offset] ?? []).sort((a, b) => a - b);
    // At a bend the slope lies between its neighbours'. The wider look tells two jumps in a row from a bend.
    const [close, wider] = [around(-1, 1), around(-2, -1, 1, 2)];
    const size = Math.max(distance(slope, close), wider.length === 4 ? distance(slope, wider.slice(1, 3)) : 0);
    return size > tolerance || steps <= MOST_STAIRS ? [[at, size]] : [];
  });
  const largest = sizes.sort((a, b) => b[1] - a[1]).slice(0, MOST_JUMPS);
  return new Set(largest.map(([at]) => at));
}

/** How far a slope lies outside those of a sorted list. */
function distance(slope: number, others: readonly number[]): number {
  return Math.max((others[0] ?? 0) - slope, slope - (others.at(-1) ?? 0), 0);
}

function shownExtent(samples: readonly Sample[]): Curve['extent'] {
  const [whole, usual] = [extentOf(samples), extentOf(samples.filter(({ even }) => even))];
  if (!whole || !usual || usual[0] === usual[1]) return whole;
  const spread = usual[1] - usual[0];
  return [
    usual[0] - whole[0] > spread * MOST_OVERSHOOT ? usual[0] - spread / 2 : whole[0],
    whole[1] - usual[1] > spread * MOST_OVERSHOOT ? usual[1] + spread / 2 : whole[1],
  ];
}
