import { asErrorValue, ErrorValue } from '../values/error.js';
import { checkSize } from '../values/size.js';
import { isError, type Result, type Value } from '../values/value.js';
import type { Evaluation } from './program.js';
import type { Run } from './run.js';

/** Runs the formula of a column once a row, on one budget. No array holds an error, so the first one is the result. */
export function overRows(rows: number, statements: number, run: Run, evaluate: () => Evaluation): Evaluation {
  const results: Value[] = [];
  const values = Array.from({ length: statements }, (): Value[] => []);
  const failed = (error: ErrorValue): Evaluation => ({ result: error, values: values.map((): Result => error) });
  for (run.row = 0; run.row < rows; run.row++) {
    const row = evaluate();
    if (isError(row.result)) return failed(inRow(row.result, run.row));
    results.push(row.result);
    row.values.forEach((value, index) => values[index]?.push(value as Value));
  }
  try {
    checkSize(results, run.limits);
  } catch (thrown) {
    return failed(asErrorValue(thrown));
  }
  return { result: results, values };
}

/** An error that has come from another column already says where it began. */
function inRow(error: ErrorValue, row: number): ErrorValue {
  if (error.code === '#NAME?' || /^Row \d/.test(error.message)) return error;
  return new ErrorValue(error.code, `Row ${row + 1}: ${error.message}`, error.origin, error.missingInput);
}
