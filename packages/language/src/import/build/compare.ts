/** Runs the new calculator, and holds each cell's result against the value that the workbook saved. */

import { Calculation } from '../../calculator/calculation.js';
import { Calculator } from '../../calculator/calculator.js';
import { DateValue } from '../../values/date.js';
import { displayShort } from '../../values/display.js';
import { Num } from '../../values/number.js';
import { isArray, isError, type Result } from '../../values/value.js';
import { isCall } from '../excel/tree.js';
import type { Unit } from '../plan/units.js';
import { KEPT_ERROR, may, type Term } from '../translate/term.js';
import { along, otherAxis, spanOf, type Book, type Cell } from '../workbook/book.js';
import { dateOf } from '../workbook/formats.js';
import type { Translation } from './context.js';

/** Excel's binary arithmetic strays from the decimal result by far less. */
export const toleranceFor = (saved: number): number => Math.max(1e-8, 1e-10 * Math.abs(saved));

/** The moment at which the workbook was last worked out, as well as it can be told. */
export function clockOf(book: Book, units: readonly Unit[]): DateValue | undefined {
  const [today, now] = ['TODAY', 'NOW'].map((name) =>
    dateOf(book, units.find(({ node }) => isCall(node, name))?.first.value),
  );
  return now ?? today ?? DateValue.parse(book.savedAt ?? '');
}

/** The value of every name, the intermediate results among them. */
export function resultsOf(
  files: Readonly<Record<string, string>>,
  now: DateValue | undefined,
): (name: string) => Result | undefined {
  const calculator = new Calculator(Object.entries(files));
  const calculation = new Calculation(calculator, { now });
  const lines = new Map<string, Result | undefined>();
  for (const name of calculator.formulaFiles.keys()) {
    const formula = calculator.formula(name);
    if (!formula) continue;
    const { values, result } = calculation.evaluationOf(formula);
    for (const statement of formula.syntax.statements)
      if (statement.name) lines.set(statement.name.name, values[statement.index] ?? result);
  }
  return (name) => {
    const own = calculation.read(name);
    return own === undefined ? lines.get(name) : own;
  };
}

/** The term that holds a cell, and its position if that is a list. */
export function sourceOfCell(cell: Cell, unit: Unit, made: Translation): [Term, number?] {
  if ('term' in made) return [made.term];
  const offset = (axis: typeof made.axis): number => along(cell, axis) - spanOf(unit.area, axis)[0];
  return [made.lists[offset(otherAxis(made.axis))] as Term, offset(made.axis)];
}

/** Why a result is not the cell's saved value; undefined if it is. */
export function differenceOf(cell: Cell, whole: Result, [term, position]: [Term, number?]): string | undefined {
  const result = position !== undefined && isArray(whole) ? (whole[position] ?? null) : whole;
  const { value: saved } = cell;
  if (saved === undefined)
    return 'The workbook has no saved value to compare it with. Open the workbook in Excel, and save it.';
  const hasFailed = isError(result) || (may(term, KEPT_ERROR) && (result === '#ERROR' || result === '#N/A!'));
  const number = result instanceof DateValue ? result.toDayNumber() : result;
  // LibreOffice saves true as 1 in a cell with a number format.
  const amount = number instanceof Num ? number.toNumber() : typeof result === 'boolean' ? Number(result) : undefined;
  const isSame =
    typeof saved === 'number'
      ? amount !== undefined && Math.abs(amount - saved) <= toleranceFor(saved)
      : (result ?? '') === saved;
  if (cell.isError ? hasFailed : isSame) return undefined;
  const theirs = cell.isError ? saved : displayShort(typeof saved === 'number' ? Num.ofFloat(saved) : saved);
  return `Excel saved ${theirs}, but the formula gives ${isError(result) ? `${result.code} (${result.message})` : displayShort(result)}.`;
}
