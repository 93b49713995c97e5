import type { Analysis, AnalysisCache } from '../analysis/analysis.js';
import type { StatementCache } from '../analysis/cache.js';
import { resolve } from '../analysis/resolve.js';
import { ALONE, type Surroundings } from '../analysis/surroundings.js';
import { applySettings, check, type CheckedStatement } from '../diagnostics/check.js';
import type { SpanDiagnostic } from '../diagnostics/diagnostic.js';
import type { ProgramCache } from '../evaluate/compile.js';
import { compileProgram, type Evaluation, type Program } from '../evaluate/program.js';
import { Run, type Tracer } from '../evaluate/run.js';
import { evaluationDiagnostics } from '../rules/evaluation.js';
import { Lines } from '../syntax/lines.js';
import type { Statement, Syntax } from '../syntax/syntax.js';
import type { Expression } from '../syntax/tree.js';
import type { Environment } from '../values/context.js';
import type { Result } from '../values/value.js';
import type { Dialect } from './dialect.js';

/** What each stage made of the statements of the latest version that it ran on. */
interface Caches {
  analysis?: AnalysisCache;
  checked?: StatementCache<CheckedStatement>;
  plain?: ProgramCache;
  traced?: ProgramCache;
}

/** One version of one formula in its surroundings. Each stage after parsing runs when it is first needed. */
export class Formula {
  private readonly made: {
    analysis?: Analysis;
    lines?: Lines;
    found?: SpanDiagnostic[];
    plain?: Program;
    traced?: Program;
  } = {};

  constructor(
    readonly syntax: Syntax,
    readonly dialect: Dialect,
    readonly surroundings: Surroundings = ALONE,
    /** Its name in a calculator, which its errors carry as their origin. */
    readonly name?: string,
    private readonly caches: Caches = {},
  ) {}

  static of(text: string, dialect: Dialect, surroundings?: Surroundings): Formula {
    return new Formula(dialect.parse(text), dialect, surroundings);
  }

  /** Another version, which reuses what was worked out for this one. This one stays as it is. */
  edited(text: string, surroundings = this.surroundings): Formula {
    const syntax = text === this.text ? this.syntax : this.dialect.parse(text, this.syntax);
    const caches = surroundings === this.surroundings ? { ...this.caches } : {};
    return new Formula(syntax, this.dialect, surroundings, this.name, caches);
  }

  get text(): string {
    return this.syntax.text;
  }

  get lines(): Lines {
    return (this.made.lines ??= new Lines(this.text));
  }

  get analysis(): Analysis {
    const { made, caches } = this;
    if (!made.analysis) {
      made.analysis = resolve(this.syntax, this.dialect, this.surroundings, caches.analysis);
      caches.analysis = made.analysis.cache;
    }
    return made.analysis;
  }

  /** What the rules find, with `others` from the calculator; given an evaluation, also the errors that begin here. */
  diagnostics(evaluation?: Evaluation, others: readonly SpanDiagnostic[] = []): SpanDiagnostic[] {
    const { made, caches } = this;
    if (!made.found) {
      const { diagnostics, cache } = check(this.analysis, this.dialect.rules, caches.checked);
      [made.found, caches.checked] = [diagnostics, cache];
    }
    const found = [...made.found, ...others];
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
    const { made, caches } = this;
    const known = traced ? made.traced : made.plain;
    if (known) return known;
    const kind = traced ? 'traced' : 'plain';
    const program = compileProgram(
      this.analysis,
      { hooks: this.dialect.evaluation, formula: this.name, traced },
      caches[kind],
    );
    caches[kind] = program.cache;
    return (made[kind] = program);
  }
}
