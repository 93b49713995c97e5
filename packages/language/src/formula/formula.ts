import type { Analysis } from '../analysis/analysis.js';
import { newMemory, type Memory } from '../analysis/memory.js';
import { resolve } from '../analysis/resolve.js';
import { ALONE, type Surroundings } from '../analysis/surroundings.js';
import { applySettings, check } from '../diagnostics/check.js';
import type { SpanDiagnostic } from '../diagnostics/diagnostic.js';
import { compileProgram, type Evaluation, type Program } from '../evaluate/program.js';
import { Run, type Tracer } from '../evaluate/run.js';
import { evaluationDiagnostics } from '../rules/evaluation.js';
import { Lines } from '../syntax/lines.js';
import type { Statement, Syntax } from '../syntax/syntax.js';
import type { Expression } from '../syntax/tree.js';
import type { Environment } from '../values/context.js';
import type { Result } from '../values/value.js';
import type { Dialect } from './dialect.js';

/** One version of one formula in its surroundings. Each stage after parsing runs when it is first needed. */
export class Formula {
  private made: { analysis?: Analysis; lines?: Lines; found?: SpanDiagnostic[]; plain?: Program; traced?: Program } =
    {};
  private memory: Memory | undefined;

  constructor(
    readonly syntax: Syntax,
    readonly dialect: Dialect,
    readonly surroundings: Surroundings = ALONE,
    /** Its name in a calculator, which its errors carry as their origin. */
    readonly name?: string,
  ) {}

  static of(text: string, dialect: Dialect, surroundings?: Surroundings): Formula {
    return new Formula(dialect.parse(text), dialect, surroundings);
  }

  /** The next version, which takes over what was worked out for this one. If this one is used again, it starts afresh. */
  edited(text: string, surroundings = this.surroundings): Formula {
    const { dialect, syntax } = this;
    const next = new Formula(
      text === this.text ? syntax : dialect.parse(text, syntax),
      dialect,
      surroundings,
      this.name,
    );
    // A lone formula with the same text is a copy, and this one stays in use.
    if (text === this.text && !surroundings.closed) return next;
    // Only intermediate results make a formula long.
    if (surroundings !== this.surroundings || !syntax.statements.some(({ name }) => name)) return next;
    next.memory = this.memory;
    this.memory = undefined;
    this.made = {};
    return next;
  }

  get text(): string {
    return this.syntax.text;
  }

  get lines(): Lines {
    return (this.made.lines ??= new Lines(this.text));
  }

  get analysis(): Analysis {
    return (this.made.analysis ??= resolve(
      this.syntax,
      this.dialect,
      this.surroundings,
      (this.memory ??= newMemory()),
    ));
  }

  /** What the rules find, with `others` from the calculator; given an evaluation, also the errors that begin here. */
  diagnostics(evaluation?: Evaluation, others: readonly SpanDiagnostic[] = []): SpanDiagnostic[] {
    const found = [...(this.made.found ??= check(this.analysis, this.dialect.rules)), ...others];
    const failures = evaluation ? evaluationDiagnostics(this.name, evaluation.values, found) : [];
    return applySettings([...found, ...failures], this.analysis).sort((a, b) => a.start - b.start);
  }

  evaluate(environment: Environment, tracer?: Tracer): Evaluation {
    return this.program(tracer !== undefined).evaluate(new Run(environment, tracer));
  }

  /** The value that a part would have, such as a branch not taken. It must use no parameter from around it. */
  evaluatePart(node: Expression, statement: Statement, evaluation: Evaluation, environment: Environment): Result {
    return this.program(false).evaluatePart(node, statement, evaluation, new Run(environment));
  }

  private program(traced: boolean): Program {
    if (traced) return (this.made.traced ??= compileProgram(this.analysis, this.dialect.evaluation, this.name, true));
    return (this.made.plain ??= compileProgram(this.analysis, this.dialect.evaluation, this.name, false));
  }
}
