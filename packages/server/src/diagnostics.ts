import type { EditorDiagnostic } from '@formulascript/language/ide';
import { DiagnosticSeverity, DiagnosticTag, type Diagnostic } from 'vscode-languageserver';
import type { Server } from './feature.js';

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
} as const;

export function toDiagnostics(
  { client, diagnosticsPage }: Server,
  diagnostics: readonly EditorDiagnostic[],
): Diagnostic[] {
  const { codeDescriptionSupport, tagSupport } = client.capabilities.textDocument?.publishDiagnostics ?? {};
  const page = codeDescriptionSupport ? diagnosticsPage : undefined;
  const fades = tagSupport?.valueSet?.includes(DiagnosticTag.Unnecessary);
  return diagnostics.map(({ range, severity, code, message, unused }) => ({
    range,
    severity: SEVERITIES[severity],
    code,
    source: 'formulascript',
    message,
    ...(page && { codeDescription: { href: page.replace('{code}', code) } }),
    ...(unused && fades && { tags: [DiagnosticTag.Unnecessary] }),
  }));
}
