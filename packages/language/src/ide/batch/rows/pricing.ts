import { Calculation, type Situation } from '../../../calculator/calculation.js';
import type { Calculator } from '../../../calculator/calculator.js';
import { faultsOf } from '../../../calculator/faults.js';
import { stored } from '../../../form/stored.js';
import { shapeError } from '../../../tables/csv/layout.js';
import { notationsFor } from '../../../tables/csv/notation.js';
import type { CsvRow } from '../../../tables/csv/split.js';
import { DateValue } from '../../../values/date.js';
import { ErrorValue } from '../../../values/error.js';
import { isError, type Result } from '../../../values/value.js';
import { doubter } from '../given.js';
import { cellReader } from './cells.js';
import type { MatchedColumn } from './columns.js';
import { resultText } from './writers.js';

/** What the start of a CSV file shows. */
export interface CsvHead {
  readonly separator: string;
  readonly header: CsvRow;
}

export interface Priced {
  readonly row: CsvRow;
  /** In the order of the formulas. */
  readonly results: readonly Result[];
  /** The formulas whose result is not what their column held. */
  readonly changed: readonly string[];
  readonly errors: readonly string[];
  readonly warnings: readonly string[];
}

export interface Pricing {
  /** Gathers clues to the notation from rows that are yet to be priced. Gives whether decimals have a comma. */
  survey(rows: readonly CsvRow[]): boolean;
  price(row: CsvRow): Priced;
}

export function pricing(
  calculator: Calculator,
  formulas: readonly string[],
  base: Situation,
  { header, separator }: CsvHead,
  columns: readonly MatchedColumn[],
): Pricing {
  const { settings } = calculator;
  const notations = notationsFor(separator);
  const readers = columns.map((column) => {
    const type = column.role === 'input' ? column.input?.type : settings?.outputs.get(column.name)?.type;
    return { ...column, read: cellReader(column, type, notations) };
  });
  // A long run may pass midnight.
  const now = base.now ?? settings?.today ?? DateValue.now();
  const inputs = new Map(base.inputs);
  const previous = new Map(base.previous);
  // A subtable that the file gives keeps nothing of its samples.
  const given = columns.flatMap(({ subtable }) => (subtable === undefined ? [] : [[subtable, []] as const]));
  const situation = { ...base, now, inputs, previous, rows: new Map([...(base.rows ?? []), ...given]) };
  const saved = readers.filter(({ role, name }) => role === 'saved' && formulas.includes(name));
  const doubtsIn = doubter(
    calculator,
    columns.flatMap(({ role, name }) => (role === 'input' ? name : [])),
  );

  const price = (row: CsvRow): Priced => {
    const misshapen = shapeError(row, header, separator);
    if (misshapen) {
      const error = new ErrorValue('#VALUE!', `It ${misshapen}`);
      return { row, results: formulas.map(() => error), changed: [], errors: [error.message], warnings: [] };
    }
    const errors: string[] = [];
    let unread: ErrorValue | undefined;
    for (const { role, name, index, strict, read } of readers) {
      const value = read(row.cells[index] ?? '');
      if (role === 'input') inputs.set(name, value);
      else previous.set(name, isError(value) ? null : value);
      if (isError(value) && !strict) {
        errors.push(value.message);
        unread ??= value;
      }
    }
    // IFERROR would turn a cell that cannot be read into a price.
    if (unread) return { row, results: formulas.map(() => unread), changed: [], errors, warnings: [] };

    const calculation = new Calculation(calculator, situation);
    const results = formulas.map((name) => calculation.resultOf(name) as Result);
    results.forEach((result, index) => {
      if (!isError(result) || results.indexOf(result) < index) return;
      errors.push(`${result.origin?.formula ?? formulas[index]} gives ${result.code}: ${result.message}`);
    });
    const changed = saved
      .filter(({ name, index }) => {
        const text = resultText(calculation.resultOf(name) as Result);
        const before = stored(previous.get(name) ?? null, settings?.outputs.get(name)?.type);
        return text !== resultText(before) && text !== row.cells[index]?.trim();
      })
      .map(({ name }) => name);
    // The row is priced all the same, as old orders may predate a limit.
    const warnings = doubtsIn(calculation, faultsOf(calculation));
    return { row, results, changed, errors, warnings };
  };

  return {
    survey(rows) {
      for (const row of rows) {
        if (!shapeError(row, header, separator)) for (const { index, read } of readers) read(row.cells[index] ?? '');
      }
      return notations.numbers.side === 1;
    },
    price,
  };
}
