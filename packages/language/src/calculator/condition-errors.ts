/** The mistakes in the formulas that stand inside calculator.json, at their places in that file. */
import { typesOf } from '../analysis/types.js';
import { calculatorError } from '../diagnostics/calculator.js';
import { describeType } from '../diagnostics/describe.js';
import type { SpanDiagnostic } from '../diagnostics/diagnostic.js';
import { escaped } from '../files/json-string.js';
import type { Formula } from '../formula/formula.js';
import { inFile } from '../syntax/syntax.js';
import { isOnly } from '../types/type.js';
import type { Calculator } from './calculator.js';

export function conditionErrors({ conditions }: Calculator): SpanDiagnostic[] {
  return conditions.all.flatMap(({ formula, source }) => {
    if (formula.syntax.statements.length === 0 && !formula.syntax.broken) {
      const withQuotes = { start: source.inside.start - 1, end: source.inside.end + 1 };
      return [calculatorError(withQuotes, 'This condition is empty. Write one such as qty <= 2400, or remove it.')];
    }
    return diagnosticsOfCondition(formula).map((diagnostic) => ({
      ...source.inFile(diagnostic),
      explains: undefined,
      fixes: diagnostic.fixes.map((fix) => ({
        ...fix,
        edits: fix.edits.map((edit) => ({ ...source.inFile(edit), text: escaped(edit.text) })),
      })),
    }));
  });
}

/** Whether a condition has an error of its own, which says more than that it is not met. */
export function isMistaken(formula: Formula): boolean {
  return !formula.syntax.main || diagnosticsOfCondition(formula).some(({ severity }) => severity === 'error');
}

function diagnosticsOfCondition(formula: Formula): SpanDiagnostic[] {
  const found = formula.diagnostics();
  const { main } = formula.syntax;
  if (!main || found.some(({ severity }) => severity === 'error')) return found;
  const type = typesOf(formula.analysis).result;
  // A number will do, as a checkbox is one. Any of these would pass for true whatever it holds.
  if (!isOnly(type, 'text', 'date', 'array', 'record', 'function', 'blank')) return found;
  const message = `A condition must be true or false, but this is ${describeType(type, false)}. Compare it with something.`;
  return [...found, calculatorError(inFile(main, main.body), message)];
}
