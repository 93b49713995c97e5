/**
 * Finds the rate at which money in and money out are worth the same.
 *
 * Newton's method alone runs away on long loans and negative rates, so the rate is first bracketed and bisected in
 * floats, and Newton only adds the last digits, in decimal. The search is over the force of interest, ln(1 + rate),
 * and compares the logarithms of the two sides. Those never overflow and both are convex, which bounds how far they
 * can bend between two points: a stretch is passed over only when it cannot hold an answer, so two rates that lie
 * close together are found too.
 */
import { isCatchable } from '../../values/error.js';
import { expm1, ln } from '../../values/float-math.js';
import { Num } from '../../values/number.js';

export interface Flows {
  /** All of one side comes a period or more before all of the other, so the gap between them only ever moves one way. */
  readonly isSteady?: boolean;
  /** The logarithms of today's worth of what comes in and of what goes out, at a force of interest. */
  sides(force: number): readonly [received: number, paid: number];
  /** Something in decimal that is zero at the rates sought, and smooth. */
  imbalance(rate: Num): Num;
}

interface Point {
  readonly force: number;
  readonly received: number;
  readonly paid: number;
  readonly gap: number;
}

const FIRST_REACH = 1 / 32;
/** Enough for the largest number to become the smallest in a day, at a yearly rate. */
const LAST_REACH = 2 ** 20;
const FLOAT_ERROR = 4 * Number.EPSILON;
/** A gap of this many times the noise has its true sign. */
const CLEAR_GAP = 32;
const MOST_SECANTS = 12;

/** The rate nearest to the guess, to 15 digits; undefined when there is none above -100%. */
export function solveRate(flows: Flows, guess: Num): Num | undefined {
  const start = measure(flows, ln(Num.ONE.plus(guess).toNumber()));
  if (!Number.isFinite(start.gap)) return undefined;
  let edges = [start, start];
  for (let reach = FIRST_REACH; reach <= LAST_REACH; reach *= 2) {
    const next = [measure(flows, start.force + reach), measure(flows, start.force - reach)];
    const [nearest] = edges
      .flatMap((edge, side) => (flows.isSteady ? searchSteady : search)(flows, edge, next[side] as Point) ?? [])
      .sort((left, right) => Math.abs(left - start.force) - Math.abs(right - start.force));
    if (nearest !== undefined) return polish(flows, expm1(nearest));
    edges = next;
  }
  return undefined;
}

function measure(flows: Flows, force: number): Point {
  const { 0: received, 1: paid } = flows.sides(force);
  return { force, received, paid, gap: received - paid };
}

function noiseAt({ received }: Point): number {
  return FLOAT_ERROR * (1 + Math.abs(received));
}

const isClear = (point: Point): boolean => Math.abs(point.gap) > CLEAR_GAP * noiseAt(point);

/** The same answer as `search`. Secants tell which half it would take, until the halves are nearly as small as the noise. */
function searchSteady(flows: Flows, near: Point, far: Point): number | undefined {
  if (!isClear(near) || !isClear(far) || !Number.isFinite(near.gap + far.gap)) return search(flows, near, far);
  if (near.gap * far.gap > 0) return undefined;
  const around = bracket(flows, near, far);
  if (!around) return search(flows, near, far);
  const way = Math.sign(far.force - near.force);
  let [from, to] = [near.force, far.force];
  for (;;) {
    const middle = (from + to) / 2;
    if ((around.before - middle) * way >= 0) from = middle;
    else if ((middle - around.after) * way >= 0) to = middle;
    else return search(flows, measure(flows, from), measure(flows, to));
  }
}

/** Two forces just before and after the answer, at which the gap clearly has the sign of `near` and of `far`. */
function bracket(flows: Flows, near: Point, far: Point): { before: number; after: number } | undefined {
  let [earlier, latest] = [near, far];
  for (let count = 0; count < MOST_SECANTS; count++) {
    const slope = (latest.gap - earlier.gap) / (latest.force - earlier.force);
    [earlier, latest] = [latest, measure(flows, latest.force - latest.gap / slope)];
    if (isClear(latest)) continue;
    const answer = latest.force - latest.gap / slope;
    const reach = Math.sign(far.force - near.force) * Math.abs((1.5 * CLEAR_GAP * noiseAt(latest)) / slope);
    const [before, after] = [measure(flows, answer - reach), measure(flows, answer + reach)];
    const holds = isClear(before) && isClear(after) && before.gap * near.gap > 0 && after.gap * far.gap > 0;
    return holds ? { before: before.force, after: after.force } : undefined;
  }
  return undefined;
}

/** The first force from `near` to `far` at which the sides are equal. */
function search(flows: Flows, near: Point, far: Point): number | undefined {
  const middle = measure(flows, (near.force + far.force) / 2);
  if (!Number.isFinite(near.gap + middle.gap + far.gap)) return undefined;
  const noise = noiseAt(middle);
  const crosses = near.gap * far.gap <= 0 || near.gap * middle.gap <= 0;
  // A convex curve is nowhere further from its chord than twice as far as in the middle.
  const sag = (side: 'received' | 'paid'): number => Math.abs(near[side] + far[side] - 2 * middle[side]);
  const clearance = Math.min(Math.abs(near.gap), Math.abs(far.gap));
  if (!crosses && clearance > sag('received') + sag('paid') + noise) return undefined;

  const narrow = Math.abs(far.force - near.force) <= FLOAT_ERROR * Math.abs(middle.force);
  if (Math.abs(middle.gap) <= noise || (narrow && crosses)) return middle.force;
  if (narrow) return undefined;
  return search(flows, near, middle) ?? search(flows, middle, far);
}

/** Floats leave noise in the last digits, which would show in a rate of exactly 10% or 0. */
function polish(flows: Flows, rough: number): Num {
  const rate = Num.ofFloat(rough);
  try {
    // Where the sides only touch, floats get half the digits and Newton is slow, but the rate is usually a round one.
    const round = rate.round(6);
    const mayBeRound = !flows.isSteady || Math.abs(round.toNumber() - rough) < (1 + Math.abs(rough)) * 1e-9;
    if (mayBeRound && round.toNumber() > -1 && flows.imbalance(round).isZero()) return round;
    const nudge = Num.ofFloat((1 + rough) * 1e-14);
    const imbalance = flows.imbalance(rate);
    const correction = imbalance.dividedBy(flows.imbalance(rate.plus(nudge)).minus(imbalance)).times(nudge);
    const trusted = Math.abs(correction.toNumber()) < (1 + rough) * 1e-7;
    return trusted ? Num.ofFloat(rate.minus(correction).toNumber()) : rate;
  } catch (thrown) {
    // At an extreme rate the amounts outgrow a decimal, and the float is the best there is.
    if (isCatchable(thrown)) return rate;
    throw thrown;
  }
}
