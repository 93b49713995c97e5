import type { Calculator } from '../../calculator/calculator.js';
import type { Tracer } from '../../evaluate/run.js';
import type { Result } from '../../values/value.js';
import { Model } from '../model/model.js';
import { asking, doubtOf, errorInSettings, type Doubt, type Effort, type Question } from '../question.js';
import { Schedule, TURNS, type Resumable, type SearchOptions, type Task, type Work } from '../schedule.js';
import { lengthOf, simplify, type Witness } from '../simplify.js';
import { isFilledIn, Space, type Dependencies } from '../space.js';
import { combinationsOf, FEW, sample, sweep, type Probe } from '../sweep.js';
import type { Point } from '../terms/term.js';
import { all } from '../terms/tests.js';
import { Course } from '../tracers.js';
import type { EnteredInput } from '../wording.js';
import { calculations, changeOf, scenarioChanges, scenariosOf, type Change, type Versions } from './changes.js';
import { differing, isSameResult } from './differing.js';
import { fingerprints, printer } from './fingerprint.js';
import { sharedForm } from './forms.js';

export type { Change };
export type ChangeVerdict = 'same' | 'changed' | 'unknown';

export interface Comparison {
  readonly changes: readonly Change[];
  readonly verdicts: Readonly<Record<string, ChangeVerdict>>;
  /** For each formula whose verdict is `unknown`: why, and how much was tried. */
  readonly unknown: Readonly<Record<string, Doubt>>;
  /** What is different in the form itself: inputs, ranges and options. */
  readonly notes: readonly string[];
}

/** The search for inputs at which the two versions of one formula differ. */
class FormulaComparison {
  readonly effort: Effort = { points: 0, regions: 0 };
  readonly questions: Question[] = [];
  readonly reach: Dependencies;
  witness: Witness | undefined;
  private isExhausted = false;

  constructor(
    private readonly versions: Versions,
    private readonly space: Space,
    readonly name: string,
  ) {
    const reaches = [versions.present, versions.old].flatMap((each) =>
      each.formula(name) ? [space.reachOf(each, name)] : [],
    );
    const dimensions = [...new Set(reaches.flatMap((reach) => reach.dimensions))];
    this.reach = {
      formulas: new Set(reaches.flatMap(({ formulas }) => [...formulas])),
      dimensions,
      variables: dimensions.flatMap(({ variables }) => variables),
      unbounded: reaches.map(({ unbounded }) => unbounded).find(Boolean),
      unsteady: reaches.map(({ unsteady }) => unsteady).find(Boolean),
    };
  }

  /** No inputs in the ranges that were searched make a difference. */
  get isSettled(): boolean {
    return this.isExhausted || (this.questions.length > 0 && this.questions.every(({ answer }) => answer === 'none'));
  }

  changeAt(point: Point): Change {
    const entries = this.reach.dimensions.map(({ input, entered }): EnteredInput => [input, entered(point)]);
    return changeOf(this.versions, this.name, entries, this.resultsAt(point));
  }

  trying(thoroughly: boolean): Task {
    const isWanted = (): boolean => !this.witness && !(thoroughly ? this.isSettled : this.isExhausted);
    return { formula: this.name, work: this.tryInputs(thoroughly), turn: TURNS.trying, isWanted };
  }

  asking([old, present]: readonly [Model, Model]): Task[] {
    const { name, space, reach } = this;
    return differing(old.resultOf(name), present.resultOf(name)).map((make) => {
      const question: Question = {};
      this.questions.push(question);
      return asking(
        question,
        name,
        this.effort,
        new Set(),
        () => !this.witness && !this.isExhausted,
        () => ({
          test: all([make(), space.filledIn(reach.dimensions)]),
          variables: reach.variables,
          start: space.start,
          isRepeatable: !reach.unsteady,
          accepts: (point) => this.examine(point),
        }),
      );
    });
  }

  private *tryInputs(thoroughly: boolean): Work {
    const { variables, unsteady } = this.reach;
    const probe: Probe = {
      examine: (point) => void this.examine(point),
      courseAt: (point) => {
        const courses = [this.versions.old, this.versions.present].map((each) => new Course(each));
        this.resultsAt(point, courses);
        return courses.join(' ');
      },
    };
    if (!thoroughly) return yield* sample(variables, this.space.near(), probe);
    this.isExhausted = (yield* sweep(variables, this.space.near(), probe)) && !unsteady;
  }

  private examine(point: Point): boolean {
    const { dimensions, variables } = this.reach;
    const shows = (at: Point): boolean =>
      isFilledIn(at, dimensions) && !isSameResult(...(this.resultsAt(at) as [Result, Result]));
    if (!shows(point)) return false;
    const witness = { point, variables, shows };
    if (!this.witness || lengthOf(witness) < lengthOf(this.witness)) this.witness = witness;
    return true;
  }

  private resultsAt(point: Point, tracers?: readonly Tracer[]): (Result | undefined)[] {
    this.effort.points++;
    const inputs = this.space.enteredAt(point, this.reach.dimensions);
    return calculations(this.versions, { inputs }, tracers).map((calculation) => calculation.resultOf(this.name));
  }
}

/** Looks for inputs at which two versions of a calculator differ. Neither must change before this is done. */
export function* comparing(old: Calculator, present: Calculator, options: SearchOptions): Resumable<Comparison> {
  const schedule = new Schedule(options);
  const form = sharedForm(old, present);
  const versions: Versions = { old, present, form, now: options.now };
  const space = new Space([old, present], form.inputs, form.aliases);
  const names = [...new Set([...present.graph.order, ...old.graph.order])];
  const [print, before, after] = [printer(), new Map<string, string>(), new Map<string, string>()];
  const isAlike = (name: string): boolean => before.has(name) && before.get(name) === after.get(name);
  const [comparisons, changes, tasks] = [new Map<string, FormulaComparison>(), [] as Change[], [] as Task[]];

  function* setUp(): Work {
    yield* fingerprints(old, print, (input) => form.aliases.get(input) ?? input, before);
    yield* fingerprints(present, print, (input) => input, after);
    for (const name of names.filter((each) => !isAlike(each))) {
      const comparison = new FormulaComparison(versions, space, name);
      if (old.formula(name) && present.formula(name)) comparisons.set(name, comparison);
      else changes.push(comparison.changeAt(space.near()));
      yield;
    }
    const formulas = new Map([...comparisons].map(([name, { reach }]) => [name, reach.dimensions]));
    for (const scenario of scenariosOf(versions))
      yield void changes.push(...scenarioChanges(versions, scenario, formulas));
  }
  function* ask(): Work {
    const open = [...comparisons.values()].filter(({ witness, isSettled }) => !witness && !isSettled);
    const models = [new Model(old, space, options.now), new Model(present, space, options.now)] as const;
    for (const model of models) yield* model.prepare(new Set(open.flatMap(({ reach }) => [...reach.formulas])));
    for (const comparison of open) tasks.push(...comparison.asking(models));
  }
  function* tidy(): Work {
    for (const { witness } of comparisons.values()) if (witness) yield* simplify(witness);
  }

  yield* schedule.run(setUp());
  const tried = options.enumerate === false ? [] : [...comparisons.values()];
  const small = tried.filter(({ reach }) => combinationsOf(reach.variables) <= FEW);
  yield* schedule.share(
    small.map((comparison) => comparison.trying(true)),
    0.4,
  );
  yield* schedule.run(ask());
  yield* schedule.share([
    ...tasks,
    ...[false, true].flatMap((every) => tried.map((comparison) => comparison.trying(every))),
  ]);
  yield* schedule.run(tidy(), true);

  for (const comparison of comparisons.values()) {
    const change = comparison.witness && comparison.changeAt(comparison.witness.point);
    const isTold = (other: Change): boolean =>
      other.formula === comparison.name && JSON.stringify(other.inputs) === JSON.stringify(change?.inputs);
    if (change && !changes.some(isTold)) changes.push(change);
  }
  const misdeclared = errorInSettings(old) ?? errorInSettings(present);
  const unknown: [string, Doubt][] = [];
  const verdicts = names.toSorted().map((name): [string, ChangeVerdict] => {
    const comparison = comparisons.get(name);
    const reason = misdeclared ?? comparison?.reach.unbounded;
    if (changes.some(({ formula }) => formula === name)) return [name, 'changed'];
    if (!reason && (isAlike(name) || comparison?.isSettled)) return [name, 'same'];
    const open = comparison?.questions.filter(({ answer }) => answer !== 'none') ?? [];
    unknown.push([
      name,
      doubtOf(reason ?? comparison?.reach.unsteady, open, comparison?.effort ?? { points: 0, regions: 0 }, schedule),
    ]);
    return [name, 'unknown'];
  });
  return { changes, verdicts: Object.fromEntries(verdicts), unknown: Object.fromEntries(unknown), notes: form.notes };
}
