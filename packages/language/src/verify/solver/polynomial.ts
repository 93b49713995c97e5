import { exactly, product, scaled, square, sum, type Interval } from '../terms/interval.js';
import { Ratio } from '../terms/ratio.js';

/** A coefficient times some unknowns, each given by its number and as often as its power says. */
export interface Summand {
  readonly unknowns: readonly number[];
  readonly coefficient: Ratio;
}

/** By the key of its unknowns; the constant has the empty key. */
export type Polynomial = ReadonlyMap<string, Summand>;
export type RangeOf = (unknowns: readonly number[]) => Interval;

export function polynomial(summands: Iterable<Summand>): Polynomial {
  const made = new Map<string, Summand>();
  for (const summand of summands) gather(made, summand.unknowns.join(), summand);
  return made;
}

function gather(into: Map<string, Summand>, key: string, summand: Summand): void {
  const coefficient = into.get(key)?.coefficient.plus(summand.coefficient) ?? summand.coefficient;
  if (coefficient.sign() === 0) into.delete(key);
  else into.set(key, { unknowns: summand.unknowns, coefficient });
}

export const fixed = (coefficient: Ratio): Polynomial => polynomial([{ unknowns: [], coefficient }]);
export const single = (unknown: number): Polynomial => polynomial([{ unknowns: [unknown], coefficient: Ratio.ONE }]);
export const constantOf = (form: Polynomial): Ratio => form.get('')?.coefficient ?? Ratio.ZERO;
export const isFixed = (form: Polynomial): boolean => form.size === (form.has('') ? 1 : 0);
export const degreeOf = (form: Polynomial): number =>
  Math.max(0, ...[...form.values()].map(({ unknowns }) => unknowns.length));

/** `a + factor × b`. */
export function plus(a: Polynomial, b: Polynomial, factor = Ratio.ONE): Polynomial {
  const made = new Map(a);
  for (const [key, { unknowns, coefficient }] of b)
    gather(made, key, { unknowns, coefficient: coefficient.times(factor) });
  return made;
}

export const timesRatio = (form: Polynomial, factor: Ratio): Polynomial => plus(new Map(), form, factor);

export function times(a: Polynomial, b: Polynomial): Polynomial {
  if (isFixed(a) || isFixed(b)) return isFixed(a) ? timesRatio(b, constantOf(a)) : timesRatio(a, constantOf(b));
  return polynomial(
    [...a.values()].flatMap((left) =>
      [...b.values()].map((right) => ({
        unknowns: [...left.unknowns, ...right.unknowns].sort((x, y) => x - y),
        coefficient: left.coefficient.times(right.coefficient),
      })),
    ),
  );
}

export function keyOf(form: Polynomial): string {
  return [...form]
    .map(([key, { coefficient }]) => `${key}:${coefficient.toString()}`)
    .sort()
    .join(' ');
}

/** A form as `factor × shape + offset`. Forms that differ only in scale and offset get the same shape and key. */
export function normalised(form: Polynomial): { key: string; shape: Polynomial; factor: Ratio; offset: Ratio } {
  const keys = [...form.keys()].filter((key) => key !== '').sort();
  const factor = form.get(keys[0] ?? '')?.coefficient ?? Ratio.ONE;
  const shape = new Map<string, Summand>();
  for (const key of keys) {
    const { unknowns, coefficient } = form.get(key) as Summand;
    shape.set(key, { unknowns, coefficient: coefficient.over(factor) });
  }
  return { key: keys.length === 1 ? (keys[0] as string) : keyOf(shape), shape, factor, offset: constantOf(form) };
}

/** The forms that each power of an unknown is multiplied by, from the power 0 up. */
export function byPower(form: Polynomial, unknown: number): Polynomial[] {
  const groups: Summand[][] = [];
  for (const { unknowns, coefficient } of form.values()) {
    const others = unknowns.filter((each) => each !== unknown);
    (groups[unknowns.length - others.length] ??= []).push({ unknowns: others, coefficient });
  }
  return Array.from(groups, (group) => polynomial(group ?? []));
}

export function productRange(unknowns: readonly number[], rangeOf: (unknown: number) => Interval): Interval {
  let range: Interval | undefined;
  for (let index = 0; index < unknowns.length; index++) {
    const unknown = unknowns[index] as number;
    const squared = unknowns[index + 1] === unknown;
    const factor = squared ? square(rangeOf(unknown)) : rangeOf(unknown);
    if (squared) index++;
    range = range ? product(range, factor) : factor;
  }
  return range ?? exactly(Ratio.ONE);
}

/** Takes each summand on its own, which is exact for a linear form. */
export function roughRange(form: Polynomial, rangeOf: RangeOf): Interval {
  let range = exactly(Ratio.ZERO);
  for (const { unknowns, coefficient } of form.values())
    range = sum(range, unknowns.length === 0 ? exactly(coefficient) : scaled(rangeOf(unknowns), coefficient));
  return range;
}

function at(powers: readonly Polynomial[], value: Ratio): Polynomial {
  return powers.reduceRight<Polynomial>((soFar, part) => plus(part, soFar, value), new Map());
}

/**
 * A lower bound that allows for an unknown coming twice. One in which the form only rises or only falls is put at an
 * end of its range, and a parabola at its lowest point.
 */
function lowest(form: Polynomial, rangeOf: RangeOf): Ratio {
  const tangled = new Set([...form.values()].flatMap(({ unknowns }) => (unknowns.length > 1 ? unknowns : [])));
  for (const unknown of tangled) {
    const [powers, range] = [byPower(form, unknown), rangeOf([unknown])];
    let slope: Polynomial = new Map();
    for (let power = powers.length - 1; power > 0; power--)
      slope = plus(times(slope, single(unknown)), powers[power] as Polynomial, Ratio.whole(power));
    const { low, high } = roughRange(slope, rangeOf);
    if (low.sign() >= 0 || high.sign() <= 0)
      return lowest(at(powers, low.sign() >= 0 ? range.low : range.high), rangeOf);

    const [, linear, squared] = powers;
    if (powers.length !== 3 || !linear || !squared || !isFixed(linear) || !isFixed(squared)) continue;
    const turn = constantOf(linear).over(constantOf(squared)).times(Ratio.HALF).negated();
    const opensUp = constantOf(squared).sign() > 0;
    const farEnd = turn.minus(range.low).below(range.high.minus(turn)) ? range.high : range.low;
    return lowest(at(powers, opensUp ? turn : farEnd), rangeOf);
  }
  return roughRange(form, rangeOf).low;
}

export function closeRange(form: Polynomial, rangeOf: RangeOf): Interval {
  if (degreeOf(form) < 2) return roughRange(form, rangeOf);
  return { low: lowest(form, rangeOf), high: lowest(timesRatio(form, Ratio.whole(-1)), rangeOf).negated() };
}
