import type { Span } from '../syntax/tree.js';
import { isError, type Result } from '../values/value.js';
import type { Explained, Problem } from './rule.js';

export const evaluation: Explained = {
  code: 'evaluation',
  severity: 'error',
  explanation: 'With the sample inputs, an error value begins here and becomes the result.',
  example: '100 / (5 - 5)',
};

/** One problem for each place in a formula where the error of one of its lines began, unless another explains it. */
export function evaluationProblems(
  formula: string | undefined,
  values: readonly Result[],
  others: readonly Problem[],
): Problem[] {
  const errors = others.filter(({ severity }) => severity === 'error');
  const seen = new Set<string>();
  const problems: Problem[] = [];
  for (const value of values) {
    if (!isError(value) || !value.origin || value.origin.formula !== formula || value.missingInput !== undefined)
      continue;
    const { start, end } = value.origin;
    // Once the steps are used up, every later line fails for the same reason.
    const key = value.code === '#LIMIT!' ? value.message : `${start}-${end}`;
    if (seen.has(key) || errors.some((other) => overlap(other, { start, end }))) continue;
    seen.add(key);
    const code = value.code === '#LIMIT!' ? 'limit' : evaluation.code;
    problems.push({
      code,
      severity: 'error',
      message: `${value.message} The result is ${value.code}`,
      start,
      end,
      fixes: [],
    });
  }
  return problems;
}

function overlap(a: Span, b: Span): boolean {
  return a.start <= b.end && b.start <= a.end;
}
