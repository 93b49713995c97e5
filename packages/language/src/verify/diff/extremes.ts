/** The search for the inputs at which a change raises a result the most, and those at which it lowers it the most. */
import { Num } from '../../values/number.js';
import type { Result } from '../../values/value.js';
import { whereEnterable } from '../inputs/reach.js';
import { variationsOf } from '../inputs/variations.js';
import type { Model } from '../model/model.js';
import type { Attempt } from '../model/path.js';
import { folded, numberIn, type Leaf } from '../model/shape.js';
import { whereBoth } from '../promises.js';
import { asking, type Question } from '../question.js';
import { TURNS, type Task, type Work } from '../schedule.js';
import { snapped } from '../solver/guess.js';
import { combinationsOf, FEW, firstPoints, likelyValue, randomSeries, sweep } from '../sweep.js';
import { absolute, subtract } from '../terms/arithmetic.js';
import { affine, constant, seen, ZERO } from '../terms/basics.js';
import { widthOf } from '../terms/interval.js';
import { isNearlyExact } from '../terms/precision.js';
import { Ratio } from '../terms/ratio.js';
import type { Point, Term, Test, Variable } from '../terms/term.js';
import { all, ALWAYS, any, exactlyBelow, NEVER, not } from '../terms/tests.js';
import { scenariosOf, type Change } from './changes.js';
import { shownBy, type FormulaComparison } from './comparison.js';
import type { VersionSearch } from './diff.js';
import { pointOfScenario } from './leads.js';

export const MEASURES = ['rise', 'fall', 'risePercent', 'fallPercent'] as const;
export type Measure = (typeof MEASURES)[number];

const signOf = (measure: Measure): Ratio => Ratio.whole(measure.startsWith('rise') ? 1 : -1);
const isShare = (measure: Measure): boolean => measure.endsWith('Percent');

/** A size that is larger by less than this share comes only from the last digits of a division. */
const NOISE = Ratio.tenTo(-15);
const CLIMBING_ROUNDS = 4;
const WANDERING_STEPS = 6_000;
/** An input with no more values than this is tried at each. */
const FEW_VALUES = 16;
/** A longer range is tried at the ends of so many stretches. */
const STRETCHES = 10;
/** Where any decimal can be entered, the largest may be neared for ever. */
const MOST_IMPROVEMENTS = 12;
/** The share of the time for one proof. */
const PROOF_SHARE = 0.05;

/** Inputs for which both versions give a number. */
interface Priced {
  readonly point: Point;
  readonly results: readonly [before: Num, after: Num];
}

export class Extremes {
  readonly best = new Map<Measure, Priced>();
  /** Those for which no inputs give more than the best; without a best, for which none give any. */
  private readonly settled = new Set<Measure>();
  /** Both versions have given a number for the same inputs. */
  hasNumbers = false;
  /** Inputs that had a number and have none now. No rise or fall tells of those. */
  private lost: { readonly point: Point; readonly results: readonly Result[] } | undefined;

  constructor(
    private readonly search: VersionSearch,
    readonly comparison: FormulaComparison,
  ) {}

  isProved(measure: Measure): boolean {
    return this.settled.has(measure) && this.comparison.whyUnsettled === undefined;
  }

  /** Tries all inputs if they are few, and else climbs from the best of some. */
  get trying(): Task {
    return { formula: this.comparison.name, work: this.tryInputs(), turn: TURNS.trying, isWanted: () => true };
  }

  proving(models: readonly [Model, Model], measure: Measure): Task {
    const isWanted = (): boolean => this.hasNumbers && !this.settled.has(measure);
    const work = this.prove(models, measure);
    return { formula: this.comparison.name, work, turn: TURNS.reasoning, most: PROOF_SHARE, isWanted };
  }

  /** Moves a few inputs at once by chance, to leave a peak that no single input leads away from. */
  get wandering(): Task {
    const isWanted = (): boolean => this.search.versions.schedule.triesInputs && this.unsettled.length > 0;
    return { formula: this.comparison.name, work: this.wander(), turn: TURNS.reasoning, isWanted };
  }

  /** Asks for an order that has lost its price. */
  askingForLoss([old, present]: readonly [Model, Model]): Task[] {
    const [before, after] = [old.resultOf(this.comparison.name), present.resultOf(this.comparison.name)];
    if (!before || !after) return [];
    const loses = (was: Leaf, is: Leaf): Test => (mayBeNumber(was) && !numberIn(is) ? ALWAYS : NEVER);
    const test = (): Test =>
      all([not(failing(before)), any([failing(after), whereBoth(folded(before.shape), folded(after.shape), loses)])]);
    const task = this.asking({}, present, test, (point) => (this.examine(point), this.lost !== undefined));
    return [{ ...task, most: PROOF_SHARE, isWanted: () => this.hasNumbers && !this.lost }];
  }

  get loss(): Change | undefined {
    return this.lost && this.comparison.changeAt(this.lost.point, this.lost.results);
  }

  /** Takes in orders that were found elsewhere, so that none of them shows more than "the largest". */
  *follow(points: readonly Point[]): Work {
    const before = new Map(this.best);
    for (const point of points) yield void this.examine(point);
    for (const measure of MEASURES) if (this.best.get(measure) !== before.get(measure)) yield* this.climb(measure);
  }

  /** Many inputs may share the largest change, and the simplest of them reads best. */
  *tidy(): Work {
    for (const [measure, best] of this.best) {
      const shows = (point: Point): boolean => {
        const priced = this.pricedAt(point);
        if (!priced || !sizeOf(priced, measure).equals(sizeOf(best, measure))) return false;
        this.best.set(measure, priced);
        return true;
      };
      yield* this.comparison.plain({ point: best.point, variables: this.comparison.reach.variables, shows });
    }
    if (!this.lost) return;
    const shows = (point: Point): boolean => {
      const [before, after = null] = this.comparison.enteredResultsAt(point) ?? [];
      if (!(before instanceof Num) || after instanceof Num) return false;
      this.lost = { point, results: [before, after] };
      return true;
    };
    yield* this.comparison.plain({ point: this.lost.point, variables: this.comparison.reach.variables, shows });
  }

  private *tryInputs(): Work {
    const { reach } = this.comparison;
    const { space, versions, comparisons } = this.search;
    const { samples } = space;
    const scenarios = scenariosOf(versions).map((each) => pointOfScenario(each, reach.dimensions, samples));
    const shown = shownBy([this.comparison, ...comparisons.values()]);
    for (const point of [...shown, ...firstPoints(reach.variables, samples), ...scenarios])
      yield void this.examine(point);
    if (!this.hasNumbers) return;
    if (combinationsOf(reach.variables) <= FEW && this.search.versions.schedule.triesInputs) {
      const probe = { examine: (point: Point) => void this.examine(point), courseAt: () => '' };
      if ((yield* sweep(reach.variables, samples, probe)) && reach.isRepeatable)
        for (const measure of MEASURES) this.settled.add(measure);
    } else for (const measure of MEASURES) yield* this.climb(measure);
  }

  private *prove([old, present]: readonly [Model, Model], measure: Measure): Work {
    const [before, after] = [old.resultOf(this.comparison.name), present.resultOf(this.comparison.name)];
    if (!before || !after) return;
    for (let round = 0; round < MOST_IMPROVEMENTS; round++) {
      const size = sizeOf(this.best.get(measure), measure);
      const question: Question = {};
      const test = (): Test =>
        all([
          whereBoth(folded(before.shape), folded(after.shape), (was, is) => larger(was, is, measure, size)),
          not(any([failing(before), failing(after)])),
        ]);
      const accepts = (point: Point): boolean => withNoise(size).below(sizeOf(this.examine(point), measure));
      yield* this.asking(question, present, test, accepts).work;
      if (question.answer === 'none') this.settled.add(measure);
      if (question.answer !== 'found') return;
      yield* this.climb(measure);
    }
  }

  private asking(question: Question, present: Model, test: () => Test, accepts: (point: Point) => boolean): Task {
    const { name, reach, effort } = this.comparison;
    const { space, versions } = this.search;
    const { checkTime, clock } = versions.schedule;
    return asking(
      question,
      { formula: name, effort, impossible: new Set<string>(), checkTime, clock },
      () => true,
      () => ({
        test: all([test(), whereEnterable(space, reach, (requirement) => present.whereHolds(requirement))]),
        variables: reach.variables,
        start: space.start,
        isRepeatable: reach.isRepeatable,
        accepts,
        variations: (point) => variationsOf(reach, point),
      }),
    );
  }

  private get unsettled(): Measure[] {
    return MEASURES.filter((measure) => this.best.has(measure) && !this.settled.has(measure));
  }

  private *wander(): Work {
    const [{ variables }, random] = [this.comparison.reach, randomSeries()];
    const oneOf = <T>(items: readonly T[]): T | undefined => items[Math.floor(random() * items.length)];
    // It also walks on level ground, where the best stays as it is.
    const places = new Map<Measure, Priced>();
    for (let step = 0; step < WANDERING_STEPS; step++) {
      const measure = oneOf(this.unsettled);
      const best = measure && this.best.get(measure);
      if (!measure || !best) return;
      const size = sizeOf(best, measure);
      let { point } = sizeOf(places.get(measure), measure).below(size) ? best : (places.get(measure) ?? best);
      for (let moved = 0; moved <= step % 3; moved++) {
        const variable = oneOf(variables);
        if (!variable) return;
        const move = random() < 0.5 ? oneOf(movesOf(variable)) : undefined;
        const value = move ? snapped(variable, move(point[variable.index] as Ratio)) : likelyValue(variable, random);
        point = point.with(variable.index, value);
      }
      const priced = this.examine(point);
      if (priced && !sizeOf(priced, measure).below(size)) places.set(measure, priced);
      yield;
    }
  }

  /** Moves one input at a time, for as long as that makes the change larger. */
  private *climb(measure: Measure): Work {
    for (let round = 0; round < CLIMBING_ROUNDS; round++) {
      const start = this.best.get(measure);
      if (!start) return;
      for (const variable of this.comparison.reach.variables) {
        for (const move of movesOf(variable)) {
          const { point } = this.best.get(measure) ?? start;
          const value = snapped(variable, move(point[variable.index] as Ratio));
          if (!value.equals(point[variable.index] as Ratio)) yield void this.examine(point.with(variable.index, value));
        }
      }
      if (this.best.get(measure) === start) return;
    }
  }

  private examine(point: Point): Priced | undefined {
    const priced = this.pricedAt(point);
    if (!priced) return undefined;
    this.hasNumbers = true;
    for (const measure of MEASURES) {
      if (!withNoise(sizeOf(this.best.get(measure), measure)).below(sizeOf(priced, measure))) continue;
      this.best.set(measure, priced);
      // The evaluator has the last word.
      this.settled.delete(measure);
    }
    return priced;
  }

  private pricedAt(point: Point): Priced | undefined {
    const [before, after = null] = this.comparison.enteredResultsAt(point) ?? [];
    if (before instanceof Num && !(after instanceof Num)) this.lost ??= { point, results: [before, after] };
    return before instanceof Num && after instanceof Num ? { point, results: [before, after] } : undefined;
  }
}

function sizeOf(priced: Priced | undefined, measure: Measure): Ratio {
  if (!priced) return Ratio.ZERO;
  const [was, is] = priced.results.map((each) => Ratio.ofNum(each.seen())) as [Ratio, Ratio];
  const amount = is.minus(was).times(signOf(measure));
  return !isShare(measure) ? amount : was.sign() === 0 ? Ratio.ZERO : amount.over(was.abs());
}

const withNoise = (size: Ratio): Ratio => size.plus(size.times(NOISE));

const mayBeNumber = (leaf: Leaf): boolean => leaf.kind === 'unknown' || numberIn(leaf) !== undefined;
const failing = ({ failures }: Attempt): Test => any(failures.map(({ when }) => when));

/** Where the change from one tip of a result to another is larger than some size. */
function larger(before: Leaf, after: Leaf, measure: Measure, size: Ratio): Test {
  const [first, second] = [numberIn(before), numberIn(after)];
  if (!first || !second) return mayBeNumber(before) && mayBeNumber(after) ? ALWAYS : NEVER;
  if (first.id === second.id) return NEVER;
  const [was, is] = [first, second].map((term) => (isNearlyExact(term) ? term : seen(term))) as [Term, Term];
  const amount = affine(subtract(is, was), signOf(measure));
  if (!isShare(measure)) return exactlyBelow(constant(withNoise(size)), amount);
  return all([exactlyBelow(ZERO, absolute(was)), exactlyBelow(affine(absolute(was), withNoise(size)), amount)]);
}

/** To each of a few values; else to the ends and to places between them, and then both ways by ever smaller round amounts. */
function movesOf(variable: Variable): ((from: Ratio) => Ratio)[] {
  const { range, step } = variable;
  const count = combinationsOf([variable]);
  if (count <= FEW_VALUES)
    return Array.from({ length: count }, (_, at) => () => range.low.plus((step ?? Ratio.ONE).times(Ratio.whole(at))));
  const unit = step ?? Ratio.tenTo(-2);
  const digits = String(widthOf(range).over(unit).floor().top).length;
  const strides = Array.from({ length: Math.min(digits, 15) }, (_, at) => unit.times(Ratio.tenTo(digits - 1 - at)));
  return [
    ...Array.from(
      { length: STRETCHES + 1 },
      (_, at) => () => range.low.plus(widthOf(range).times(Ratio.of(BigInt(at), BigInt(STRETCHES)))),
    ),
    ...strides.flatMap((stride) =>
      [5, -5, 2, -2, 1, -1].map((times) => (from: Ratio) => from.plus(stride.times(Ratio.whole(times)))),
    ),
  ];
}
