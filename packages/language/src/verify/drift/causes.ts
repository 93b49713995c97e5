/** Sorts drifts by the step that causes them, and keeps the examples that are worth telling. */
import { computationOf } from '../../analysis/operations.js';
import type { Formula } from '../../formula/formula.js';
import { floatGap } from '../../explain/float-gap.js';
import type { Parting } from '../../explain/partings.js';
import { divides } from '../../functions/traits.js';
import type { Expression } from '../../syntax/tree.js';
import { Num } from '../../values/number.js';
import { lengthOf } from '../simplify.js';
import type { Point } from '../terms/term.js';
import { ROUNDINGS } from './edges.js';
import type { Drift, Probe } from './probe.js';

/** One step, and the result in which its drift matters most. */
export interface Cause {
  readonly node: Expression;
  readonly formula: string;
  /** No drift was seen but of a cent, from a rounding. */
  readonly isCent: boolean;
  simplest: Drift;
  largest: Drift;
}

const CENT = 0.0101;

export class Causes {
  private readonly byNode = new Map<Expression, Cause>();
  private readonly examples = new Map<Expression, Drift[]>();
  private readonly withCents = new Set<string>();

  constructor(private readonly probe: Probe) {}

  get all(): Cause[] {
    return [...this.byNode.values()];
  }

  /** Nearly every rounding to cents can be a cent off, so of those only the one that matters most is told. */
  worthTelling(isWanted: (formula: string) => boolean): Cause[] {
    const all = this.all.filter(({ formula }) => isWanted(formula));
    const cents = all
      .filter(({ largest }) => this.beginsAsCent(largest))
      .sort((a, b) => this.weightOf(b) - this.weightOf(a) || b.largest.gap - a.largest.gap);
    return [...all.filter((cause) => !cents.includes(cause)), ...cents.slice(0, 1)];
  }

  /** For the cause that stands for all the cents: the other results in which one was seen. */
  othersLike({ formula, largest }: Cause): string[] {
    if (!this.beginsAsCent(largest)) return [];
    return this.probe.shown.filter((name) => name !== formula && this.withCents.has(name));
  }

  of(node: Expression): Cause | undefined {
    return this.byNode.get(node);
  }

  /** The drifts in which a step parts, whether or not they are put down to it. */
  examplesOf(node: Expression): readonly Drift[] {
    return this.examples.get(node) ?? [];
  }

  /** Gives the drifts at a point, having noted them. */
  examine(point: Point): Drift[] {
    const drifts = this.probe.driftsAt(point);
    const inAmounts = drifts.filter(({ decimal }) => decimal instanceof Num).flatMap(({ partings }) => partings);
    for (const drift of drifts) {
      const isCent = this.isCent(drift);
      if (typeof drift.decimal !== 'string' && this.beginsAsCent(drift)) this.withCents.add(drift.formula);
      for (const { node } of this.blamed(drift)) {
        // A text that only repeats an amount tells nothing more.
        if (drift.decimal instanceof Num || !inAmounts.some((each) => each.node === node))
          this.note({ node, formula: drift.formula, isCent, simplest: drift, largest: drift });
      }
      for (const { node } of drift.partings)
        (this.examples.get(node) ?? this.examples.set(node, []).get(node))?.push(drift);
    }
    return drifts;
  }

  /** The drift at a point, if it is another example of a cause. */
  exampleAt({ node, formula, isCent }: Cause, point: Point): Drift | undefined {
    const [drift] = this.probe.driftsAt(point, [formula]);
    const isExample = drift && this.isCent(drift) === isCent && this.blamed(drift).some((each) => each.node === node);
    return isExample ? drift : undefined;
  }

  /** An example with one cause is simpler than any with several. Then come fewer signs and digits, and smaller values. */
  private isSimpler(a: Drift, b: Drift): boolean {
    const { variables } = this.probe.reach;
    const length = ({ point }: Drift): number => lengthOf({ point, variables });
    const size = ({ point }: Drift): number =>
      variables.reduce((sum, { index }) => sum + Math.log1p(Math.abs(point[index]?.toNumber() ?? 0)), 0);
    const negatives = ({ point, decimal }: Drift): number =>
      [...variables.map(({ index }) => point[index]), decimal instanceof Num ? decimal : undefined].filter(
        (each) => each?.sign() === -1,
      ).length;
    return (
      (a.partings.length - b.partings.length ||
        negatives(a) - negatives(b) ||
        length(a) - length(b) ||
        size(a) - size(b)) < 0
    );
  }

  /** The first step in each formula, as one fix mends all of those. A stray cent is not to blame beside something more. */
  private blamed({ partings }: Drift): Parting[] {
    const larger = partings.filter((each) => !this.isByCent(each));
    if (larger.length === 0) return partings.slice(0, 1);
    return larger.filter((parting) => larger.find(({ formula }) => formula === parting.formula) === parting);
  }

  private isCent({ gap, partings }: Drift): boolean {
    return gap <= CENT && partings.every((parting) => this.isRounding(parting));
  }

  private beginsAsCent({ partings }: Drift): boolean {
    return partings.every((parting) => this.isByCent(parting));
  }

  private isByCent(parting: Parting): boolean {
    return this.isRounding(parting) && floatGap(parting.decimal, parting.float) <= CENT;
  }

  private isRounding({ formula, node }: Parting): boolean {
    const computes = computationOf((this.probe.calculator.formula(formula) as Formula).analysis, node);
    return computes === 'format' || (computes !== undefined && computes in ROUNDINGS && !divides({ computes }));
  }

  /** The results that are shown come in order of how much they tell. */
  private weightOf({ formula, isCent }: Cause): number {
    const { shown } = this.probe;
    return (isCent ? 0 : shown.length) + shown.indexOf(formula);
  }

  private note(cause: Cause): void {
    const [known, drift] = [this.byNode.get(cause.node), cause.simplest];
    if (!known || this.weightOf(cause) > this.weightOf(known)) return void this.byNode.set(cause.node, cause);
    if (this.weightOf(cause) < this.weightOf(known)) return;
    if (this.isSimpler(drift, known.simplest)) known.simplest = drift;
    if (isLarger(drift, known.largest) || (!isLarger(known.largest, drift) && this.isSimpler(drift, known.largest)))
      known.largest = drift;
  }
}

/** By more than noise. */
export const isLarger = (a: Drift, b: Drift): boolean => a.gap > b.gap * 1.001;
