import type { SpanDiagnostic, SpanFix } from '@formulascript/language/diagnostics/diagnostic.js';
import type { Span } from '@formulascript/language/syntax/tree.js';
import { CodeActionKind, type CodeAction } from 'vscode-languageserver';
import type { Server } from '../../../feature.js';
import { problemsIn, toDiagnostics } from '../../../problems.js';
import type { Located } from '../../../workspace.js';
import { findingActions } from '../../publishing/findings.js';
import { editOf } from './action.js';
import { declaring } from './declare.js';
import { ignoring } from './ignore.js';

/** A selection may cover thousands, and a menu has room for a few. */
const MOST_PROBLEMS = 20;

/** The problems' own fixes first, and ignoring them last. */
export async function quickFixes(server: Server, located: Located, { start, end }: Span): Promise<CodeAction[]> {
  const problems = problemsIn(located)
    .filter((problem) => problem.start <= end && start <= problem.end)
    .slice(0, MOST_PROBLEMS);
  const action = (problem: SpanDiagnostic, { title, edits }: SpanFix, isPreferred?: boolean): CodeAction => ({
    title,
    kind: CodeActionKind.QuickFix,
    diagnostics: toDiagnostics(server, located, [problem]),
    isPreferred,
    edit: editOf(located, edits),
  });
  const formula = located.folder.calculator.formulaIn(located.file);

  // An editor applies a preferred fix on one key, so none is preferred where there is a choice between prices.
  const fixes = problems.flatMap((problem) =>
    problem.fixes.map((fix) => action(problem, fix, fix.safe || problem.fixes.length === 1)),
  );
  const ignores = new Map<string, CodeAction>();
  // No comment silences what a check before publishing found.
  const findings = located.folder.findings.get(located.file) ?? [];
  for (const problem of problems.filter((each) => !findings.includes(each))) {
    const ignore = formula && ignoring(formula, problem);
    if (ignore) ignores.set(JSON.stringify(ignore), action(problem, ignore));
  }
  return [
    ...fixes,
    ...findingActions(server, located, problems),
    ...(await declaring(server, located, problems)),
    ...ignores.values(),
  ];
}
