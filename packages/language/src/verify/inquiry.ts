import type { Calculator } from '../calculator/calculator.js';
import { isTaken, type BranchQuestion } from './dead-branches.js';
import { Model } from './model/model.js';
import { everyTip, FAILED, numberIn } from './model/shape.js';
import { failureTests, falling, pastBound } from './promises.js';
import { AFTERWARDS, asking, type Question } from './question.js';
import { MOST_SKIPPED, type Rise } from './rises.js';
import { TURNS, type Schedule, type Task, type Work } from './schedule.js';
import type { Query } from './solver/search.js';
import type { Space } from './space.js';
import { combinationsOf, likelyValue, randomSeries, sample, sweep } from './sweep.js';
import { affine, constant } from './terms/basics.js';
import { FINEST_STEP } from './terms/precision.js';
import { Ratio } from './terms/ratio.js';
import type { Point, Term, Test } from './terms/term.js';
import { all, ALWAYS, any, exactlyBelow, not } from './terms/tests.js';
import type { Trial } from './trial.js';

/** A gentle downturn shows in a rounded price only over a longer stretch than the finest step. */
const STRIDES = [0, 1, 2, 3, -2].map((exponent) => Ratio.tenTo(exponent));

/** What the inquiries into one calculator share. */
export interface SearchContext {
  readonly calculator: Calculator;
  readonly space: Space;
  readonly model: Model;
  readonly schedule: Schedule;
  /** The tests that are proved never to hold. */
  readonly impossible: Set<string>;
}

/** The questions about one formula, and the tasks that answer them. */
export class Inquiry {
  readonly questions: Question[] = [];
  /** Its questions have been put. Until then, having none open proves nothing. */
  isAsked = false;
  private refutedAt: number | undefined;
  private readonly failing: { question: Question; tests: Test[] }[] = [];

  constructor(
    private readonly context: SearchContext,
    readonly trial: Trial,
    readonly branches: readonly BranchQuestion[],
  ) {}

  get open(): Question[] {
    if (this.trial.isExhausted) return this.branches.filter((each) => this.isOpen(each));
    const own = this.questions.filter(({ answer }) => answer !== 'none' && answer !== 'found');
    return [...own, ...this.branches.filter((each) => this.isOpen(each))];
  }

  /** Tries inputs one by one: a few in any case, or as many as the open questions call for. */
  trying(thoroughly: boolean): Task {
    const { trial, context } = this;
    const { variables, unsteady } = trial.reach;
    const random = randomSeries();
    const isSampling = !thoroughly || combinationsOf(variables) === Infinity;
    const examine = (point: Point): void =>
      trial.examine(point, ({ variable }) => (isSampling ? [likelyValue(variable, random)] : []));
    // Stepping over values without a price has a limit, which a longer range may pass.
    const isShort = trial.rises.every(({ variable }) => combinationsOf([variable]) <= MOST_SKIPPED);
    const probe = { examine, courseAt: (point: Point) => trial.courseAt(point) };
    function* work(): Work {
      if (!thoroughly) return yield* sample(variables, context.space.near(), probe);
      const isComplete = yield* sweep(variables, context.space.near(), probe);
      trial.isExhausted = isComplete && !unsteady && (isShort || trial.isAlwaysPriced);
    }
    const isWanted = (): boolean => !trial.isExhausted && (!thoroughly || !this.isAsked || this.needsMore());
    return { formula: trial.name, work: work(), turn: TURNS.trying, isWanted };
  }

  *ask(tasks: Task[]): Work {
    const { trial } = this;
    if (!trial.isExhausted) {
      tasks.push(...this.aboutFailing(), ...this.aboutBounds());
      for (const rise of trial.rises) tasks.push(yield* this.aboutRise(rise));
    }
    for (const question of this.branches) tasks.push(...this.aboutBranch(question));
    this.isAsked = true;
  }

  private isOpen(question: BranchQuestion): boolean {
    return !isTaken(question) && question.answer !== 'none' && !question.users.every(({ isExhausted }) => isExhausted);
  }

  private isWorthMore(): boolean {
    const { schedule } = this.context;
    if (this.trial.isRefuted) this.refutedAt ??= schedule.used;
    return this.refutedAt === undefined || schedule.used < this.refutedAt + AFTERWARDS;
  }

  private needsMore(): boolean {
    const isOpen = ({ answer }: Question): boolean => answer === undefined || answer === 'open';
    return this.isWorthMore() && (this.questions.some(isOpen) || this.branches.some((each) => this.isOpen(each)));
  }

  private task(make: () => Pick<Query, 'test' | 'accepts'> & Partial<Query>, question: Question = {}): Task {
    const { trial, context } = this;
    const { variables, dimensions, unsteady } = trial.reach;
    this.questions.push(question);
    // Each question has one turn, however many findings there are by then.
    const isWanted = (): boolean => !trial.isExhausted && (!question.test || this.isWorthMore());
    return asking(question, trial.name, trial.effort, context.impossible, isWanted, () => {
      const query = make();
      const test = all([query.test, context.space.filledIn(dimensions)]);
      return { variables, start: context.space.start, isRepeatable: !unsteady, ...query, test };
    });
  }

  /** Where none of the failures holds that are known to happen, or that nobody looks for. */
  private unfailing(count = Infinity): Test {
    const isReal = ({ answer }: Question): boolean => answer === 'found' || !this.trial.checks('can-fail');
    return not(any(this.failing.slice(0, count).flatMap(({ question, tests }) => (isReal(question) ? tests : []))));
  }

  private aboutFailing(): Task[] {
    const { trial, context } = this;
    for (const tests of failureTests(context.model.resultOf(trial.name))) this.failing.push({ question: {}, tests });
    return (trial.checks('can-fail') ? this.failing : []).map(({ question, tests }, index) => {
      const accepts = (point: Point): boolean => trial.fails(point);
      const task = this.task(() => ({ test: all([any(tests), this.unfailing(index)]), accepts }), question);
      function* work(): Work {
        yield* task.work;
        if (question.answer === 'none' && question.test?.id === any(tests).id)
          for (const { id } of tests) context.impossible.add(id);
      }
      return { ...task, work: work() };
    });
  }

  private aboutBounds(): Task[] {
    const { trial, context } = this;
    return (['min', 'max'] as const).flatMap((bound) => {
      const limit = trial.bounds[bound];
      if (!limit) return [];
      return this.task(() => ({
        test: all([pastBound(context.model.resultOf(trial.name).shape, bound, limit), this.unfailing()]),
        accepts: (point) => trial.breaks(bound, point),
      }));
    });
  }

  /** If no step up lowers the result, no rise does. Where some values have no price, any two are compared. */
  private *aboutRise(rise: Rise): Work<Task> {
    const { trial, context } = this;
    const { space, calculator, model } = context;
    const { index, range, step, isAmount } = rise.variable;
    const before = model.resultOf(trial.name);
    const hasGaps =
      rise.dimension.input.type === 'choice' ||
      (!trial.checks('can-fail') && before.failures.length > 0) ||
      !everyTip(before.shape, (leaf) => leaf === FAILED || numberIn(leaf) !== undefined);
    const own = space.terms[index] as Term;
    const other = hasGaps ? space.declare(range, step, isAmount) : undefined;
    const raised = other ? (space.terms[other.index] as Term) : affine(own, Ratio.ONE, step ?? FINEST_STEP);
    const twin = new Model(calculator, space, model.now, space.terms.with(index, raised));
    yield* twin.prepare(trial.reach.formulas);
    const after = twin.resultOf(trial.name);
    const lastStep = constant(range.high.minus(step ?? FINEST_STEP));
    const isRaised = other ? exactlyBelow(own, raised) : not(exactlyBelow(lastStep, own));
    return this.task(() => {
      const failures = this.unfailing() === ALWAYS ? [] : [...before.failures, ...after.failures];
      const priced = not(any(failures.map(({ when }) => when)));
      const strides = step ? [] : STRIDES;
      const further = (point: Point): Ratio[] =>
        other
          ? [point[other.index] as Ratio]
          : [...strides.map((stride) => (point[index] as Ratio).plus(stride)), range.high];
      return {
        test: all([falling(before.shape, after.shape), isRaised, priced]),
        variables: other ? [...trial.reach.variables, other] : trial.reach.variables,
        accepts: (point) => trial.falls(rise, point, further(point)),
      };
    });
  }

  private aboutBranch(question: BranchQuestion): Task[] {
    const { trial, context } = this;
    const { model, space, impossible } = context;
    const { target, users, isInFunction } = question;
    if (model.incomplete.has(trial.name) || (isInFunction && model.lostFunction)) return [];
    const isWanted = (): boolean => this.isOpen(question) && (!question.test || this.isWorthMore());
    const accepts = (point: Point): boolean => {
      for (const user of users) if (!isTaken(question)) user.resultAt(point);
      return isTaken(question);
    };
    return [
      asking(question, trial.name, trial.effort, impossible, isWanted, () => ({
        test: any(model.reached.get(target) ?? []),
        variables: [...new Set(users.flatMap(({ reach }) => reach.variables))],
        start: space.start,
        isRepeatable: users.every(({ reach }) => !reach.unsteady),
        accepts,
      })),
    ];
  }
}
