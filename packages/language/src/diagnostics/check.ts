import type { Analysis } from '../analysis/analysis.js';
import { compact, StatementCache } from '../analysis/cache.js';
import { sourceOf } from '../analysis/source.js';
import { typesOf } from '../analysis/types.js';
import type { TypedStatement } from '../analysis/types/typing.js';
import { merged } from '../syntax/lines.js';
import type { Statement } from '../syntax/syntax.js';
import { walk, type Expression, type Span } from '../syntax/tree.js';
import type { SpanDiagnostic } from './diagnostic.js';
import { keepingLinesApart } from './fixes.js';
import { isIgnored } from './ignore.js';
import type { Rule, RuleContext, StatementContext } from './rule.js';

type Visitor = (node: Expression, context: StatementContext, parent: Expression | undefined) => void;

/** What the rules made of a statement. Only that they found nothing is kept, as a diagnostic has offsets. */
export interface CheckedStatement {
  readonly typed: TypedStatement;
  readonly isClean: boolean;
  /** The statements above that the rules read for it. */
  readonly followed: readonly TypedStatement[];
}

export interface Checked {
  /** In the order of the text. */
  readonly diagnostics: SpanDiagnostic[];
  readonly cache: StatementCache<CheckedStatement>;
}

/** Runs rules over a formula in one walk. With the cache of an earlier version, it skips what was clean and is as it was. */
export function check(
  analysis: Analysis,
  rules: readonly Rule[],
  earlier = new StatementCache<CheckedStatement>(),
): Checked {
  const { syntax } = analysis;
  const { typed } = typesOf(analysis);
  const diagnostics: SpanDiagnostic[] = [];
  let current: Rule;

  const contextAt = (offset: number): RuleContext => {
    const shift = <T extends Span>(span: T): T => ({ ...span, start: span.start + offset, end: span.end + offset });
    return {
      analysis,
      in: inStatement,
      text: ({ start, end }) => syntax.text.slice(start + offset, end + offset),
      report({ start, end, explains }, message, offered = [], severity = current.severity) {
        const fixes = offered.map((fix) => ({
          ...fix,
          edits: merged(keepingLinesApart(analysis, fix.edits.map(shift))),
        }));
        const diagnostic = { code: current.code, severity, message, start: start + offset, end: end + offset, fixes };
        diagnostics.push(explains ? { ...diagnostic, explains } : diagnostic);
      },
    };
  };
  const followed = new Set<TypedStatement>();
  let isUnsettled = false;
  const onFollow = ({ index }: Statement): void => void followed.add(typed[index] as TypedStatement);
  const recheckAlways = (): void => void (isUnsettled = true);
  const inStatement = (statement: Statement): StatementContext =>
    Object.assign(contextAt(statement.offset), {
      statement,
      source: sourceOf(analysis, statement, onFollow),
      recheckAlways,
    });

  const visitors = new Map<string, [Rule, Visitor][]>();
  for (const rule of rules) {
    for (const [kind, visitor] of Object.entries(rule.nodes ?? {})) {
      visitors.set(kind, [...(visitors.get(kind) ?? []), [rule, visitor as Visitor]]);
    }
  }
  const ofStatements = rules.filter((rule) => rule.statement);
  const byCode = new Map(rules.map((rule) => [rule.code, rule]));
  const reportParseErrors = ({ parseErrors }: Pick<Statement, 'parseErrors'>, context: RuleContext): void => {
    for (const parseError of parseErrors)
      (current = byCode.get(parseError.code) as Rule).parseError?.(parseError, context);
  };

  reportParseErrors(syntax, contextAt(0));
  const checkStatement = (statement: Statement): CheckedStatement => {
    const before = diagnostics.length;
    const context = inStatement(statement);
    followed.clear();
    isUnsettled = false;
    reportParseErrors(statement, context);
    if (!statement.isGuess) {
      for (current of ofStatements) current.statement?.(context);
      walk(statement.body, (node, parent) => {
        for (const [rule, visitor] of visitors.get(node.kind) ?? []) {
          current = rule;
          visitor(node, context, parent);
        }
      });
    }
    return {
      typed: typed[statement.index] as TypedStatement,
      isClean: !statement.broken && !isUnsettled && diagnostics.length === before,
      followed: compact([...followed]),
    };
  };
  const isCurrent = (known: TypedStatement): boolean =>
    typed[analysis.definedAt(known.resolved.id as number)] === known;
  const cache = earlier.renewed(
    syntax.statements,
    (known, { index }) => known.isClean && known.typed === typed[index] && known.followed.every(isCurrent),
    checkStatement,
  );
  for (current of rules) current.formula?.(contextAt(0));
  return { diagnostics: diagnostics.sort((a, b) => a.start - b.start), cache };
}

/** Gives problems the severities that the calculator asks for, and drops those that it or a comment turns off. */
export function applySettings(
  diagnostics: readonly SpanDiagnostic[],
  { surroundings, syntax }: Analysis,
): SpanDiagnostic[] {
  return diagnostics.flatMap((diagnostic) => {
    const severity = surroundings.severities?.get(diagnostic.code) ?? diagnostic.severity;
    return severity === 'off' || isIgnored(diagnostic, syntax) ? [] : [{ ...diagnostic, severity }];
  });
}
