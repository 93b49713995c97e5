import { climb } from './climb.js';
import { isTaken, type BranchQuestion } from './dead-branches.js';
import { pairKey } from './faults.js';
import { together, whereEnterable, type Reach } from './inputs/reach.js';
import { variationsOf } from './inputs/variations.js';
import type { Model } from './model/model.js';
import type { Attempt } from './model/path.js';
import { failureTests, multiplied, noNumber, pastBound } from './promises.js';
import { AFTERWARDS, asking, type Asker, type Quest, type Question } from './question.js';
import { riseQuery } from './rise-query.js';
import type { Task, Work } from './schedule.js';
import type { Point, Term, Test } from './terms/term.js';
import { all, ALWAYS, any, not } from './terms/tests.js';
import { Twin } from './terms/twin.js';
import type { Trial } from './trial.js';

type OwnQuery = Pick<Quest, 'test' | 'accepts'> & Partial<Quest>;

/** The questions about one formula, and the tasks that answer them. */
export class Inquiry {
  readonly questions: Question[] = [];
  /** Its questions have been put. Until then, having none open proves nothing. */
  isAsked = false;
  private refutedAt: number | undefined;
  private readonly failing: { question: Question; tests: Test[] }[] = [];
  private readonly asker: Asker;

  /** `impossible` has the tests that are proved to hold for nothing that can be entered. All inquiries add to it. */
  constructor(
    private readonly model: Model,
    private readonly impossible: Set<string>,
    readonly trial: Trial,
    readonly branches: readonly BranchQuestion[],
  ) {
    const { checkTime, clock } = trial.shared.schedule;
    this.asker = { formula: trial.name, effort: trial.effort, impossible, checkTime, clock };
  }

  get open(): Question[] {
    const own = this.questions.filter(({ answer }) => answer !== 'none' && answer !== 'found');
    return [...(this.trial.isExhausted ? [] : own), ...this.branches.filter((each) => this.isOpen(each))];
  }

  /** The evaluator has shown what the reasoning ruled out. */
  get isContradicted(): boolean {
    const failing = this.failing.map(({ question }) => question);
    const cannotFail =
      this.isAsked && !this.trial.isExhausted && failing.length > 0 && failing.every(({ answer }) => answer === 'none');
    return (
      (cannotFail && this.trial.shown.has('can-fail')) ||
      this.questions.some(({ answer, isShown }) => answer === 'none' && isShown?.()) ||
      this.branches.some((each) => each.answer === 'none' && isTaken(each))
    );
  }

  /** Whether trying more inputs could still settle something. */
  needsMore(): boolean {
    return !this.isAsked || (this.isWorthMore() && this.open.length > 0);
  }

  ask(): Task[] {
    const { trial } = this;
    const result = this.model.resultOf(trial.name);
    if (!result) return [];
    const own = trial.isExhausted ? [] : [this.aboutEntering(), this.aboutFailing(result), this.aboutPromises(result)];
    const tasks = [...own.flat(), ...this.branches.flatMap((question) => this.aboutBranch(question))];
    this.isAsked = true;
    return tasks;
  }

  private isOpen(question: BranchQuestion): boolean {
    return !isTaken(question) && question.answer !== 'none' && !question.users.every(({ isExhausted }) => isExhausted);
  }

  private isWorthMore(): boolean {
    const { schedule } = this.trial.shared;
    if (this.trial.isRefuted) this.refutedAt ??= schedule.used;
    return this.refutedAt === undefined || schedule.used < this.refutedAt + AFTERWARDS;
  }

  private enterable(reach: Reach = this.trial.reach): Test {
    return whereEnterable(this.trial.shared.space, reach, (requirement) => this.model.whereHolds(requirement));
  }

  private get promised(): Test {
    return this.trial.when ? this.model.whereHolds(this.trial.when) : ALWAYS;
  }

  private query(reach: Reach, own: OwnQuery): Quest {
    const { variables, isRepeatable } = reach;
    const test = all([own.test, this.enterable(reach)]);
    const variations = (point: Point): Iterable<Point> => variationsOf(reach, point);
    return { variables, start: this.trial.shared.space.start, isRepeatable, variations, ...own, test };
  }

  private task(make: () => OwnQuery, question: Question = {}): Task {
    const { trial } = this;
    this.questions.push(question);
    // Each question has one turn, however many findings there are by then.
    const isWanted = (): boolean => !trial.isExhausted && (!question.test || this.isWorthMore());
    return asking(question, this.asker, isWanted, () => this.query(trial.reach, make()));
  }

  /** Where none of the failures holds that are known to happen, or that nobody looks for. */
  private unfailing(count = Infinity): Test {
    const isReal = ({ answer }: Question): boolean => answer === 'found' || !this.trial.checks('can-fail');
    return not(any(this.failing.slice(0, count).flatMap(({ question, tests }) => (isReal(question) ? tests : []))));
  }

  /** A proof about no inputs at all is worth nothing, so some must be found. */
  private aboutEntering(): Task[] {
    const { trial } = this;
    const entering = (): OwnQuery => ({ test: ALWAYS, accepts: (point) => trial.at(point) !== undefined });
    const promising = (): OwnQuery => ({
      test: this.promised,
      accepts: (point) => trial.at(point)?.isPromised ?? false,
    });
    return [
      ...(trial.isEntered ? [] : [this.task(entering)]),
      ...(trial.when && !trial.isEverPromised ? [this.task(promising)] : []),
    ];
  }

  private aboutFailing(result: Attempt): Task[] {
    const { trial, impossible } = this;
    for (const tests of failureTests(result)) this.failing.push({ question: {}, tests });
    return (trial.checks('can-fail') ? this.failing : []).map(({ question, tests }, index) => {
      let isAlone = false;
      const task = this.task(() => {
        isAlone = this.unfailing(index) === ALWAYS;
        return { test: all([any(tests), this.unfailing(index)]), accepts: (point) => trial.fails(point) };
      }, question);
      function* work(): Work {
        yield* task.work;
        if (question.answer === 'none' && isAlone) for (const { id } of tests) impossible.add(id);
      }
      return { ...task, work: work() };
    });
  }

  private aboutPromises({ shape }: Attempt): Task[] {
    const { trial } = this;
    const { space, schedule } = trial.shared;
    const judged = (): Test => all([this.promised, this.unfailing()]);
    const about = (kind: string, make: () => OwnQuery): Task =>
      this.task(make, { isShown: () => trial.shown.has(kind) });
    const bounds = (['min', 'max'] as const).flatMap((bound) => {
      const limit = trial.bounds[bound];
      const accepts = (point: Point): boolean => trial.breaks(bound, point);
      function* guess(): Work<boolean> {
        return schedule.triesInputs && accepts(yield* climb(trial, bound, space.samples));
      }
      return limit
        ? [about(bound, () => ({ test: all([pastBound(shape, bound, limit), judged()]), accepts, guess }))]
        : [];
    });
    const numbers = (): OwnQuery => ({
      test: all([noNumber(shape, !trial.comparesResults), judged()]),
      accepts: (point) => trial.isNoNumber(point),
    });
    const priced = (): Test => all([judged(), this.enterable(), not(noNumber(shape, false))]);
    // An input with several variables has one fault for all of them, so only its only one can contradict that.
    const keyOf = (code: 'price-drop' | 'out-of-proportion', { dimension }: Trial['rises'][number]): string =>
      dimension.variables.length === 1 ? pairKey(code, trial, dimension) : '';
    const rises = trial.rises.map((rise) =>
      about(keyOf('price-drop', rise), () => riseQuery(trial, rise, shape, priced(), schedule.checkTime)),
    );
    const switches = trial.switches.map((each) =>
      about(keyOf('out-of-proportion', each), () => {
        const { range, step, index } = each.variable;
        const other = space.declare(range, step, false);
        const twin = new Twin(space.terms[index] as Term, space.terms[other.index] as Term);
        return {
          test: all([multiplied(shape, twin), priced(), twin.of(priced())]),
          variables: [...trial.reach.variables, other],
          accepts: (point) => trial.isMultiplied(each, point),
        };
      }),
    );
    return [...(trial.hasPromises ? [this.task(numbers)] : []), ...bounds, ...rises, ...switches];
  }

  private aboutBranch(question: BranchQuestion): Task[] {
    const { trial, model } = this;
    const { target, users, isInFunction } = question;
    if (model.incomplete.has(trial.name) || (isInFunction && model.lostFunction)) return [];
    const isWanted = (): boolean => this.isOpen(question) && (!question.test || this.isWorthMore());
    const accepts = (point: Point): boolean => {
      for (const user of users) if (!isTaken(question)) user.at(point);
      return isTaken(question);
    };
    const test = any(model.reached.get(target) ?? []);
    return [
      asking(question, this.asker, isWanted, () =>
        this.query(together(users.map(({ reach }) => reach)), { test, accepts }),
      ),
    ];
  }
}
