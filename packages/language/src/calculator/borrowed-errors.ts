import type { Evaluation } from '../evaluate/program.js';
import type { Formula } from '../formula/formula.js';
import { inFile, type Statement } from '../syntax/syntax.js';
import { ErrorValue } from '../values/error.js';
import { isError } from '../values/value.js';
import type { Calculation } from './calculation.js';

/**
 * A formula's evaluation, with each error that began inside another file's `FUNCTION` moved to the line that calls it.
 * That file's own result is the function, so it has no error to report, and the arguments from here are the likely cause.
 */
export function withBorrowedErrors(calculation: Calculation, formula: Formula): Evaluation {
  const { calculator } = calculation;
  const evaluation = calculation.evaluationOf(formula);
  if (!isError(evaluation.result)) return evaluation;
  const used = calculator.graph.uses.get(formula.name ?? '') ?? [];
  const reported = new Set(used.map((name) => calculation.resultOf(name)));

  const values = evaluation.values.map((value, index) => {
    if (!isError(value) || reported.has(value)) return value;
    const home = value.origin?.formula;
    if (home === undefined || home === formula.name || !calculator.formula(home) || isError(calculation.resultOf(home)))
      return value;
    reported.add(value);
    const statement = formula.syntax.statements[index] as Statement;
    const origin = { formula: formula.name, ...inFile(statement, statement.body) };
    return new ErrorValue(value.code, `In ${home}: ${value.message}`, origin);
  });
  return { ...evaluation, values };
}
