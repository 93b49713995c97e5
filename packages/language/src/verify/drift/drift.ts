/** Finds the inputs for which the platforms' binary floats may give another result than our decimals. */
import type { Calculator } from '../../calculator/calculator.js';
import type { Expression } from '../../syntax/tree.js';
import type { Formula } from '../../formula/formula.js';
import { byImportance, outputsOf } from '../diff/outputs.js';
import type { Report } from '../evidence.js';
import type { Dimension } from '../inputs/dimension.js';
import { reachOf } from '../inputs/reach.js';
import { TURNS, type Task, type Work } from '../schedule.js';
import { narrowDown, simplify, type Witness } from '../simplify.js';
import type { Shared } from '../subject.js';
import { Ratio } from '../terms/ratio.js';
import type { Point, Variable } from '../terms/term.js';
import { axisOf } from './axes.js';
import { Causes, isLarger, type Cause } from './causes.js';
import { isExact } from './exact.js';
import { checkedFix } from './fix.js';
import { Probe, type Drift } from './probe.js';
import { reportOf } from './report.js';
import { searchEdges, WORK } from './search.js';
import { Survey } from './survey.js';

/** For a variable with no more values than this, the largest difference is looked for at each. */
const FEW_VALUES = 12;
/** A fix is checked on at least so many points of each kind, and on more as far as the work allows. */
const POINTS_FOR_A_FIX = 40;
/** Where a visitor can type any decimals, a fix must also keep the result so near to an edge. */
const NEAR_AN_EDGE = [Ratio.tenTo(-4), Ratio.tenTo(-4).negated()];

/** The results that a visitor sees, the price last. The `last` numbers may be seen only inside a text. */
function shownResults(calculator: Calculator, last: readonly string[]): string[] {
  return byImportance(calculator, [...new Set([...outputsOf(calculator), ...last])]).reverse();
}

/** A search is `complete` if it tried every order, if no step could part, or if none is wanted. */
export type DriftSearch = 'complete' | 'partial' | 'cut short';

export class DriftAdviser {
  extent: DriftSearch = 'cut short';
  private survey: Survey | undefined;
  private readonly finished = new Map<Expression, Report>();
  private readonly shown: readonly string[];

  constructor(
    private readonly shared: Shared,
    last: readonly string[],
  ) {
    this.shown = shownResults(shared.calculator, last);
    const isOff = shared.calculator.settings?.severities.get('float-drift') === 'off';
    if (isOff || this.shown.every((name) => this.isIntended(name))) this.extent = 'complete';
  }

  get task(): Task {
    return { formula: undefined, work: this.work(), turn: TURNS.trying, isWanted: () => this.extent === 'cut short' };
  }

  /** What the time did not allow to finish is told as it was found, and without a fix. */
  get reports(): Report[] {
    const { survey } = this;
    if (!survey) return [];
    return this.causesIn(survey).map(
      (cause) =>
        this.finished.get(cause.node) ??
        reportOf(survey.probe, cause, this.othersLike(survey, cause), this.dimensionsOf(cause)),
    );
  }

  private isIntended(name: string): boolean {
    const intended = this.shared.calculator.settings?.data.intended ?? [];
    return intended.some((each) => each?.code === 'float-drift' && each.formula === name);
  }

  private causesIn({ causes }: Survey): Cause[] {
    return causes.worthTelling((formula) => !this.isIntended(formula));
  }

  private othersLike({ causes }: Survey, cause: Cause): string[] {
    return causes.othersLike(cause).filter((name) => !this.isIntended(name));
  }

  private dimensionsOf({ formula }: Cause): readonly Dimension[] {
    const { space, calculator } = this.shared;
    return reachOf(space, calculator, [calculator.formula(formula) as Formula]).dimensions;
  }

  private *work(): Work {
    const { calculator, space } = this.shared;
    const formulas = calculator.graph.order.map((name) => calculator.formula(name) as Formula);
    const probe = new Probe(this.shared, reachOf(space, calculator, formulas), this.shown);
    const survey = (this.survey = new Survey(probe, new Causes(probe)));
    const isExhausted = yield* searchEdges(survey);
    // A cent may turn out to be more, for a larger order.
    for (const cause of survey.causes.all) yield* enlarge(survey, cause);
    for (const cause of this.causesIn(survey)) yield* this.finish(survey, cause);
    const isSteady = survey.causes.all.length === 0 && survey.leads.every(({ edge }) => isExact(calculator, edge));
    this.extent = isExhausted || isSteady ? 'complete' : 'partial';
  }

  private *finish(survey: Survey, cause: Cause): Work {
    const { probe, causes } = survey;
    const dimensions = this.dimensionsOf(cause);
    const variables = survey.variables.filter(({ index }) =>
      dimensions.some((each) => each.variables.some((own) => own.index === index)),
    );
    function* tidied(drift: Drift, keeps: (other: Drift) => boolean): Work<[Drift, Dimension[]]> {
      const shows = (point: Point): boolean => {
        const other = causes.exampleAt(cause, point);
        return other !== undefined && other.partings.length <= drift.partings.length && keeps(other);
      };
      const witness: Witness = { point: drift.point, variables, shows };
      yield* simplify(witness);
      const listed = yield* narrowDown(witness, dimensions, probe.shared.space.samples);
      return [causes.exampleAt(cause, witness.point) ?? drift, listed];
    }
    const [simplest, forSimplest] = yield* tidied(cause.simplest, () => true);
    const [largest, forLargest] = isLarger(cause.largest, simplest)
      ? yield* tidied(cause.largest, (other) => !isLarger(cause.largest, other))
      : [simplest, forSimplest];
    const report = reportOf(probe, { ...cause, simplest, largest }, this.othersLike(survey, cause), dimensions, {
      simplest: forSimplest,
      largest: forLargest,
    });
    this.finished.set(cause.node, report);

    const partings = simplest.partings.filter(({ formula }) => formula === report.span.formula);
    const most = Math.max(POINTS_FOR_A_FIX, WORK / 8 / survey.cost);
    const drifts = [simplest, largest, ...partings.flatMap(({ node }) => thinned(causes.examplesOf(node), most))];
    const hits = survey.leads.flatMap(({ edge, hits }) =>
      partings.some(({ node }) => node === edge.node) ? hits : [],
    );
    const examples = drifts.map(({ point }) => point);
    const points = [
      ...examples,
      ...beside(examples.slice(0, 4), variables),
      ...thinned(hits, most),
      ...thinned(survey.tried, most),
    ];
    const fix = yield* checkedFix(probe, partings, drifts, [...new Set(points)]);
    if (fix) this.finished.set(cause.node, { ...report, fixes: [fix] });
  }
}

function thinned<T>(items: readonly T[], most: number): T[] {
  const stride = Math.ceil(items.length / most);
  return items.filter((_, index) => index % stride === 0);
}

function beside(points: readonly Point[], variables: readonly Variable[]): Point[] {
  return points.flatMap((point) =>
    variables.flatMap(({ index, step, range }) =>
      (step ? [step, step.negated()] : NEAR_AN_EDGE)
        .map((move) => (point[index] as Ratio).plus(move))
        .filter((value) => !value.below(range.low) && !range.high.below(value))
        .map((value) => point.with(index, value)),
    ),
  );
}

/** Moves one input at a time from the largest example so far, to the ends of its range or through its options. */
function* enlarge({ variables, causes, probe }: Survey, { node }: Cause): Work {
  // The rows come last, as everything is slower with all of them.
  const counts = new Set(probe.reach.dimensions.flatMap(({ rows }) => rows?.count ?? []));
  for (const variable of [...variables, ...counts]) {
    const { index, last, valueAt } = axisOf(variable, 0);
    const places = last < FEW_VALUES ? Array.from({ length: last + 1 }, (_, place) => place) : [0, last];
    for (const value of places.map(valueAt)) {
      const { point } = (causes.of(node) as Cause).largest;
      if (!point[index]?.equals(value)) yield void causes.examine(point.with(index, value));
    }
  }
}
