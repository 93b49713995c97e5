/** Functions that only rise or only fall in each argument, so that their corners bound them on any box. */
import { isCatchable } from '../../values/error.js';
import { Num } from '../../values/number.js';
import { exponential, logarithm, power, squareRoot } from '../../values/powers.js';
import { ANY_NUMBER, term } from './basics.js';
import { exactly, hull, overlap, type Interval } from './interval.js';
import { blurred, factsOf, keepsSign, ratioBelow } from './precision.js';
import { Ratio } from './ratio.js';
import type { Term } from './term.js';

export interface Curve {
  readonly name: string;
  /** The first argument cannot be below 0, or must be above it. Elsewhere the term has the value at that edge. */
  readonly domain: 'any' | 'notNegative' | 'positive';
  /** Where it lies for some arguments. */
  readonly at: (args: readonly Ratio[]) => Interval;
  /** The same in floats, which is far quicker and never exact. */
  readonly inFloats?: (args: readonly number[]) => readonly [low: number, high: number];
  /** How fast it changes with its first argument. That too only rises or only falls. */
  readonly slope?: (...args: number[]) => number;
  /** For each argument: 1 if the result rises with it, -1 if it falls, and 0 if that depends. */
  readonly directions: (args: readonly Term[]) => number[];
  /** Its values are whole numbers. */
  readonly isWhole?: boolean;
  /** For one that goes up and down, so that its corners do not bound it: where it always lies. */
  readonly between?: Interval;
}

/** Floats keep 15 digits; turning the arguments into floats may cost a steep curve a few of them. */
const FLOAT_ERROR = 1e-14;

const rising = (): number[] => [1];
export const sideOf = ({ range }: Term, pivot: Ratio): number =>
  !range.low.below(pivot) ? 1 : !pivot.below(range.high) ? -1 : 0;

export const ROOT: Curve = {
  name: 'root',
  domain: 'notNegative',
  ...smooth(Math.sqrt, squareRoot),
  slope: (value) => 0.5 / Math.sqrt(value),
  directions: rising,
};
export const EXPONENTIAL: Curve = {
  name: 'exp',
  domain: 'any',
  ...smooth(Math.exp, exponential),
  slope: (value) => Math.exp(value),
  directions: rising,
};
export const LOGARITHM: Curve = {
  name: 'ln',
  domain: 'positive',
  ...smooth(Math.log, logarithm, -Infinity),
  slope: (value) => 1 / value,
  directions: rising,
};
export const POWER: Curve = {
  name: 'power',
  domain: 'notNegative',
  ...smooth(Math.pow, power),
  slope: (base, exponent) => exponent * base ** (exponent - 1),
  directions: ([base, exponent]) => [sideOf(exponent as Term, Ratio.ZERO), sideOf(base as Term, Ratio.ONE)],
};

/** The base must be above 1. */
export function logarithmTo(base: Num): Curve {
  const estimate = (value: number): number => Math.log(value) / Math.log(base.toNumber());
  const slope = (value: number): number => 1 / value / Math.log(base.toNumber());
  return {
    ...LOGARITHM,
    name: `log${base.toString()}`,
    slope,
    ...smooth(estimate, (value) => logarithm(value, base), -Infinity),
  };
}

/** Bounds a function by its value in floats. It is never below `least`. */
export function smooth(
  estimate: (...args: number[]) => number,
  calculate: (...args: Num[]) => Num,
  least = 0,
): Pick<Curve, 'at' | 'inFloats'> {
  const inFloats = (args: readonly number[]): [number, number] => {
    const value = estimate(...args);
    const nudged = args.map((each, index) => estimate(...args.with(index, each * (1 + FLOAT_ERROR))));
    const slack = nudged.reduce((total, each) => total + Math.abs(each - value), Math.abs(value) * FLOAT_ERROR);
    const reach = 2 * slack + 1e-290;
    return Math.abs(value) < 1e300 && slack < 1e300
      ? [Math.max(least, value - reach), value + reach]
      : [-Infinity, Infinity];
  };
  const at: Curve['at'] = (args) => {
    const [low, high] = inFloats(args.map((value) => value.toNumber()));
    if (high === Infinity) return ANY_NUMBER;
    // A promise may be met exactly where the result is a round number, so there the evaluator is asked.
    const round = Number(high.toPrecision(9));
    const isRound = (low <= round && round <= high) || (low <= 0 && high >= 0);
    if (!isRound || !args.every((value) => value.places() < 20 && Ratio.ofNum(value.toNum()).equals(value)))
      return { low: Ratio.ofNum(Num.of(low)), high: Ratio.ofNum(Num.of(high)) };
    try {
      return exactly(Ratio.ofNum(calculate(...args.map((value) => value.toNum()))));
    } catch (thrown) {
      if (!isCatchable(thrown)) throw thrown;
      return ANY_NUMBER;
    }
  };
  return { at, inFloats };
}

/** Where a curve lies while the exact values of its arguments lie in these ranges. */
export function curveRange(curve: Curve, args: readonly Term[], ranges: readonly Interval[]): Interval {
  let corners: Ratio[][] = [[]];
  args.forEach((argument, index) => {
    const exact = ranges[index] as Interval;
    const { low, high } = argument.error === 0 ? exact : blurred(argument, exact);
    const least = keepsSign(argument) ? ratioBelow(argument.least / 2) : Ratio.ZERO;
    const edge = index > 0 || curve.domain === 'any' ? low : curve.domain === 'positive' ? least : Ratio.ZERO;
    const ends = low.equals(high) ? [low] : [low, high];
    corners = corners.flatMap((corner) => ends.map((end) => [...corner, end.max(edge)]));
  });
  if (curve.between && corners.length > 1) return curve.between;
  return overlap(corners.map(curve.at).reduce(hull), ANY_NUMBER);
}

/** How steep a curve can be over a range of its first argument, with the others constant; undefined if too steep. */
export function slopeRange(curve: Curve, { low, high }: Interval, others: readonly Ratio[]): Interval | undefined {
  const { slope, domain } = curve;
  if (!slope || (domain !== 'any' && low.sign() <= 0)) return undefined;
  const rest = others.map((value) => value.toNumber());
  const ends = [low, high].map((end) => slope(end.toNumber(), ...rest));
  if (!ends.every((end) => Math.abs(end) < 1e200) || rest.some((value) => Math.abs(value) > 1e3)) return undefined;
  const widened = ends.flatMap((end) => [-1, 1].map((side) => end + side * (Math.abs(end) * 1e-9 + 1e-100)));
  return widened.map((end) => exactly(Ratio.ofNum(Num.of(end)))).reduce(hull);
}

/** The very number that the evaluator gives, rounding and all. */
export function along(curve: Curve, args: readonly Term[]): Term {
  return term(curve.name, { op: 'curve', curve }, args, () => {
    const [first] = args as [Term];
    const ranges = args.map(({ range }) => range);
    return factsOf({
      range: curveRange(curve, args, ranges),
      grain: curve.isWhole ? Ratio.ONE : undefined,
      least: curve === ROOT && keepsSign(first) ? Math.sqrt(first.least) / 2 : 0,
      stepless: !curve.isWhole && args.some(({ stepless }) => stepless),
    });
  });
}
