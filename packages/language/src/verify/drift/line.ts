/** Solves for where a gauge is exactly on its edge, as one input moves and the others stay. */
import type { Num } from '../../values/number.js';
import type { Work } from '../schedule.js';
import { Ratio } from '../terms/ratio.js';

/** The values of one input, numbered from 0. */
export interface Line {
  readonly last: number;
  /** The place of its simplest value. */
  readonly origin: number;
  /** The gauge is on its edge at every whole number, and not only at 0. */
  readonly repeats: boolean;
  /** Undefined where the step does not run. */
  readonly gaugeAt: (place: number) => Num | undefined;
  /** Is given each place at which the gauge is on its edge, or next to where it passes it. */
  readonly visit: (place: number, isOnEdge: boolean) => Work;
  readonly hasTime: () => boolean;
  /** There are more lines than time, so one on which the gauge stays on its edge is not gone through. */
  readonly isSampled: boolean;
}

/** A stretch without an edge between its ends is still cut so often, as the gauge may turn inside it. */
const LEAST_DEPTH = 3;
/** Of the edges on one straight stretch: so many of the simplest, and then so many from all over. */
const [NEAREST_HITS, SPREAD_HITS] = [12, 2_000];
const RESIDUE = Ratio.tenTo(-24);

/** The fraction that a number stands for: 1/3 for 0.333…3. */
export function fractionOf(value: Num): Ratio {
  const exact = Ratio.ofNum(value);
  if (value.steps() === 1) return exact;
  const allowed = exact.abs().max(Ratio.ONE).times(RESIDUE);
  let [top, bottom] = [exact.abs().top, exact.bottom];
  let [p, q, earlierP, earlierQ] = [1n, 0n, 0n, 1n];
  while (bottom !== 0n && q < 10n ** 10n) {
    const whole = top / bottom;
    [top, bottom] = [bottom, top % bottom];
    [p, q, earlierP, earlierQ] = [whole * p + earlierP, whole * q + earlierQ, p, q];
    // What is left over is the error of p/q, times q and the first denominator.
    if (bottom * allowed.bottom <= allowed.top * q * exact.bottom) return Ratio.of(BigInt(exact.sign()) * p, q);
  }
  return exact;
}

/** The whole numbers k for which `start + slope × k` is whole: a first one, and the distance between them. */
export function wholeAt(start: Ratio, slope: Ratio): [first: bigint, period: bigint] | undefined {
  const period = slope.bottom;
  if (period % start.bottom !== 0n) return undefined;
  const within = (value: bigint): bigint => ((value % period) + period) % period;
  let [rest, nextRest, inverse, nextInverse] = [within(slope.top), period, 1n, 0n];
  while (nextRest !== 0n) {
    const times = rest / nextRest;
    [rest, nextRest, inverse, nextInverse] = [nextRest, rest % nextRest, nextInverse, inverse - times * nextInverse];
  }
  return [within(-start.top * (period / start.bottom) * inverse), period];
}

/** Some of `count` places: those around `origin`, the ends, and then others both near and far. */
function* spread(count: number, origin: number, random: () => number): Generator<number> {
  for (let away = 0; away < NEAREST_HITS; away++) yield* [origin + away, origin - away - 1];
  yield* [count - 1, 0, count - 2];
  if (count <= SPREAD_HITS) {
    const start = Math.floor(random() * count);
    // A prime stride, so that a walk that is cut short has been all over.
    for (let index = 0; index < count; index++) yield (start + index * 7_919) % count;
  } else
    for (let index = 0; index < SPREAD_HITS; index += 2)
      yield* [origin + Math.floor((count - origin) ** random()), Math.floor(random() * count)];
}

/** Where a straight gauge is on its edge, from `low` to `high`. */
function* solved(
  line: Line,
  low: number,
  high: number,
  start: Ratio,
  slope: Ratio,
  random: () => number,
): Generator<number> {
  if (!line.repeats && slope.sign() !== 0) {
    const root = start.negated().over(slope);
    const places = [root.floor(), root.ceiling()].map((place) => low + place.toNumber());
    return yield* places.filter((place) => place >= low && place <= high);
  }
  const found = line.repeats || start.sign() === 0 ? wholeAt(start, slope) : undefined;
  if (!found || found[0] > high - low) return;
  const [first, period] = [low + Number(found[0]), Math.min(Number(found[1]), Number.MAX_SAFE_INTEGER)];
  const count = Math.floor((high - first) / period) + 1;
  const origin = Math.max(0, Math.min(count - 1, Math.ceil((line.origin - first) / period)));
  for (const index of spread(count, origin, random)) if (index >= 0 && index < count) yield first + index * period;
}

/**
 * Cuts the line into stretches, down to where the gauge is straight and can be solved, or to single steps. Gives
 * how many places were solved for.
 */
export function* searchLine(line: Line, random: () => number): Work<number> {
  const { repeats } = line;
  let count = 0;
  const gauges = new Map<number, Ratio | undefined>();
  /** A gauge that turns, as a distance does, may dip past its edge only around here. */
  let nearest = { place: -1, size: Infinity };
  const visited = new Set<number>();
  const isOnEdge = (gauge: Ratio | undefined): boolean => (repeats ? gauge?.bottom === 1n : gauge?.sign() === 0);
  function* visit(place: number, isOn: boolean): Work {
    if (!visited.has(place) && visited.add(place)) yield* line.visit(place, isOn);
  }
  function* read(place: number): Work<Ratio | undefined> {
    if (!gauges.has(place)) {
      const gauge = line.gaugeAt(place);
      const size = Math.abs(gauge?.toNumber() ?? Infinity);
      if (size < nearest.size) nearest = { place, size };
      yield void gauges.set(place, gauge && fractionOf(gauge));
    }
    if (isOnEdge(gauges.get(place))) yield* visit(place, true);
    return gauges.get(place);
  }
  const passesEdge = (a: Ratio | undefined, b: Ratio | undefined): boolean =>
    !a || !b ? a !== b : repeats ? !a.floor().equals(b.floor()) : a.sign() !== b.sign();

  const pending: [low: number, high: number, depth: number][] = [[0, line.last, 0]];
  // It goes down to one edge at a time, and then starts again from the largest stretch that is left.
  for (let next = pending.pop(); next && line.hasTime(); next ??= pending.shift()) {
    const [low, high, depth]: [number, number, number] = next;
    next = undefined;
    const [start, end] = [yield* read(low), yield* read(high)];
    if (high - low <= 1) {
      if (!repeats && passesEdge(start, end)) for (const place of [low, high]) yield* visit(place, false);
      continue;
    }
    const mayDip = !repeats && (nearest.place === low || nearest.place === high);
    if (depth >= LEAST_DEPTH && !passesEdge(start, end) && !mayDip) continue;
    // Off the centre, where a gauge that goes in steps is less likely to look straight.
    const middle = low + Math.max(1, Math.floor((high - low) * (0.35 + 0.3 * random())));
    const between = yield* read(middle);
    const slope = start && end?.minus(start).over(Ratio.whole(high - low));
    const isStraight = slope && between?.equals(start.plus(slope.times(Ratio.whole(middle - low))));
    // One that looks flat may be so only for the most part, as above a minimum.
    if (isStraight && (slope.sign() !== 0 || depth >= LEAST_DEPTH - 1)) {
      if (slope.sign() === 0 && line.isSampled) continue;
      for (const place of solved(line, low, high, start, slope, random)) {
        if (!line.hasTime()) return count;
        count++;
        yield* visit(place, isOnEdge(start.plus(slope.times(Ratio.whole(place - low)))));
      }
      continue;
    }
    const halves: typeof pending = [
      [low, middle, depth + 1],
      [middle, high, depth + 1],
    ];
    const [hasLow, hasHigh] = [passesEdge(start, between), passesEdge(between, end)];
    if (hasLow === hasHigh ? random() < 0.5 : hasHigh) halves.reverse();
    next = halves[0];
    pending.push(...halves.slice(1));
  }
  return count;
}
