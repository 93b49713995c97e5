import { merged } from '../syntax/lines.js';
import type { Analysis } from '../analysis/analysis.js';
import { lineNote } from '../analysis/memory.js';
import { typesOf, type Typing } from '../analysis/types.js';
import type { Statement } from '../syntax/syntax.js';
import { walk, type Expression, type Span } from '../syntax/tree.js';
import { isIgnored } from './ignore.js';
import type { Place, Problem, Rule, StatementPlace } from './rule.js';
import { keepingLinesApart } from './writing.js';

type Visitor = (node: Expression, place: StatementPlace, parent: Expression | undefined) => void;

/** The last version in which the rules looked at a line and found nothing. */
const cleanIn = lineNote<number>();

/** Runs rules over a formula in one walk, and gives their problems in the order of the text. */
export function check(analysis: Analysis, rules: readonly Rule[], typing: Typing): Problem[] {
  const { syntax, lines, memory } = analysis;
  // This also marks the lines whose types have changed.
  typesOf(analysis, typing);
  const problems: Problem[] = [];
  let current: Rule;

  const placeAt = (offset: number): Place => {
    const shift = <T extends Span>(span: T): T => ({ ...span, start: span.start + offset, end: span.end + offset });
    return {
      analysis,
      in: inStatement,
      text: ({ start, end }) => syntax.text.slice(start + offset, end + offset),
      report({ start, end, explains }, message, repairs = [], severity = current.severity) {
        const fixes = repairs.map((fix) => ({
          ...fix,
          edits: merged(keepingLinesApart(analysis, fix.edits.map(shift))),
        }));
        const problem = { code: current.code, severity, message, start: start + offset, end: end + offset, fixes };
        problems.push(explains ? { ...problem, explains } : problem);
      },
    };
  };
  const inStatement = (statement: Statement): StatementPlace => Object.assign(placeAt(statement.offset), { statement });

  const visitors = new Map<string, [Rule, Visitor][]>();
  for (const rule of rules) {
    for (const [kind, visitor] of Object.entries(rule.nodes ?? {})) {
      visitors.set(kind, [...(visitors.get(kind) ?? []), [rule, visitor as Visitor]]);
    }
  }
  const byCode = new Map(rules.map((rule) => [rule.code, rule]));
  const wordSlips = ({ slips }: Pick<Statement, 'slips'>, place: Place): void => {
    for (const slip of slips) (current = byCode.get(slip.code) as Rule).slip?.(slip, place);
  };

  wordSlips(syntax, placeAt(0));
  for (const line of lines) {
    if ((cleanIn.get(line) ?? 0) >= line.touchedIn) continue;
    const { statement } = line;
    const before = problems.length;
    const place = inStatement(statement);
    wordSlips(statement, place);
    if (statement.broken) continue;
    walk(statement.body, (node, parent) => {
      for (const [rule, visitor] of visitors.get(node.kind) ?? []) {
        current = rule;
        visitor(node, place, parent);
      }
    });
    if (problems.length === before) cleanIn.set(line, memory.version);
  }
  for (current of rules) current.formula?.(placeAt(0));
  return problems.sort((a, b) => a.start - b.start);
}

/** Gives problems the severities that the calculator asks for, and drops those that it or a comment turns off. */
export function applySettings(problems: readonly Problem[], { surroundings, syntax }: Analysis): Problem[] {
  return problems.flatMap((problem) => {
    const severity = surroundings.severities?.get(problem.code) ?? problem.severity;
    return severity === 'off' || isIgnored(problem, syntax) ? [] : [{ ...problem, severity }];
  });
}
