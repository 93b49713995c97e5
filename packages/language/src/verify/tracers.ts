/** Where in the files something begins, found by watching the real evaluator. */
import { calledBuiltin, type Analysis } from '../analysis/analysis.js';
import { computationOf, isComparison } from '../analysis/operations.js';
import type { Calculator } from '../calculator/calculator.js';
import { branchesOf } from '../evaluate/branches.js';
import type { Tracer } from '../evaluate/run.js';
import type { Formula } from '../formula/formula.js';
import { inFile, type Statement } from '../syntax/syntax.js';
import { children, type Expression, type Span } from '../syntax/tree.js';
import { display } from '../values/display.js';
import { Num } from '../values/number.js';
import { isError, type Result } from '../values/value.js';
import { isMiss } from './builtins.js';

export interface FormulaSpan extends Span {
  readonly formula: string;
}

export const spanKey = ({ formula, start, end }: FormulaSpan): string => `${formula} ${start} ${end}`;

export function mainSpan(calculator: Calculator, formula: string): FormulaSpan {
  const { main, statements } = (calculator.formula(formula) as Formula).syntax;
  const statement = main ?? statements.at(-1);
  return { formula, ...(statement ? inFile(statement, statement.body) : { start: 0, end: 0 }) };
}

function isLookupCall(analysis: Analysis, node: Expression): boolean {
  return node.kind === 'call' && calledBuiltin(analysis, node)?.looksUp === true;
}

/** Follows each blank back to the lookup that found nothing, and each error to such a blank that caused it. */
export class Misses implements Tracer {
  private readonly sources = new Map<Expression | Result, FormulaSpan | undefined>();
  private previous: FormulaSpan | undefined;
  private latest: FormulaSpan | undefined;

  constructor(private readonly calculator: Calculator) {}

  leave(node: Expression, result: Result, statement: Statement, name = ''): void {
    const { analysis, dialect } = this.calculator.formula(name) as Formula;
    const inherited = (): FormulaSpan | undefined =>
      children(node)
        .map((child) => this.sources.get(child))
        .find(Boolean);
    let source: FormulaSpan | undefined;
    if (isError(result)) {
      if (!this.sources.has(result)) this.sources.set(result, inherited());
    } else if (!isMiss(result, dialect) || node.kind === 'literal') {
      source = undefined;
    } else if (isLookupCall(analysis, node)) {
      source = this.latest = inherited() ?? { formula: name, ...inFile(statement, node) };
    } else if (node.kind === 'name') {
      const binding = analysis.bindingOf(node);
      if (binding.kind === 'result') source = this.sources.get(binding.statement.body);
      else source = binding.kind === 'parameter' ? this.latest : this.behind(node.name, null);
    } else {
      source = this.previous;
    }
    this.sources.set(node, (this.previous = source));
  }

  /** The lookup behind the result of a formula. */
  behind(name: string, result: Result): FormulaSpan | undefined {
    return this.sources.get(isError(result) ? result : (this.calculator.formula(name)?.syntax.main?.body ?? null));
  }
}

/** Lists the branches that are taken and the rows that are looked up. */
export class Turns implements Tracer {
  readonly taken: { readonly span: FormulaSpan; readonly way: string }[] = [];
  private readonly choices = new Map<string, Map<Expression, Expression>>();

  constructor(private readonly calculator: Calculator) {}

  leave(node: Expression, result: Result, statement: Statement, name = ''): void {
    const { analysis } = this.calculator.formula(name) as Formula;
    if (!this.choices.has(name))
      this.choices.set(name, new Map(branchesOf(analysis).map((each) => [each.node, each.choice])));
    const choice = this.choices.get(name)?.get(node);
    const note = (at: Expression, way: string): void =>
      void this.taken.push({ span: { formula: name, ...inFile(statement, at) }, way });
    if (isLookupCall(analysis, node)) note(node, display(result, 200));
    if (choice) note(choice, String(node.start));
  }

  /** The first place at which another evaluation went another way. */
  partingFrom(other: Turns): FormulaSpan | undefined {
    const ways = new Set(other.taken.map(({ span, way }) => `${spanKey(span)} ${way}`));
    const places = new Set(other.taken.map(({ span }) => spanKey(span)));
    return this.taken.find(({ span, way }) => places.has(spanKey(span)) && !ways.has(`${spanKey(span)} ${way}`))?.span;
  }
}

/** The way that an evaluation goes: how each comparison comes out, what each lookup finds and each divisor's sign. */
export class Course implements Tracer {
  private readonly marks: string[] = [];
  private readonly values = new Map<Expression, Result>();
  private previous: Result = null;

  constructor(private readonly calculator: Calculator) {}

  leave(node: Expression, result: Result, _statement: Statement, name = ''): void {
    const { analysis } = this.calculator.formula(name) as Formula;
    if (node.kind === 'binary' && this.previous instanceof Num) {
      const left = this.values.get(node.left);
      if (computationOf(analysis, node) === 'divide') this.marks.push(String(this.previous.sign()));
      else if (isComparison(analysis, node) && left instanceof Num)
        this.marks.push(String(left.compare(this.previous)));
    }
    if (typeof result === 'boolean' || isError(result) || isLookupCall(analysis, node))
      this.marks.push(display(result, 40));
    this.values.set(node, (this.previous = result));
  }

  toString(): string {
    return this.marks.join();
  }
}
