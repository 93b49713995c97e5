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
import { calculatingIn, usesFloats } from '../values/arithmetic.js';
import type { Environment } from '../values/context.js';
import { nearestFloats } from '../values/nearest-floats.js';
import type { Result } from '../values/value.js';
import type { Dialect } from './dialect.js';

type ProgramKind = 'plain' | 'traced' | 'plainFloats' | 'tracedFloats';

/** What each stage made of the statements of the latest version that it ran on. */
interface Caches extends Partial<Record<ProgramKind, ProgramCache>> {
  analysis?: AnalysisCache;
  firstFloats?: ProgramCache;
  checked?: StatementCache<CheckedStatement>;
}

/** One version of one formula in its surroundings. Each stage after parsing runs when it is first needed. */
export class Formula {
  private readonly made: {
    analysis?: Analysis;
    lines?: Lines;
    found?: SpanDiagnostic[];
  } & Partial<Record<ProgramKind, Program>> = {};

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
    const floats = environment.arithmetic === 'float';
    const program = this.program(tracer !== undefined, floats);
    const run = new Run(environment, tracer);
    const evaluation = floats || usesFloats ? evaluateInOwnArithmetic(program, run) : program.evaluate(run);
    tracer?.done?.(run.limits.steps - run.steps);
    run.finish();
    return evaluation;
  }

  /** The values in floats of the first statements. Those below them are neither compiled nor run. */
  firstFloats(count: number, environment: Environment): readonly Result[] {
    const { analysis, caches, syntax } = this;
    const settings = { hooks: this.dialect.evaluation, formula: this.name, traced: false, floats: true };
    const program = compileProgram(analysis, settings, caches.firstFloats, syntax.statements.slice(0, count));
    caches.firstFloats = program.cache;
    const run = new Run(environment);
    const { values } = evaluateInOwnArithmetic(program, run);
    run.finish();
    return values;
  }

  /** The value that a part would have, such as a branch not taken. It must use no parameter from around it. */
  evaluatePart(node: Expression, statement: Statement, evaluation: Evaluation, environment: Environment): Result {
    const program = this.program(false, environment.arithmetic === 'float');
    return calculatingIn(environment.arithmetic, () =>
      program.evaluatePart(node, statement, evaluation, new Run(environment)),
    );
  }

  private program(traced: boolean, floats: boolean): Program {
    if (floats) return this.compiled(traced ? 'tracedFloats' : 'plainFloats', traced, floats);
    return (traced ? this.made.traced : this.made.plain) ?? this.compiled(traced ? 'traced' : 'plain', traced, floats);
  }

  private compiled(kind: ProgramKind, traced: boolean, floats: boolean): Program {
    const { made, caches } = this;
    const settings = { hooks: this.dialect.evaluation, formula: this.name, traced, floats };
    // Compiling can work out types, which are kept, while another formula runs in floats.
    const program = (made[kind] ??= calculatingIn('decimal', () =>
      compileProgram(this.analysis, settings, caches[kind]),
    ));
    caches[kind] = program.cache;
    return program;
  }
}

function evaluateInOwnArithmetic(program: Program, run: Run): Evaluation {
  const { arithmetic } = run.environment;
  const { result, values } = calculatingIn(arithmetic, () => program.evaluate(run));
  return { result: arithmetic === 'float' ? nearestFloats(result) : result, values };
}
