import { Calculation } from '../calculator/calculation.js';
import type { Calculator } from '../calculator/calculator.js';
import type { Condition } from '../calculator/conditions.js';
import type { Tracer } from '../evaluate/run.js';
import type { Formula } from '../formula/formula.js';
import type { Expression } from '../syntax/tree.js';
import type { DateValue } from '../values/date.js';
import { Num } from '../values/number.js';
import { isArray, type Result } from '../values/value.js';
import { canBeEntered, reachOf, type Reach } from './inputs/reach.js';
import type { Space } from './inputs/space.js';
import type { Effort } from './question.js';
import type { Schedule } from './schedule.js';
import type { Point } from './terms/term.js';
import { Course } from './tracers.js';

/** What the searches of one calculator's formulas share. */
export interface Shared {
  readonly calculator: Calculator;
  readonly space: Space;
  readonly schedule: Schedule;
  readonly now: DateValue;
  /** The branches, and the choices between them, that no evaluation has come to yet. */
  readonly untaken: Set<Expression>;
}

/** What the real evaluator makes of a point that a visitor can enter. */
export interface Outcome {
  readonly result: Result;
  /** The formula's promises hold here. */
  readonly isPromised: boolean;
}

/** One formula, evaluated at the points that it is given. */
export class Subject {
  readonly effort: Effort = { points: 0, regions: 0 };
  readonly calculator: Calculator;
  readonly reach: Reach;
  readonly when: Condition | undefined;
  /** Some point so far could be entered; at some point the promises held. Without that, a proof would say nothing. */
  isEntered = false;
  isEverPromised = false;
  isEverNumber = false;
  private readonly outcomes = new WeakMap<Point, Outcome | undefined>();
  private readonly marking: Tracer;

  constructor(
    readonly shared: Shared,
    readonly name: string,
  ) {
    const { calculator, space, untaken } = shared;
    this.calculator = calculator;
    this.when = calculator.conditions.when.get(name);
    this.reach = reachOf(space, calculator, [
      calculator.formula(name) as Formula,
      ...(this.when ? [this.when.formula] : []),
    ]);
    this.marking = { enter: (node) => void untaken.delete(node), leave: () => undefined };
  }

  /** Undefined for a point that no visitor can enter. */
  at(point: Point, tracer?: Tracer): Outcome | undefined {
    if (tracer || !this.outcomes.has(point))
      this.outcomes.set(
        point,
        this.shared.schedule.whole(() => this.workOut(point, tracer)),
      );
    return this.outcomes.get(point);
  }

  /** The result where the promises hold, if it is a number. */
  readonly priceAt = (point: Point, tracer?: Tracer): Num | undefined => {
    const outcome = this.at(point, tracer);
    return outcome?.isPromised && outcome.result instanceof Num ? outcome.result : undefined;
  };

  traced(point: Point, tracer: Tracer): Result {
    this.effort.points++;
    return this.shared.schedule.whole(() => this.calculation(point, tracer).resultOf(this.name) ?? null);
  }

  courseAt(point: Point): string {
    const course = new Course(this.calculator);
    this.traced(point, course);
    return course.toString();
  }

  private workOut(point: Point, given: Tracer | undefined): Outcome | undefined {
    const tracer = given ?? (this.shared.untaken.size > 0 ? this.marking : undefined);
    const plain = this.calculation(point);
    if (!canBeEntered(this.reach, point, () => plain)) return undefined;
    this.effort.points++;
    const result = (tracer ? this.calculation(point, tracer) : plain).resultOf(this.name) ?? null;
    const isPromised = !this.when || plain.holds(this.when);
    this.isEntered = true;
    this.isEverPromised ||= isPromised;
    this.isEverNumber ||= result instanceof Num || (isArray(result) && result[0] instanceof Num);
    return { result, isPromised };
  }

  private calculation(point: Point, tracer?: Tracer): Calculation {
    const { space, now, schedule } = this.shared;
    const situation = { ...space.situationAt(point, this.reach.dimensions), now, isOverdue: schedule.isOverdue };
    return new Calculation(this.calculator, situation, tracer);
  }
}
