import { asErrorValue, ErrorValue } from '../values/error.js';
import { checkSize } from '../values/size.js';
import { isError, type Result, type Value } from '../values/value.js';
import type { Evaluation } from './program.js';
import type { Run } from './run.js';

/**
 * Runs the formula of a column once a row, on one budget. No array holds an error, so the first one is the result, and
 * what each row gave is kept beside it.
 */
export function overRows(count: number, statements: number, run: Run, evaluate: () => Evaluation): Evaluation {
  const rows = new Array<Result>(count);
  const values = new Array<Value[]>(statements);
  for (let index = 0; index < statements; index++) values[index] = [];
  const failed = (error: ErrorValue): Evaluation => ({ result: error, values: values.map((): Result => error) });
  let error: ErrorValue | undefined;
  for (let row = 0; row < count; row++) {
    run.row = row;
    const { result, values: own } = evaluate();
    if (isError(result)) {
      const inThisRow = (rows[row] = inRow(result, row));
      error ??= inThisRow;
      if (result.code === '#LIMIT!') return failed(error);
    } else rows[row] = result;
    for (let index = 0; index < statements; index++) values[index]?.push(own[index] as Value);
  }
  const results = (error ? rows.filter((row) => !isError(row)) : rows) as Value[];
  try {
    checkSize(results, run.limits);
  } catch (thrown) {
    return failed(error ?? asErrorValue(thrown));
  }
  if (!error) return { result: results, values };
  return results.length > 0 ? { ...failed(error), rows } : failed(error);
}

/** An error that has come from another column already says where it began. */
export function inRow(error: ErrorValue, row: number): ErrorValue {
  if (error.code === '#NAME?' || /^Row \d/.test(error.message)) return error;
  return new ErrorValue(error.code, `Row ${row + 1}: ${error.message}`, error.origin, error.missingInput);
}
