/** Chooses how to divide a region that is neither empty nor met by the point that was tried in it. */
import { exactly, isPoint, onSteps, roundest, sizeOf, widthOf, type Interval } from '../terms/interval.js';
import { Ratio } from '../terms/ratio.js';
import type { Test } from '../terms/term.js';
import { not } from '../terms/tests.js';
import { simplest } from './guess.js';
import type { Demand, Region } from './narrow.js';
import type { Polynomial } from './polynomial.js';
import type { Unknown, View } from './view.js';

export interface Split {
  /** Together they hold every point of the region. */
  readonly parts: readonly Region[];
  /** A slice through it, with a variable at a round value, in which an equation is easier to meet. */
  readonly slice?: Region;
  readonly isOnTest?: boolean;
}

/** A range this narrow, as a share of its size, holds no two numbers that the evaluator tells apart. */
const NARROWEST = 1e-33;
const FACTORS_FROM = 14;

export function splitFor(
  demands: readonly Demand[],
  region: Region,
  view: View,
  guessed: ReadonlyMap<string, Ratio>,
  depth: number,
): Split | undefined {
  const onTest = (test: Test): Split => ({
    parts: [test, not(test)].map((each) => ({ required: [each, ...region.required], bounds: view.bounds })),
    isOnTest: true,
  });
  const way = demands.find(({ ways }) => ways)?.ways?.[0];
  if (way) return onTest(way);
  const suspects = new Map<number, Suspect>();
  for (const { form } of demands) if (form) blame(form, 1, false, view, suspects);
  const listed = [...suspects].map(([number, each]) => ({
    number,
    ...each,
    ...(view.unknowns.get(number) as Unknown),
  }));

  const [heaviest] = listed.filter(({ test }) => test).sort((a, b) => b.weight - a.weight);
  if (heaviest?.test) return onTest(openPart(heaviest.test, view));

  const open = listed.filter(({ range }) => canHalve(range));
  const inProducts = open.filter(({ variable, isTangled }) => variable && isTangled);
  // A common factor decides little, so for a while the variables outside it go first.
  const outside = inProducts.filter(({ isInFactor }) => !isInFactor && depth < FACTORS_FROM);
  const tangled = outside.length > 0 ? outside : inProducts;
  const offStep = open.find(({ number, step, origin = Ratio.ZERO }) => {
    const value = guessed.get(String(number));
    return step && value && value.minus(origin).over(step).bottom !== 1n;
  });
  // Cutting at the guess finds near answers quickly; halving in between keeps the search from creeping.
  if (offStep && (tangled.length === 0 || (depth % 4 === 3 && offStep.role === 'floor')))
    return cut(offStep.number, region, view, depth % 2 === 0 ? guessed.get(String(offStep.number)) : undefined);
  const chosen = widest(tangled.length > 0 ? tangled : open.filter(({ variable }) => variable));
  return chosen && cut(chosen.number, region, view);
}

export function canHalve(range: Interval): boolean {
  return !isPoint(range) && widthOf(range).toNumber() > Math.max(sizeOf(range).toNumber(), 1e-6) * NARROWEST;
}

/** The one whose range is widest for its size, as that is what makes products and quotients vague. */
export function widest<T extends Unknown>(unknowns: readonly T[]): T | undefined {
  const breadth = ({ range, variable }: T): number => {
    const [width, whole] = [widthOf(range).toNumber(), widthOf(variable?.range ?? range).toNumber()];
    return width / (sizeOf(range).toNumber() + whole / 1000) + width / whole;
  };
  return unknowns.reduce<T | undefined>(
    (best, each) => (best && breadth(best) >= breadth(each) ? best : each),
    undefined,
  );
}

interface Suspect {
  /** How much it moves the requirement. */
  readonly weight: number;
  /** It is part of a product or a curve, so the guess may be wrong about it. */
  readonly isTangled: boolean;
  /** It comes only in factors that stand as a whole. */
  readonly isInFactor: boolean;
}

function blame(
  form: Polynomial,
  scale: number,
  tangled: boolean,
  view: View,
  suspects: Map<number, Suspect>,
  inFactor = false,
): void {
  for (const { unknowns, coefficient } of form.values()) {
    for (const [index, number] of unknowns.entries()) {
      const { range, inner = [], role, test } = view.unknowns.get(number) as Unknown;
      const others = sizeOf(view.rangeOf(unknowns.toSpliced(index, 1))).toNumber();
      const factor = scale * Math.abs(coefficient.toNumber()) * others;
      const [isTangled, before] = [tangled || unknowns.length > 1, suspects.get(number)];
      const weight = Math.max(factor * widthOf(range).toNumber() || 0, before?.weight ?? 0);
      suspects.set(number, {
        weight,
        isTangled: isTangled || (before?.isTangled ?? false),
        isInFactor: inFactor && (before?.isInFactor ?? true),
      });
      if (test || (before && (before.isTangled || !isTangled))) continue;
      for (const each of inner)
        blame(each, factor, isTangled || role !== 'floor', view, suspects, inFactor || role === 'whole');
    }
  }
}

/** The first comparison that keeps a test open. */
function openPart(test: Test, view: View): Test {
  if (test.op === 'not') return openPart(test.inner, view);
  const part = test.op === 'all' ? test.parts.find((each) => view.truthOf(each) === undefined) : undefined;
  return part ? openPart(part, view) : test;
}

/** Cuts the range of an unknown in two: at a value, else at a round number near its middle. */
export function cut(number: number, { required }: Region, view: View, value?: Ratio): Split {
  const { range, step, origin = Ratio.ZERO, variable } = view.unknowns.get(number) as Unknown;
  const margin = widthOf(range).times(Ratio.of(3n, 8n));
  const at = value ?? roundest({ low: range.low.plus(margin), high: range.high.minus(margin) });
  const end = step ? onSteps(exactly(at), origin, step).high.max(range.low).min(range.high.minus(step)) : at;
  const part = (bound: Interval): Region => ({ required, bounds: new Map(view.bounds).set(String(number), bound) });
  const parts = [part({ low: range.low, high: end }), part({ low: end.plus(step ?? Ratio.ZERO), high: range.high })];
  return {
    parts: end.sign() < 0 ? parts.reverse() : parts,
    slice: variable && !value ? part(exactly(simplest(variable, range))) : undefined,
  };
}
