/** Looks, without being asked, for what most owners would not want of a price. */
import type { Calculator } from '../../calculator/calculator.js';
import { Num } from '../../values/number.js';
import type { Evidence } from '../evidence.js';
import { pastBoundAt, type Code, type Fault } from '../faults.js';
import type { Dimension } from '../inputs/dimension.js';
import type { Model } from '../model/model.js';
import { falling, pastBound, rising } from '../promises.js';
import { risesOf, type Rise } from '../rises.js';
import { TURNS, type Task, type Work } from '../schedule.js';
import { search } from '../solver/search.js';
import { firstPoints, likelyPoint, randomSeries } from '../sweep.js';
import { falls } from '../terms/contrast.js';
import { FINEST_STEP } from '../terms/precision.js';
import type { Point, Term } from '../terms/term.js';
import { NEVER } from '../terms/tests.js';
import { Twin } from '../terms/twin.js';
import type { Trial } from '../trial.js';
import { outOfProportion } from './proportions.js';
import { stepDown } from './steps.js';

/** How many sets of the other inputs each input is tried with. */
const BASES = 5;
const REGIONS_FOR_SIGN = 30;

/** The formulas that no other uses. One that only goes into a text, such as a message, is still the last number. */
export function lastNumbers({ graph }: Calculator, isNumber: (name: string) => boolean): string[] {
  const used = new Set<string>();
  for (const name of graph.order.toReversed())
    if (isNumber(name) || used.has(name)) for (const other of graph.uses.get(name) ?? []) used.add(other);
  return graph.order.filter((name) => !used.has(name) && isNumber(name));
}

export class Adviser {
  isDone = false;

  constructor(
    readonly trial: Trial,
    private readonly model: Model,
    private readonly advice: Evidence,
  ) {}

  get task(): Task {
    return { formula: this.trial.name, work: this.work(), turn: TURNS.trying, isWanted: () => true };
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
    if (this.wants('out-of-bounds') && !output?.min) this.note(yield* this.bothSigns(samples));
    for (const dimension of dimensions) {
      const { name, type } = dimension.input;
      const isAmount = type === 'number' || type === 'order-list';
      if (isAmount && this.wants('price-drop', dimension) && !output?.risesWith?.includes(name))
        for (const rise of risesOf(dimension))
          if (rise.variable.isAmount && this.mayTurn(rise)) this.note(yield* stepDown(trial, rise, bases));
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

  /** False if its form alone shows that the result only rises with an input, or only falls. */
  private mayTurn({ variable: { index, step = FINEST_STEP } }: Rise): boolean {
    const shape = this.model.resultOf(this.trial.name)?.shape;
    const twin = Twin.stepUp(this.trial.shared.space.terms[index] as Term, step);
    const mayFall = falls(twin.own, twin.other);
    try {
      return !shape || (falling(shape, twin, mayFall) !== NEVER && rising(shape, twin, mayFall) !== NEVER);
    } catch (thrown) {
      if (thrown instanceof RangeError) return true;
      throw thrown;
    }
  }

  private *bothSigns(samples: Point): Work<Fault | undefined> {
    const [positive, negative] = [yield* this.ofSign('max', samples), yield* this.ofSign('min', samples)];
    return positive && negative;
  }

  /** A result beyond 0: at one of the first points, or else where a short search leads. */
  private *ofSign(bound: 'min' | 'max', samples: Point): Work<Fault | undefined> {
    const { trial, model } = this;
    const { variables, isRepeatable } = trial.reach;
    const shape = model.resultOf(trial.name)?.shape;
    const test = shape && pastBound(shape, bound, Num.ZERO);
    let fault: Fault | undefined;
    const accepts = (point: Point): boolean =>
      (fault ??= pastBoundAt(trial, point, bound, Num.ZERO, () => 'though it is above 0 for other inputs')) !==
      undefined;
    if (test === NEVER) return undefined;
    for (const point of firstPoints(variables, samples)) {
      if (accepts(point)) return fault;
      yield;
    }
    const query = test && { test, variables, start: samples, accepts, isRepeatable };
    const work = query && search(query, { impossible: new Set(), checkTime: model.checkTime });
    for (let regions = 0; work && regions < REGIONS_FOR_SIGN && !work.next().done; regions++) yield;
    return fault;
  }
}
