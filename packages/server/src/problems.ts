import { diagnosticsIn, linesOf } from '@formulascript/language/calculator/diagnostics.js';
import type { SpanDiagnostic } from '@formulascript/language/diagnostics/diagnostic.js';
import { limitMessage } from '@formulascript/language/values/limits.js';
import { DiagnosticSeverity, DiagnosticTag, type Diagnostic } from 'vscode-languageserver';
import type { Server } from './feature.js';
import { PREVIEW_LIMITS } from './folder.js';
import type { Located } from './workspace.js';

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
} as const;

const OUT_OF_STEPS = limitMessage('steps', PREVIEW_LIMITS);
const TOO_MUCH_WORK =
  'This is too much work to show while you type, as it takes over a tenth of the limit of steps. ' +
  'Run "formulascript eval" on it to see whether it finishes.';

/** The problems of a file with the values now shown, and what a check before publishing found in it. */
export function problemsIn({ folder, file }: Located): SpanDiagnostic[] {
  const found = diagnosticsIn(folder.calculator, file, folder.calculation).map((problem): SpanDiagnostic =>
    problem.message.includes(OUT_OF_STEPS) ? { ...problem, severity: 'warning', message: TOO_MUCH_WORK } : problem,
  );
  return [...found, ...(folder.findings.get(file) ?? [])];
}

export function toDiagnostics(
  { diagnosticsPage }: Server,
  { folder, file }: Located,
  problems: readonly SpanDiagnostic[],
): Diagnostic[] {
  if (problems.length === 0) return [];
  const lines = linesOf(folder.calculator, file);
  return problems.map((problem) => ({
    range: lines.range(problem),
    severity: SEVERITIES[problem.severity],
    code: problem.code,
    source: 'formulascript',
    message: problem.message,
    ...(diagnosticsPage && { codeDescription: { href: diagnosticsPage.replace('{code}', problem.code) } }),
    ...(problem.code === 'unused-result' && { tags: [DiagnosticTag.Unnecessary] }),
  }));
}
