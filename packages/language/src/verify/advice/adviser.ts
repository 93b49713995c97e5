/** Looks, without being asked, for what most owners would not want of a price. */
import { possibleBuiltin } from '../../analysis/analysis.js';
import type { Calculator } from '../../calculator/calculator.js';
import type { Formula } from '../../formula/formula.js';
import { Num } from '../../values/number.js';
import { isProved, provingRise } from '../boxes/prove.js';
import { climb } from '../climb.js';
import type { Evidence } from '../evidence.js';
import { pastBoundAt, type Code, type Fault } from '../faults.js';
import type { Dimension } from '../inputs/dimension.js';
import type { Model } from '../model/model.js';
import { amountIn, pastBound, type Bound } from '../promises.js';
import { risesOf, type Rise } from '../rises.js';
import { TURNS, type Task, type Work } from '../schedule.js';
import { holdsNowhere, searchBriefly } from '../solver/lemma.js';
import { firstPoints, likelyPoint, randomSeries } from '../sweep.js';
import { negate } from '../terms/basics.js';
import type { Point, Term } from '../terms/term.js';
import { ALWAYS } from '../terms/tests.js';
import type { Trial } from '../trial.js';
import { outOfProportion } from './proportions.js';
import { stepDown } from './steps.js';

/** How many sets of the other inputs each input is tried with. */
const BASES = 5;
const BOX_WORK = 3_000;

/** The formulas that no other uses. One that only goes into a text, such as a message, is still the last number. */
export function lastNumbers({ graph }: Calculator, isNumber: (name: string) => boolean): string[] {
  const used = new Set<string>();
  for (const name of graph.order.toReversed())
    if (isNumber(name) || used.has(name)) for (const other of graph.uses.get(name) ?? []) used.add(other);
  return graph.order.filter((name) => !used.has(name) && isNumber(name));
}

/** A fall of a cent, or of one in the last decimal that a result has, may be only its rounding. */
function roundingOf(amount: Term | undefined): number {
  const grain = amount?.grain?.toNumber() ?? 0;
  return 1.1 * (grain === 0.1 ? grain : 0.01);
}

/** The worth of an investment and its rate of return are there to tell a gain from a loss. */
function measuresGain({ calculator, name }: Trial): boolean {
  const { analysis } = calculator.formula(name) as Formula;
  return analysis.references.some(({ node }) => {
    const computes = possibleBuiltin(analysis.bindingOf(node))?.computes;
    return computes === 'net-present-value' || computes === 'return-rate';
  });
}

export class Adviser {
  isDone = false;
  readonly task: Task;

  constructor(
    readonly trial: Trial,
    private readonly model: Model,
    private readonly advice: Evidence,
  ) {
    this.task = { formula: trial.name, work: this.work(), turn: TURNS.trying, isWanted: () => true };
  }

  private *work(): Work {
    const { trial } = this;
    const { dimensions, variables } = trial.reach;
    const output = trial.calculator.settings?.outputs.get(trial.name);
    const [samples, random, bases] = [trial.shared.space.samples, randomSeries(), [] as Point[]];
    for (let tries = 0; tries < 20 * BASES && bases.length < (variables.length > 1 ? BASES : 1); tries++) {
      const point = tries === 0 ? samples : likelyPoint(variables, samples, random);
      yield void (trial.priceAt(point)?.isZero() === false && bases.push(point));
    }
    // An input without a minimum may itself be below 0, and the verdict already says so.
    const isOpenBelow = dimensions.some(({ input }) => input.type === 'number' && input.min === undefined);
    if (this.wants('out-of-bounds') && !output?.min && !isOpenBelow && !measuresGain(trial))
      this.note(yield* this.bothSigns(samples));
    const shape = this.model.resultOf(trial.name)?.shape;
    const amount = shape && amountIn(shape);
    const rounding = roundingOf(amount);
    for (const dimension of dimensions) {
      const { name, type } = dimension.input;
      const isAmount = type === 'number' || type === 'order-list';
      if (isAmount && this.wants('price-drop', dimension) && !output?.risesWith?.includes(name))
        for (const rise of risesOf(dimension))
          if (rise.variable.isAmount && this.mayTurn(rise, amount, rounding))
            this.note(yield* stepDown(trial, rise, bases, rounding));
      if (this.wants('out-of-proportion', dimension) && !output?.inProportion?.includes(name))
        this.note(yield* outOfProportion(trial, dimension, bases));
    }
    this.isDone = true;
  }

  private wants(code: Code, dimension?: Dimension): boolean {
    const { trial } = this;
    const isIntended = trial.calculator.settings?.data.intended?.some(
      (each) =>
        each?.code === code &&
        each.formula === trial.name &&
        (each.input ?? dimension?.input.name) === dimension?.input.name,
    );
    return trial.checks(code) && !isIntended;
  }

  private note(fault: Fault | undefined): void {
    if (fault) this.advice.note(fault);
  }

  /** False if a short proof shows that the result never falls by more than rounding, or never rises. */
  private mayTurn({ variable }: Rise, amount: Term | undefined, rounding: number): boolean {
    const never = (term: Term, allowed: number): boolean =>
      isProved(provingRise(term, variable, ALWAYS, allowed), BOX_WORK, this.model.checkTime);
    try {
      return !amount || !(never(amount, rounding) || never(negate(amount), 0));
    } catch (thrown) {
      if (thrown instanceof RangeError) return true;
      throw thrown;
    }
  }

  private *bothSigns(samples: Point): Work<Fault | undefined> {
    const [positive, negative] = [yield* this.ofSign('max', samples), yield* this.ofSign('min', samples)];
    return positive && negative;
  }

  /** A result beyond 0: at one of the first points, at an extreme, or else where a short search leads. */
  private *ofSign(bound: Bound, samples: Point): Work<Fault | undefined> {
    const { trial, model } = this;
    const { variables, isRepeatable } = trial.reach;
    const shape = model.resultOf(trial.name)?.shape;
    const test = shape && pastBound(shape, bound, Num.ZERO);
    let fault: Fault | undefined;
    const accepts = (point: Point): boolean =>
      (fault ??= pastBoundAt(trial, point, bound, Num.ZERO, () => 'though it is above 0 for other inputs')) !==
      undefined;
    if (accepts(samples) || (test && holdsNowhere(test, model.checkTime))) return fault;
    for (const point of firstPoints(variables, samples)) {
      if (accepts(point)) return fault;
      yield;
    }
    if (accepts(yield* climb(trial, bound, samples)) || !test) return fault;
    yield* searchBriefly({ test, variables, start: samples, accepts, isRepeatable }, model.checkTime);
    return fault;
  }
}
