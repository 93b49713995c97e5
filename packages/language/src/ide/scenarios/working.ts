/** The pieces from which a result that is not as expected is explained. */

import type { Calculation } from '../../calculator/calculation.js';
import type { Formula } from '../../formula/formula.js';
import { display } from '../../values/display.js';
import { Num } from '../../values/number.js';
import type { Result } from '../../values/value.js';

/** A value on one line as a formula would write it. A number keeps every digit and no grouping, so that it can be copied. */
export function exact(result: Result, length = Infinity): string {
  return result instanceof Num ? result.toString() : display(result, length);
}

/** The inputs and formulas that a formula read. Tables are too long to list. */
export function valuesRead(calculation: Calculation, formula: Formula): [name: string, value: Result][] {
  return [...formula.analysis.outsideNames].flatMap((name): [string, Result][] => {
    const value = calculation.calculator.lookup(name)?.contents
      ? undefined
      : calculation.read(name, formula.dialect.fields);
    return value === undefined ? [] : [[name, value]];
  });
}
