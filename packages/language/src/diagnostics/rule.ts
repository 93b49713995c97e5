import type { Analysis } from '../analysis/analysis.js';
import type { Source } from '../analysis/source.js';
import type { Severity } from '../analysis/surroundings.js';
import type { ParseError, Statement } from '../syntax/syntax.js';
import type { Expression, NodeOf, Span } from '../syntax/tree.js';
import type { DiagnosticCode, SpanDiagnostic, SpanFix } from './diagnostic.js';

/** Where a rule looks and reports. All its offsets count from the start of one statement, or of the file. */
export interface RuleContext {
  readonly analysis: Analysis;
  text(span: Span): string;
  /** `explains` alone has offsets in the file. */
  report(
    span: Span & Pick<SpanDiagnostic, 'explains'>,
    message: string,
    fixes?: readonly SpanFix[],
    severity?: Severity,
  ): void;
  /** The same, with offsets that count from a statement. */
  in(statement: Statement): StatementContext;
}

export interface StatementContext extends RuleContext {
  readonly statement: Statement;
  /** The way to read what its names are defined as. */
  readonly source: Source;
  /** Says that what was found, or not found, depends on the whole formula. */
  recheckAlways(): void;
}

/** One diagnostic. Its `nodes` are not called for a statement that does not parse. */
export interface Rule extends DiagnosticCode {
  /** Words the parse errors that were noted under this code. */
  readonly parseError?: (parseError: ParseError, context: RuleContext) => void;
  /**
   * A statement in which these find nothing is not shown to them again until its text, the meaning or types of its
   * names, a function or table that it uses, or a statement that was read through `source` changes.
   * What depends on more than that belongs in `formula`.
   */
  readonly nodes?: {
    readonly [Kind in Expression['kind']]?: (
      node: NodeOf<Kind>,
      context: StatementContext,
      parent: Expression | undefined,
    ) => void;
  };
  /** Called as `nodes` are, once for each statement. */
  readonly statement?: (context: StatementContext) => void;
  readonly formula?: (context: RuleContext) => void;
}

export function replace({ start, end }: Span, text: string, title = `Write ${text}`, safe = false): SpanFix {
  return { title, edits: [{ start, end, text }], safe };
}

/** For the codes whose parse errors come with their own words. */
export function reportAsWorded(parseError: ParseError, context: RuleContext): void {
  context.report(parseError, parseError.message ?? '', parseError.fix ? [parseError.fix] : []);
}
