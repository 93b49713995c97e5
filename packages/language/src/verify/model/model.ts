import { Calculation } from '../../calculator/calculation.js';
import type { Calculator } from '../../calculator/calculator.js';
import type { Condition, Requirement } from '../../calculator/conditions.js';
import { branchesOf } from '../../evaluate/branches.js';
import { Run } from '../../evaluate/run.js';
import type { Subtable } from '../../form/subtables.js';
import type { Formula } from '../../formula/formula.js';
import type { Expression } from '../../syntax/tree.js';
import type { DateValue } from '../../values/date.js';
import { ErrorValue } from '../../values/error.js';
import { lowerLimits } from '../../values/limits.js';
import { isArray, isError } from '../../values/value.js';
import { formulasBehind, reachOf } from '../inputs/reach.js';
import type { Space } from '../inputs/space.js';
import type { Schedule, Work } from '../schedule.js';
import { provedAtLeast, settleSign } from '../solver/lemma.js';
import { Ratio } from '../terms/ratio.js';
import type { Term, Test } from '../terms/term.js';
import { all, ALWAYS, any, not } from '../terms/tests.js';
import { fieldShape } from './fields.js';
import { follow, type Frame } from './follow.js';
import { unfolded } from './lists.js';
import { Path, TooComplex, type Attempt, type Failure } from './path.js';
import { failInOtherRows, hasRows } from './row-totals.js';
import { truthOf, unmodelled, type Host, type Scope } from './scope.js';
import { FAILED, folded, known, numberIn, type Rows, type Shape } from './shape.js';
import { storedAs } from './stored.js';
import { joined, written } from './texts.js';

/** The real evaluator's share of the work of following one formula. */
const LIMITS = lowerLimits({ steps: 5_000_000 });
/** The most of the time that following one formula may take, and that proving its sign may. */
const [SHARE_OF_TIME, SHARE_FOR_SIGN] = [0.2, 0.02];

/** What each formula of a calculator gives, and where it fails, in terms of the variables. */
export class Model implements Host {
  path: Path;
  run: Run;
  subtable: string | undefined;
  readonly clockIsFixed: boolean;
  readonly checkTime: () => void;
  readonly totals: Host['totals'] = new Map();
  /** For each branch or choice that was come to, the guards of the ways there. */
  readonly reached = new Map<Expression, Test[]>();
  /** The formulas in which some ways to a branch may be missing. */
  readonly incomplete = new Set<string>();
  /** Some FUNCTION may be called in ways that were not followed. */
  lostFunction = false;
  private readonly attempts = new Map<Formula, Attempt>();
  private readonly calculation: Calculation;
  /** Formulas are followed only for the inputs that meet this. */
  private assumed: Test = ALWAYS;

  constructor(
    readonly calculator: Calculator,
    private readonly space: Space,
    private readonly schedule: Schedule,
    now: DateValue,
  ) {
    const rows = new Map([...(calculator.settings?.subtables.keys() ?? [])].map((name) => [name, []]));
    const { isOverdue, checkTime } = schedule;
    this.calculation = new Calculation(calculator, { now: calculator.settings?.today ?? now, rows, isOverdue });
    this.checkTime = checkTime;
    this.path = new Path(checkTime);
    this.run = new Run({ read: () => undefined });
    this.clockIsFixed = calculator.settings?.today !== undefined;
  }

  /** Follows these formulas, one at each step. They must include those that they use. */
  *prepare(names: ReadonlySet<string>, requirements: readonly Requirement[] = []): Work {
    const formulas = requirements.map(({ formula }) => formula);
    yield* this.followAll(formulasBehind(this.calculator, formulas));
    this.assumed = all(requirements.map((requirement) => this.whereHolds(requirement)));
    yield* this.followAll(names);
  }

  /** Undefined until it has been followed. */
  resultOf(name: string): Attempt | undefined {
    return this.attempts.get(this.calculator.formula(name) as Formula);
  }

  /** The formulas that the condition uses must have been followed. */
  whereHolds({ formula }: Condition): Test {
    if (!this.attempts.has(formula)) this.attempts.set(formula, this.followFormula(formula, undefined));
    const { shape, failures } = this.attempts.get(formula) as Attempt;
    return all([truthOf(shape), not(any(failures.map(({ when }) => when)))]);
  }

  read(name: string, formula: Formula): Shape {
    const { calculator, path, space } = this;
    const scope = { formula, host: this };
    const declared = calculator.lookup(name);
    const field = calculator.fields.get(name) ?? space.freeFields.get(name);
    if (field) return fieldShape(scope, field, space.dimensionOf(field.input.name), space.terms);
    const subtable = declared?.role === 'column' ? calculator.subtableOf(name) : undefined;
    const column = subtable?.columns.get(name);
    if (subtable && column) {
      const cell = this.apart(() => fieldShape(scope, column, space.dimensionOf(name)?.rows?.first, space.terms));
      if (cell.failures.length > 0) throw new TooComplex();
      return this.rowsOf(subtable, cell.shape);
    }
    if (declared?.role !== 'formula') {
      const result = this.calculation.read(name);
      return result === undefined ? path.fail('#NAME?') : isError(result) ? path.fail(result.code) : known(result);
    }
    const used = this.resultOf(name);
    if (!used) throw new TooComplex();
    path.repeat(used.failures);
    const own = calculator.settings?.subtables.get(this.subtable ?? '');
    if (own && this.readsRowsOf(name, own)) failInOtherRows(scope, this.rowsOf(own, FAILED), used.failures);
    return used.shape;
  }

  freshName(): string {
    return this.space.freshName();
  }

  numberOfText(text: string): Term {
    return this.space.numberOfText(text);
  }

  apart(follow: () => Shape): Attempt {
    const outer = this.path;
    this.path = new Path(this.checkTime);
    try {
      return this.path.attempt(follow);
    } finally {
      this.path = outer;
    }
  }

  loseFunction(): void {
    this.lostFunction = true;
  }

  private readsRowsOf(name: string, { columns }: Subtable): boolean {
    const { calculator } = this;
    return [...formulasBehind(calculator, [calculator.formula(name) as Formula])].some((each) => columns.has(each));
  }

  private rowsOf({ name }: Subtable, cell: Shape): Rows {
    const count = this.space.terms[this.space.countOf(name).index] as Term;
    return { kind: 'rows', subtable: name, count, cell };
  }

  private *followAll(names: ReadonlySet<string>): Work {
    const { calculator, schedule, checkTime } = this;
    const used = new Set([...calculator.graph.uses.values()].flatMap((each) => [...each]));
    for (const name of calculator.graph.order) {
      const formula = calculator.formula(name) as Formula;
      if (!names.has(name) || this.attempts.has(formula)) continue;
      const attempt = this.followFormula(formula, name);
      this.attempts.set(formula, attempt);
      // What is proved of a result here is known to every formula that uses it.
      const result = used.has(name) ? numberIn(folded(attempt.shape)) : undefined;
      const least = calculator.settings?.outputs.get(name)?.min;
      const settle = (term: Term): void =>
        void ((least && provedAtLeast(term, Ratio.ofNum(least), checkTime)) || settleSign(term, checkTime));
      if (result) schedule.briefly(SHARE_FOR_SIGN, () => settle(result));
      yield;
    }
  }

  /** A condition has no name. */
  private followFormula(formula: Formula, name: string | undefined): Attempt {
    const { calculator, space } = this;
    const scope: Scope = { formula, host: this };
    const subtable = name === undefined ? undefined : calculator.subtableOf(name);
    const environment = this.calculation.environmentOf(formula);
    const isSavedByRow = subtable !== undefined && isArray(environment.previous ?? null);
    this.run = new Run({ ...environment, previous: isSavedByRow ? null : environment.previous, limits: LIMITS });
    this.subtable = subtable?.name;
    const { broken, main, prose } = formula.syntax;
    const file = calculator.formulaFiles.get(name ?? '');
    const isRefused = calculator.settings?.refusal ?? (file && calculator.whyUnreadable(file));
    let reason = `${name ?? 'a condition'} is too complex to follow for all inputs at once`;
    if (isRefused || broken || !(main ?? prose) || calculator.graph.cycles.has(name ?? ''))
      reason = `${name ?? 'a condition'} cannot be calculated`;
    else if (isSavedByRow && (environment.previous as readonly unknown[]).length > 0)
      reason = `${name} has a saved value for each row`;
    else {
      try {
        const attempt = this.schedule.briefly(SHARE_OF_TIME, () => this.followWhole(scope, name, subtable));
        if (attempt) return attempt;
        reason = `following ${name ?? 'a condition'} for all inputs at once took too much of the time`;
      } catch (thrown) {
        if (!(thrown instanceof TooComplex || thrown instanceof RangeError || thrown instanceof ErrorValue))
          throw thrown;
      }
    }
    if (name !== undefined) this.incomplete.add(name);
    this.lostFunction = true;
    const { variables, isRepeatable } = reachOf(space, calculator, [formula], []);
    const terms = variables.map(({ index }) => space.terms[index] as Term);
    this.path = new Path(() => undefined);
    return this.path.attempt(() => unmodelled(scope, isRepeatable ? this.freshName() : undefined, terms, reason));
  }

  private followWhole(scope: Scope, name: string | undefined, subtable: Subtable | undefined): Attempt {
    const path = (this.path = new Path(this.checkTime));
    const follow = (): Shape => unfolded(scope, this.followStatements(scope, name));
    const ofRows = (rows: Rows): Shape => ({ ...rows, cell: path.fork(hasRows(rows), follow, () => FAILED) });
    const { shape, failures } = path.attempt(() =>
      path.assuming(this.assumed, () => (subtable ? ofRows(this.rowsOf(subtable, FAILED)) : follow())),
    );
    return { shape, failures: distinct(failures) };
  }

  private followStatements(scope: Scope, name: string | undefined): Shape {
    const { analysis, syntax, dialect } = scope.formula;
    const branches = new Set(branchesOf(analysis).flatMap(({ node, choice }) => [node, choice]));
    const results: Attempt[] = [];
    const visit = (node: Expression): void => {
      if (branches.has(node)) (this.reached.get(node) ?? this.reached.set(node, []).get(node))?.push(this.path.guard);
    };
    for (const statement of syntax.statements) {
      const uses = dialect.evaluation.useOf?.(analysis, statement.body);
      const frame: Frame = { scope, results, locals: [], uses, visit };
      const isRepeated = statement.name && analysis.results.get(statement.name.name) !== statement;
      const { shape, failures } = this.path.attempt(() =>
        isRepeated ? this.path.fail('#NAME?') : follow(statement.body, frame),
      );
      results.push({ shape, failures: distinct(failures) });
      this.path.repeat(distinct(failures));
    }
    const [first, ...rest] = syntax.prose ?? [];
    const type = name === undefined ? undefined : this.calculator.settings?.outputs.get(name)?.type;
    if (first === undefined) return storedAs(scope, (results.at(-1) as Attempt).shape, type);
    return results.reduce<Shape>(
      (text, { shape }, index) => joined(scope, joined(scope, text, written(scope, shape)), known(rest[index] ?? '')),
      known(first),
    );
  }
}

/** A failure that comes again can only follow itself. */
function distinct(failures: readonly Failure[]): Failure[] {
  const met = new Set<string>();
  return failures.filter(({ when }) => !met.has(when.id) && met.add(when.id));
}
