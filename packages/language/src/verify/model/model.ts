import { Calculation } from '../../calculator/calculation.js';
import type { Calculator } from '../../calculator/calculator.js';
import { branchesOf } from '../../evaluate/branches.js';
import { Run } from '../../evaluate/run.js';
import type { InputType } from '../../form/input.js';
import { stored } from '../../form/stored.js';
import type { Formula } from '../../formula/formula.js';
import type { Expression } from '../../syntax/tree.js';
import type { DateValue } from '../../values/date.js';
import { ErrorValue } from '../../values/error.js';
import { lowerLimits } from '../../values/limits.js';
import { isError } from '../../values/value.js';
import type { Space } from '../space.js';
import { affine, ZERO } from '../terms/basics.js';
import type { Term, Test } from '../terms/term.js';
import { DAY, daysLater, wholeDays } from './arithmetic.js';
import { fieldShape } from './fields.js';
import { follow, type Frame } from './follow.js';
import { joined, written } from './operators.js';
import { Path, TooComplex, type Attempt, type Failure } from './path.js';
import { identities, IN_TEXT, unmodelled, type Host, type Scope } from './scope.js';
import { folded, known, type Shape } from './shape.js';

/** The real evaluator's share of the work of following one formula. */
const LIMITS = lowerLimits({ steps: 5_000_000 });

/** What each formula of a calculator gives, and where it fails, in terms of the variables. */
export class Model implements Host {
  path = new Path();
  run: Run;
  readonly clockIsFixed: boolean;
  /** For each branch or choice that was come to, the guards of the ways there. */
  readonly reached = new Map<Expression, Test[]>();
  /** The formulas in which some ways to a branch may be missing. */
  readonly incomplete = new Set<string>();
  /** Some FUNCTION may be called in ways that were not followed. */
  lostFunction = false;
  private readonly formulas = new Map<string, Attempt>();
  private readonly calculation: Calculation;

  /** `terms` has a term for each variable of the space. */
  constructor(
    readonly calculator: Calculator,
    private readonly space: Space,
    readonly now: DateValue,
    private readonly terms: readonly Term[] = space.terms,
  ) {
    this.calculation = new Calculation(calculator, { now: calculator.settings?.today ?? now });
    this.run = new Run({ read: () => undefined });
    this.clockIsFixed = calculator.settings?.today !== undefined;
  }

  /** Follows these formulas and those that they use, one at each step. */
  *prepare(names: ReadonlySet<string>): Generator<undefined, void, undefined> {
    for (const name of this.calculator.graph.order) {
      if (!names.has(name) || this.formulas.has(name)) continue;
      this.formulas.set(name, this.followFormula(name));
      yield;
    }
  }

  resultOf(name: string): Attempt {
    return this.formulas.get(name) as Attempt;
  }

  read(name: string, formula: Formula): Shape {
    const { calculator, path } = this;
    const scope = { formula, host: this };
    const declared = calculator.lookup(name);
    const field = calculator.fields.get(name) ?? this.space.freeFields.get(name);
    if (field) return fieldShape(scope, field, this.space.dimensionOf(field.input.name), this.terms);
    if (declared?.subtable !== undefined)
      return unmodelled(scope, this.freshName(), [], 'the rows of a subtable are not searched');
    if (declared?.role !== 'formula') {
      const result = this.calculation.read(name);
      return result === undefined ? path.fail('#NAME?') : isError(result) ? path.fail(result.code) : known(result);
    }
    const used = this.formulas.get(name);
    if (!used) throw new TooComplex();
    path.repeat(used.failures);
    return used.shape;
  }

  freshName(): string {
    return this.space.freshName();
  }

  loseFunction(): void {
    this.lostFunction = true;
  }

  private followFormula(name: string): Attempt {
    const { calculator } = this;
    const formula = calculator.formula(name) as Formula;
    const scope: Scope = { formula, host: this };
    this.run = new Run({ ...this.calculation.environmentOf(formula), limits: LIMITS });
    const { broken, main, prose } = formula.syntax;
    const isRefused = calculator.settings?.refusal ?? calculator.whyUnreadable(calculator.formulaFiles.get(name) ?? '');
    let reason = 'it is too complex to follow for all inputs at once';
    if (isRefused || broken || !(main ?? prose) || calculator.graph.cycles.has(name))
      reason = 'it cannot be calculated';
    else if (calculator.subtableOf(name)) reason = 'the rows of a subtable are not searched';
    else {
      try {
        this.path = new Path();
        const { shape, failures } = this.path.attempt(() => this.followStatements(scope, name));
        return { shape, failures: distinct(failures) };
      } catch (thrown) {
        if (!(thrown instanceof TooComplex || thrown instanceof RangeError || thrown instanceof ErrorValue))
          throw thrown;
      }
    }
    this.incomplete.add(name);
    this.lostFunction = true;
    this.path = new Path();
    return this.path.attempt(() => unmodelled(scope, this.freshName(), [], reason));
  }

  private followStatements(scope: Scope, name: string): Shape {
    const { analysis, syntax } = scope.formula;
    const branches = new Set(branchesOf(analysis).flatMap(({ node, choice }) => [node, choice]));
    const results: Attempt[] = [];
    const visit = (node: Expression): void => {
      if (branches.has(node)) (this.reached.get(node) ?? this.reached.set(node, []).get(node))?.push(this.path.guard);
    };
    const frame: Frame = { scope, results, locals: [], visit };
    for (const statement of syntax.statements) {
      const isRepeated = statement.name && analysis.results.get(statement.name.name) !== statement;
      const { shape, failures } = this.path.attempt(() =>
        isRepeated ? this.path.fail('#NAME?') : follow(statement.body, frame),
      );
      results.push({ shape, failures: distinct(failures) });
      this.path.repeat(distinct(failures));
    }
    const [first, ...rest] = syntax.prose ?? [];
    if (first === undefined)
      return storedAs(scope, (results.at(-1) as Attempt).shape, this.calculator.settings?.outputs.get(name)?.type);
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

/** A result as a field of some type holds it. */
function storedAs(scope: Scope, shape: Shape, type: InputType | undefined): Shape {
  if (type === undefined) return shape;
  const { path } = scope.host;
  const isDate = type === 'date' || type === 'datetime';
  return path.each(isDate ? folded(shape) : shape, (leaf) => {
    if (leaf.kind === 'known') return { ...leaf, value: stored(leaf.value, type) };
    if (leaf.kind === 'function' || !(isDate || type === 'number' || type === 'time')) return leaf;
    if (leaf.kind === 'number' && !isDate) return leaf;
    const date = path.attempt(() => (leaf.kind === 'number' ? daysLater(scope, ZERO, leaf.term) : leaf));
    if (date.shape.kind === 'date' && date.failures.length === 0 && type !== 'time')
      return type === 'date' ? { kind: 'date', term: affine(wholeDays(date.shape.term), DAY) } : date.shape;
    // Storing never fails.
    return path.attempt(() => unmodelled(scope, `as ${type}`, identities([leaf], scope), IN_TEXT)).shape;
  });
}
