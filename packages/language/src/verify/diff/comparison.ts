import type { Tracer } from '../../evaluate/run.js';
import type { Result } from '../../values/value.js';
import { canBeEntered, reachOf, together, whereEnterable, withRequirements, type Reach } from '../inputs/reach.js';
import type { Space } from '../inputs/space.js';
import { variationsOf } from '../inputs/variations.js';
import type { Model } from '../model/model.js';
import { asking, type Effort, type Question } from '../question.js';
import { TURNS, type Task, type Work } from '../schedule.js';
import { lengthOf, simplify, type Witness } from '../simplify.js';
import { sweep, type Probe } from '../sweep.js';
import type { Ratio } from '../terms/ratio.js';
import type { Point } from '../terms/term.js';
import { all } from '../terms/tests.js';
import { Course } from '../tracers.js';
import { firstTries } from '../trying.js';
import { enteredAt } from '../wording.js';
import type { Calculation } from '../../calculator/calculation.js';
import { calculations, changeOf, MOST_NAMED, type Change, type Versions } from './changes.js';
import { differing } from './differing.js';
import { isSameResult } from './same-result.js';
import { pointsAtRow, pointsWithOneChoice, type Keys } from './leads.js';

/** The inputs that these have found. */
export const shownBy = (comparisons: Iterable<FormulaComparison>): Point[] =>
  [...comparisons].flatMap(({ witness }) => (witness ? [witness.point] : []));

/** The search for inputs at which the two versions of one formula differ. */
export class FormulaComparison {
  readonly effort: Effort = { points: 0, regions: 0 };
  readonly questions: Question[] = [];
  readonly reach: Reach;
  witness: Witness | undefined;
  /** The witness in words. */
  change: Change | undefined;
  isTried = false;
  private isExhausted = false;
  private isEntered = false;

  /** Versions that are alike differ only in layout and names. */
  constructor(
    private readonly versions: Versions,
    private readonly space: Space,
    readonly name: string,
    private readonly isAlike: boolean,
  ) {
    const { present, old } = versions;
    const reaches = [present, old].flatMap((each) => {
      const formula = each.formula(name);
      return formula ? [reachOf(space, each, [formula], [])] : [];
    });
    this.reach = withRequirements(space, present, together(reaches), present.conditions.requires);
  }

  /** No inputs in the ranges that were searched make a difference. */
  get isSettled(): boolean {
    return this.isAlike || this.isExhausted || this.isRuledOut;
  }

  get isContradicted(): boolean {
    return this.witness !== undefined && (this.isAlike || this.isRuledOut);
  }

  get whyUnsettled(): string | undefined {
    const isEmpty = this.effort.points > 0 && !this.isEntered && this.reach.requirements.length > 0;
    return this.reach.unbounded ?? (isEmpty ? 'no inputs were found that meet "requires"' : undefined);
  }

  private get isRuledOut(): boolean {
    return this.questions.length > 0 && this.questions.every(({ answer }) => answer === 'none');
  }

  changeAt(point: Point, results: readonly (Result | undefined)[] = this.resultsAt(point)): Change {
    return changeOf(this.versions, this.name, enteredAt(point, this.reach.dimensions), results);
  }

  trying(formulas: number): Record<'quick' | 'patient' | 'thorough', Task> {
    const examine = (point: Point): void => void this.examine(point);
    const isWanted = (): boolean => !this.witness && !(this.isSettled && this.isEntered);
    const thorough = { formula: this.name, work: this.tryAll(examine), turn: TURNS.trying, isWanted };
    return { ...firstTries(this, this.space, formulas, examine), thorough };
  }

  asking([old, present]: readonly [Model, Model]): Task[] {
    const { name, space, reach, effort } = this;
    const [before, after] = [old.resultOf(name), present.resultOf(name)];
    const { checkTime, clock } = this.versions.schedule;
    const asker = { formula: name, effort, impossible: new Set<string>(), checkTime, clock };
    const readsRows = reach.dimensions.some(({ rows }) => rows);
    return (before && after ? differing(before, after, readsRows) : []).map((make) => {
      const question: Question = {};
      this.questions.push(question);
      return asking(
        question,
        asker,
        () => !this.witness && !this.isExhausted,
        () => ({
          test: all([make(), whereEnterable(space, reach, (requirement) => present.whereHolds(requirement))]),
          variables: reach.variables,
          start: space.start,
          isRepeatable: reach.isRepeatable,
          accepts: (point) => this.examine(point),
          variations: (point) => variationsOf(reach, point),
        }),
      );
    });
  }

  /** Inputs that change one formula are likely to change those that use it. */
  *follow(points: Iterable<Point>): Work {
    for (const point of points) {
      if (this.witness || this.isSettled) return;
      yield void this.examine(point);
    }
  }

  /** Tries the orders that may reach some rows of a table, and those near what `others` have found by then. */
  likely(rows: readonly Keys[], others: ReadonlyMap<string, FormulaComparison>): Task {
    const { reach, space } = this;
    function* points(): Generator<Point> {
      for (const keys of rows) yield* pointsAtRow(keys, reach.dimensions, space.samples);
      yield* pointsWithOneChoice(reach.variables, space.samples, shownBy(others.values()));
    }
    const isWanted = (): boolean => this.versions.schedule.triesInputs;
    return { formula: this.name, work: this.follow(points()), turn: TURNS.trying, isWanted };
  }

  *tidy(): Work {
    if (!this.witness) return;
    yield* this.plain(this.witness);
    this.change = this.changeAt(this.witness.point);
  }

  /** A long order reads best as the samples with a few inputs changed, and a short one with round values. */
  *plain(witness: Witness): Work {
    yield* simplify(witness);
    const { dimensions } = this.reach;
    for (const { variables } of dimensions.length > MOST_NAMED ? dimensions : []) {
      const { samples } = this.space;
      const point = variables.reduce((moved, { index }) => moved.with(index, samples[index] as Ratio), witness.point);
      if (witness.shows(point)) witness.point = point;
      yield;
    }
  }

  private *tryAll(examine: Probe['examine']): Work {
    const courseAt = (point: Point): string => {
      const courses = [this.versions.old, this.versions.present].map((each) => new Course(each));
      this.resultsAt(point, courses);
      return courses.join(' ');
    };
    const isComplete = yield* sweep(this.reach.variables, this.space.samples, { examine, courseAt });
    this.isExhausted = isComplete && this.reach.isRepeatable;
  }

  /** The old result and the new one. Nothing where no visitor can enter the inputs. */
  enteredResultsAt(point: Point): [before: Result, after: Result] | undefined {
    const present = (): Calculation => this.calculationsAt(point)[1] as Calculation;
    const [before = null, after = null] = this.resultsAt(point);
    if (!this.versions.schedule.whole(() => canBeEntered(this.reach, point, present))) return undefined;
    this.isEntered = true;
    return [before, after];
  }

  private examine(point: Point): boolean {
    const shows = (at: Point): boolean => {
      const results = this.enteredResultsAt(at);
      return results !== undefined && !isSameResult(...results);
    };
    if (!shows(point)) return false;
    const witness = { point, variables: this.reach.variables, shows };
    this.change ??= this.changeAt(point);
    if (!this.witness || lengthOf(witness) < lengthOf(this.witness)) this.witness = witness;
    return true;
  }

  private calculationsAt(point: Point, tracers?: readonly Tracer[]): Calculation[] {
    return calculations(this.versions, this.space.situationAt(point, this.reach.dimensions), tracers);
  }

  private resultsAt(point: Point, tracers?: readonly Tracer[]): (Result | undefined)[] {
    this.effort.points++;
    return this.versions.schedule.whole(() =>
      this.calculationsAt(point, tracers).map((each) => each.resultOf(this.name)),
    );
  }
}
