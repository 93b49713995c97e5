import type { Severity } from '../analysis/surroundings.js';
import type { Problem } from '../rules/rule.js';
import type { Lines, Range } from '../syntax/lines.js';

export interface Fix {
  readonly title: string;
  readonly edits: readonly { readonly range: Range; readonly newText: string }[];
}

export interface Diagnostic {
  readonly code: string;
  readonly severity: Severity;
  readonly message: string;
  readonly range: Range;
  readonly fixes: readonly Fix[];
  /** In a calculator, the file that it is about. */
  readonly file?: string;
}

export function toDiagnostic(problem: Problem, lines: Lines, file?: string): Diagnostic {
  const { code, severity, message } = problem;
  const fixes = problem.fixes.map(({ title, edits }) => ({
    title,
    edits: edits.map((edit) => ({ range: lines.range(edit), newText: edit.text })),
  }));
  return { code, severity, message, range: lines.range(problem), fixes, ...(file === undefined ? {} : { file }) };
}
