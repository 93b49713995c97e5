/** Evaluates a calculator in both arithmetics, and says where its results drift apart. */
import { Calculation } from '../../calculator/calculation.js';
import type { Calculator } from '../../calculator/calculator.js';
import type { Tracer } from '../../evaluate/run.js';
import { floatGap } from '../../explain/float-gap.js';
import { partingsIn, type Parting } from '../../explain/partings.js';
import type { Arithmetic } from '../../values/arithmetic.js';
import { isError, type Result } from '../../values/value.js';
import { canBeEntered, type Reach } from '../inputs/reach.js';
import type { Shared } from '../subject.js';
import type { Point } from '../terms/term.js';

/** One result that floats give differently, for inputs that a visitor can enter. */
export interface Drift {
  readonly point: Point;
  readonly formula: string;
  readonly decimal: Result;
  readonly float: Result;
  readonly gap: number;
  /** There is at least one. */
  readonly partings: readonly Parting[];
}

export class Probe {
  /** The calculations for the latest point, of which several things are asked in turn. */
  private latest: { point: Point; decimal: Calculation } | undefined;

  constructor(
    readonly shared: Shared,
    /** That of all the formulas. */
    readonly reach: Reach,
    /** The formulas whose results a visitor sees. */
    readonly shown: readonly string[],
    readonly calculator: Calculator = shared.calculator,
  ) {}

  resultsAt(point: Point, names: readonly string[], arithmetic: Arithmetic, tracer?: Tracer): Result[] {
    const calculation = this.calculation(point, arithmetic, tracer);
    return this.shared.schedule.whole(() => names.map((name) => calculation.resultOf(name) ?? null));
  }

  canBeEntered(point: Point): boolean {
    return this.shared.schedule.whole(() => canBeEntered(this.reach, point, () => this.calculation(point, 'decimal')));
  }

  /** A result that fails in decimal is left to `can-fail`. */
  driftsAt(point: Point, names = this.shown): Drift[] {
    if (!this.canBeEntered(point)) return [];
    const [decimals, floats] = [this.resultsAt(point, names, 'decimal'), this.resultsAt(point, names, 'float')];
    const partingsOf = partingsIn(this.calculation(point, 'decimal'));
    return names.flatMap((formula, at) => {
      const [decimal = null, float = null] = [decimals[at], floats[at]];
      const gap = isError(decimal) ? 0 : floatGap(decimal, float);
      const partings = gap > 0 ? this.shared.schedule.whole(() => partingsOf(formula)) : [];
      return partings.length > 0 ? [{ point, formula, decimal, float, gap, partings }] : [];
    });
  }

  private calculation(point: Point, arithmetic: Arithmetic, tracer?: Tracer): Calculation {
    if (this.latest?.point !== point) {
      const { space, now, schedule } = this.shared;
      const situation = { ...space.situationAt(point, this.reach.dimensions), now, isOverdue: schedule.isOverdue };
      this.latest = { point, decimal: new Calculation(this.calculator, situation) };
    }
    const { decimal } = this.latest;
    return tracer ? decimal.in(arithmetic, tracer) : arithmetic === 'float' ? decimal.inFloats : decimal;
  }
}
