/** What the edges are given in one evaluation. */
import type { Tracer } from '../../evaluate/run.js';
import type { Expression } from '../../syntax/tree.js';
import { calculatingIn, type Arithmetic } from '../../values/arithmetic.js';
import { isCatchable } from '../../values/error.js';
import type { Num } from '../../values/number.js';
import type { Result } from '../../values/value.js';
import type { Edge, Sides } from './edges.js';

/** One time that a step ran. One inside a `FUNCTION` or a column runs many times. */
export interface Sighting {
  readonly values: readonly (Result | undefined)[];
  readonly result: Result;
}

/** What an evaluation costs besides its steps, and each formula in it. */
export const EVALUATION_WORK = 30;
const FORMULA_WORK = 10;
const MOST_SIGHTINGS = 1_000;
const NO_SIDES: Sides = { amounts: [], marks: [] };

export class Watcher implements Tracer {
  /** About what the evaluations have cost, in steps. */
  work = 0;
  private seen = new Map<Edge, Sighting[]>();
  private readonly byNode = new Map<Expression, Edge[]>();
  private readonly values = new Map<Expression, Result | undefined>();

  constructor(edges: readonly Edge[]) {
    for (const edge of edges) {
      this.byNode.set(edge.node, [...(this.byNode.get(edge.node) ?? []), edge]);
      for (const operand of edge.operands) this.values.set(operand, undefined);
    }
  }

  leave(node: Expression, result: Result): void {
    if (this.values.has(node)) this.values.set(node, result);
    const edges = this.byNode.get(node);
    if (!edges) return;
    for (const edge of edges) {
      const sightings = this.seen.get(edge) ?? (this.seen.set(edge, []).get(edge) as Sighting[]);
      if (sightings.length < MOST_SIGHTINGS)
        sightings.push({ values: edge.operands.map((operand) => this.values.get(operand)), result });
    }
    for (const edge of edges) for (const operand of edge.operands) this.values.set(operand, undefined);
  }

  done(steps: number): void {
    this.work += FORMULA_WORK + steps;
  }

  /** What was seen since this was last asked. */
  take(): Map<Edge, Sighting[]> {
    const { seen } = this;
    this.seen = new Map();
    return seen;
  }
}

export function sidesOf(edge: Edge, { values, result }: Sighting, arithmetic: Arithmetic = 'decimal'): Sides {
  try {
    return calculatingIn(arithmetic, () => edge.sides(values, result));
  } catch (thrown) {
    if (isCatchable(thrown)) return NO_SIDES;
    throw thrown;
  }
}

/** A gauge is one amount less one mark. They are numbered through all the sightings. */
export function gaugeCount(edge: Edge, sightings: readonly Sighting[] = []): number {
  return sightings.reduce((count, sighting) => {
    const { amounts, marks } = sidesOf(edge, sighting);
    return count + amounts.length * marks.length;
  }, 0);
}

export function gaugeOf(edge: Edge, sightings: readonly Sighting[] = [], index: number): Num | undefined {
  for (const sighting of sightings) {
    const { amounts, marks } = sidesOf(edge, sighting);
    const [amount, mark] = [amounts[index % amounts.length], marks[Math.floor(index / amounts.length)]];
    // The difference of two numbers near the largest could be too large.
    if (amount && mark) return Math.abs(amount.toNumber() - mark.toNumber()) < 1e300 ? amount.minus(mark) : undefined;
    index -= amounts.length * marks.length;
  }
  return undefined;
}

/** All those of a rounding, which has one mark. */
export function gaugesOf(edge: Edge, sightings: readonly Sighting[]): Num[] {
  return sightings.flatMap((sighting) => gaugeOf(edge, [sighting], 0) ?? []);
}

/** Whether floats give an edge anything but the floats nearest to the decimals. If not, it turns at the same place. */
export function isNoisy(edge: Edge, decimal: readonly Sighting[], float: readonly Sighting[] = []): boolean {
  const differ = (a: readonly Num[], b: readonly Num[]): boolean =>
    a !== b && a.some((amount, at) => amount.toNumber() !== b[at]?.toNumber());
  return decimal.some((sighting, at) => {
    const other = float[at];
    if (!other) return false;
    const [exact, rough] = [sidesOf(edge, sighting), sidesOf(edge, other, 'float')];
    return differ(exact.amounts, rough.amounts) || differ(exact.marks, rough.marks);
  });
}
