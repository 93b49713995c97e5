import type { Span } from '../syntax/tree.js';
import type { DiagnosticCode, SpanDiagnostic } from './diagnostic.js';

export const calculatorCode: DiagnosticCode = {
  code: 'calculator',
  severity: 'error',
  explanation: 'Something is wrong in `calculator.json`, in a table, or with the name of a formula file.',
};

export function calculatorError(span: Span, message: string): SpanDiagnostic {
  return { code: calculatorCode.code, severity: 'error', message, start: span.start, end: span.end, fixes: [] };
}
