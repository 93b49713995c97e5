/** Looks for inputs that take given branches. Each is a whole form that a visitor can enter. */
import { Calculation, type Situation } from '../calculator/calculation.js';
import type { Calculator } from '../calculator/calculator.js';
import { faultsOf } from '../calculator/faults.js';
import type { Branch } from '../evaluate/branches.js';
import type { Tracer } from '../evaluate/run.js';
import type { Formula } from '../formula/formula.js';
import type { Expression } from '../syntax/tree.js';
import { isError } from '../values/value.js';
import { reachOf, together, whereEnterable, type Reach } from './inputs/reach.js';
import { Space } from './inputs/space.js';
import { variationsOf } from './inputs/variations.js';
import { Model } from './model/model.js';
import { asking, type Question } from './question.js';
import { Schedule, TURNS, type Resumable, type SearchOptions, type Task, type Work } from './schedule.js';
import { simplify } from './simplify.js';
import { firstPoints, sweep } from './sweep.js';
import type { Ratio } from './terms/ratio.js';
import type { Point, Variable } from './terms/term.js';
import { all, any } from './terms/tests.js';
import { Course } from './tracers.js';
import { asTexts, enteredAt } from './wording.js';

export interface SoughtBranch extends Branch {
  readonly formula: string;
}

export interface Reached {
  /** Together they take every branch for which inputs were found. `inputs` are as `--set` takes them. */
  readonly forms: readonly { readonly situation: Situation; readonly inputs: Record<string, string> }[];
  readonly ranOutOfTime: boolean;
}

interface Visit {
  readonly point: Point;
  readonly takes: ReadonlySet<SoughtBranch>;
  /** How many results are errors. A scenario is worth more without. */
  readonly failures: number;
}

/** By which share of the time each stage should be over. The rest is for making the inputs simple. */
const [FIRST_TRIES, SEARCH] = [0.2, 0.75];

export function* reaching(
  calculator: Calculator,
  sought: readonly SoughtBranch[],
  options: SearchOptions,
): Resumable<Reached> {
  const schedule = new Schedule(options);
  const space = new Space([calculator], [...(calculator.settings?.inputs.values() ?? [])]);
  const now = calculator.settings?.today ?? options.now;
  const whole = wholeForm(space, calculator);
  const { samples } = space;
  const byNode = new Map<Expression, SoughtBranch[]>();
  for (const branch of sought) byNode.set(branch.node, [...(byNode.get(branch.node) ?? []), branch]);
  const best = new Map<SoughtBranch, Visit>();

  const calculation = (point: Point, tracer?: Tracer): Calculation => {
    const situation = { ...space.situationAt(point, whole.dimensions), now, isOverdue: schedule.isOverdue };
    return new Calculation(calculator, situation, tracer);
  };
  const visit = (point: Point): Visit | undefined =>
    schedule.whole(() => {
      if (faultsOf(calculation(point)).length > 0) return undefined;
      const takes = new Set<SoughtBranch>();
      const leave: Tracer['leave'] = (node, _result, statement) => {
        for (const branch of byNode.get(node) ?? []) if (branch.statement === statement) takes.add(branch);
      };
      return { point, takes, failures: [...calculation(point, { leave }).results().values()].filter(isError).length };
    });
  const examine = (point: Point): Visit | undefined => {
    const seen = visit(point);
    for (const branch of seen?.takes ?? [])
      if (seen && seen.failures < (best.get(branch)?.failures ?? Infinity)) best.set(branch, seen);
    return seen;
  };

  function* firstTries(): Work {
    for (const point of [samples, ...firstPoints(whole.variables, samples)]) yield void examine(point);
  }
  const isFlawed = (branch: SoughtBranch): boolean => best.get(branch)?.failures !== 0;
  const first = { formula: undefined, work: firstTries(), turn: Infinity, isWanted: () => sought.some(isFlawed) };
  yield* schedule.share([first], FIRST_TRIES);

  const model = new Model(calculator, space, schedule, now);
  const questions = new Map(sought.map((branch): [SoughtBranch, Question] => [branch, {}]));
  const isOpen = (branch: SoughtBranch): boolean => !best.has(branch) && questions.get(branch)?.answer !== 'none';
  const reasoning = (branch: SoughtBranch): Task[] => {
    const { formula, node } = branch;
    if (!model.resultOf(formula) || model.incomplete.has(formula)) return [];
    const { checkTime, clock } = schedule;
    const asker = { formula, effort: { points: 0, regions: 0 }, impossible: new Set<string>(), checkTime, clock };
    const task = asking(
      questions.get(branch) as Question,
      asker,
      () => isOpen(branch),
      () => ({
        test: all([any(model.reached.get(node) ?? []), whereEnterable(space, whole, (each) => model.whereHolds(each))]),
        variables: whole.variables,
        start: samples,
        isRepeatable: whole.isRepeatable,
        variations: (point) => variationsOf(whole, point),
        accepts: (point) => examine(point)?.takes.has(branch) ?? false,
      }),
    );
    return [task];
  };
  /** What the reasoning cannot follow is left to trying. */
  const trying = (formula: string): Task => {
    const courseAt = (point: Point): string => {
      const course = new Course(calculator);
      schedule.whole(() => calculation(point, course).resultOf(formula));
      return course.toString();
    };
    const users = model.lostFunction ? whole : reachOf(space, calculator, [calculator.formula(formula) as Formula]);
    const [start = samples] = Array.from(best.values(), ({ point }) => point);
    const own = sought.filter((branch) => branch.formula === formula);
    const work = sweep(users.variables, start, { examine, courseAt });
    return { formula, work, turn: TURNS.trying, isWanted: () => own.some(isOpen) };
  };
  const preparing = model.prepare(new Set(calculator.graph.order), calculator.conditions.requires);
  yield* schedule.share([{ ...first, work: preparing, isWanted: () => sought.some(isOpen) }], SEARCH);
  const open = schedule.used < SEARCH ? sought.filter(isOpen) : [];
  const formulas = [...new Set(open.map(({ formula }) => formula))];
  yield* schedule.share([...open.flatMap(reasoning), ...formulas.map(trying)], SEARCH);
  const ranOutOfTime = schedule.used >= SEARCH && sought.some(isOpen);

  const chosen: Visit[] = [];
  const isLeft = (branch: SoughtBranch): boolean => !chosen.some(({ takes }) => takes.has(branch));
  // An inner branch comes with those around it, so it goes first.
  const found = sought.filter((branch) => best.has(branch)).sort((a, b) => lengthOf(a) - lengthOf(b));
  function* tidy(): Work {
    for (const branch of found)
      if (isLeft(branch)) chosen.push(yield* simplest(best.get(branch) as Visit, branch, whole, samples, visit));
  }
  yield* schedule.runLast(tidy());
  for (const branch of found) if (isLeft(branch)) chosen.push(best.get(branch) as Visit);

  const rank = ({ takes }: Visit): number => sought.findIndex((branch) => takes.has(branch));
  const forms = chosen
    .sort((a, b) => rank(a) - rank(b))
    .map(({ point }) => ({
      situation: space.situationAt(point, whole.dimensions),
      inputs: asTexts(enteredAt(point, whole.dimensions)),
    }));
  return { forms, ranOutOfTime };
}

const lengthOf = ({ node }: Branch): number => node.end - node.start;

/** Every input counts, even one that no formula reads: its sample may be one that nobody can enter. */
function wholeForm(space: Space, calculator: Calculator): Reach {
  const { settings, conditions, formulaFiles } = calculator;
  const formulas = [...formulaFiles.keys()].map((name) => calculator.formula(name) as Formula);
  const read = reachOf(space, calculator, [...formulas, ...conditions.requires.map(({ formula }) => formula)]);
  const columns = [...(settings?.subtables.values() ?? [])].flatMap((subtable) => [...subtable.columns.keys()]);
  const dimensions = [...(settings?.inputs.keys() ?? []), ...columns].flatMap((name) => space.dimensionOf(name) ?? []);
  const counts = [...(settings?.subtables.keys() ?? [])].map((name) => space.countOf(name));
  const variables = [...counts, ...dimensions.flatMap((each) => each.variables)];
  return together([{ ...read, dimensions, variables }, read]);
}

/** As near to the samples as the branch allows, and with round numbers for the rest. */
function* simplest(
  found: Visit,
  branch: SoughtBranch,
  { dimensions, variables }: Reach,
  samples: Point,
  visit: (point: Point) => Visit | undefined,
): Work<Visit> {
  let last = found;
  const shows = (point: Point): boolean => {
    const seen = visit(point);
    if (!seen?.takes.has(branch) || seen.failures > last.failures) return false;
    last = seen;
    return true;
  };
  const isMoved = ({ index }: Variable): boolean => !last.point[index]?.equals(samples[index] as Ratio);
  const atSamples = (point: Point, { index }: Variable): Point => point.with(index, samples[index] as Ratio);
  const groups = [...dimensions.map((each) => each.variables), ...variables.map((each) => [each])];
  for (const group of [...groups, ...groups])
    if (group.some(isMoved)) yield void shows(group.reduce(atSamples, last.point));
  yield* simplify({ point: last.point, variables: variables.filter(isMoved), shows });
  return last;
}
