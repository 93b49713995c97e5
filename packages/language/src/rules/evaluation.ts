import type { DiagnosticCode, SpanDiagnostic } from '../diagnostics/diagnostic.js';
import { countUpTo } from '../syntax/syntax.js';
import type { Span } from '../syntax/tree.js';
import { isError, type Result } from '../values/value.js';
import { chainedComparison } from './chained-comparison.js';

export const evaluation: DiagnosticCode = {
  code: 'evaluation',
  severity: 'error',
  explanation: 'With the sample inputs, an error value begins here and becomes the result.',
  example: '100 / (5 - 5)',
};

/** One problem for each place in a formula where the error of one of its lines began, unless another explains it. */
export function evaluationDiagnostics(
  formula: string | undefined,
  values: readonly Result[],
  others: readonly SpanDiagnostic[],
): SpanDiagnostic[] {
  if (!values.some(isError)) return [];
  const isExplained = overlapTest(others.filter(explainsFailure).flatMap((other) => [other, other.explains ?? other]));
  const seen = new Set<string>();
  const diagnostics: SpanDiagnostic[] = [];
  for (const value of values) {
    if (!isError(value) || !value.origin || value.origin.formula !== formula || value.missingInput !== undefined)
      continue;
    const { start, end } = value.origin;
    // Once the steps are used up, every later line fails for the same reason.
    const key = value.code === '#LIMIT!' ? value.message : `${start}-${end}`;
    if (seen.has(key) || isExplained({ start, end })) continue;
    seen.add(key);
    const code = value.code === '#LIMIT!' ? 'limit' : evaluation.code;
    diagnostics.push({
      code,
      severity: 'error',
      message: `${value.message} This gives ${value.code}`,
      start,
      end,
      fixes: [],
    });
  }
  return diagnostics;
}

/** A chained comparison is only a warning, but it fails for every input. */
function explainsFailure({ severity, code }: SpanDiagnostic): boolean {
  return severity === 'error' || code === chainedComparison.code;
}

function overlapTest(spans: Span[]): (span: Span) => boolean {
  spans.sort((a, b) => a.start - b.start);
  let furthest = -1;
  const reach = spans.map(({ end }) => (furthest = Math.max(furthest, end)));
  return ({ start, end }) => (reach[countUpTo(spans, (span) => span.start <= end) - 1] ?? -1) >= start;
}
