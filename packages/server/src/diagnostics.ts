import type { EditorDiagnostic } from '@formulascript/language/ide';
import { DiagnosticSeverity, DiagnosticTag, type Diagnostic } from 'vscode-languageserver';
import type { Server } from './feature.js';

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
} as const;

export function toDiagnostics({ diagnosticsPage }: Server, diagnostics: readonly EditorDiagnostic[]): Diagnostic[] {
  return diagnostics.map(({ range, severity, code, message, unused }) => ({
    range,
    severity: SEVERITIES[severity],
    code,
    source: 'formulascript',
    message,
    ...(diagnosticsPage && { codeDescription: { href: diagnosticsPage.replace('{code}', code) } }),
    ...(unused && { tags: [DiagnosticTag.Unnecessary] }),
  }));
}
