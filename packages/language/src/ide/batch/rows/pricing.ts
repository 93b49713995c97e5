import { Calculation, type Situation } from '../../../calculator/calculation.js';
import type { Calculator } from '../../../calculator/calculator.js';
import { faultsOf } from '../../../calculator/faults.js';
import { stored } from '../../../form/stored.js';
import { shapeError } from '../../../tables/csv/layout.js';
import type { CsvRow } from '../../../tables/csv/split.js';
import { DateValue } from '../../../values/date.js';
import { quoted } from '../../../values/display.js';
import { ErrorValue } from '../../../values/error.js';
import { isError, type Result, type Value } from '../../../values/value.js';
import { doubter } from '../given.js';
import type { CellReader } from './cells.js';
import type { MatchedColumn } from './columns.js';
import { cellOf, linesWith } from './records.js';
import { resultText } from './writers.js';

/** What the start of a CSV file shows. */
export interface CsvHead {
  readonly separator: string;
  readonly header: CsvRow;
}

export interface ReadColumn extends MatchedColumn, CellReader {
  readonly type: string | undefined;
}

/** The lines of one record. Without a key, that is one line. */
export type Lines = readonly [CsvRow, ...CsvRow[]];

export interface Priced {
  readonly lines: Lines;
  /** In the order of the formulas. None for a row of totals. */
  readonly results: readonly Result[];
  /** In the same order: what each row gives, for a column that fails in only some of them. */
  readonly rowResults?: readonly (readonly Result[] | undefined)[];
  /** The formulas whose result is not what their column held. */
  readonly changed: readonly string[];
  /** Some cell holds what its input does not take, such as an option that is not offered. */
  readonly isUnread?: true;
  readonly errors: readonly string[];
  readonly warnings: readonly string[];
}

function readAcross(column: ReadColumn, lines: Lines, columns: readonly MatchedColumn[]): Result {
  const { index, subtable, name, read, readItem } = column;
  if (subtable !== undefined) {
    const items: Value[] = [];
    for (const line of linesWith(subtable, lines, columns)) {
      const item = readItem(line.cells[index] ?? '');
      if (isError(item))
        return line === lines[0] ? item : new ErrorValue(item.code, `In row ${line.number}, ${item.message}`);
      items.push(item);
    }
    return items;
  }
  const [first, ...others] = lines.filter((line) => cellOf(line, index) !== '');
  const other = others.find((line) => cellOf(line, index) !== cellOf(first, index));
  if (!first || !other || column.role === 'saved') return read(first?.cells[index] ?? '');
  const [one, another] = [first, other].map((line) => `${quoted(cellOf(line, index))} in row ${line.number}`);
  return new ErrorValue('#VALUE!', `${name} is ${one}, but ${another} of the same record.`);
}

/** `key` is the index of the column by which lines are grouped into records, if they are. */
export function pricing(
  calculator: Calculator,
  formulas: readonly string[],
  base: Situation,
  { header, separator }: CsvHead,
  columns: readonly ReadColumn[],
  key: number | undefined,
): (lines: Lines) => Priced {
  const { settings } = calculator;
  // A long run may pass midnight.
  const now = base.now ?? settings?.today ?? DateValue.now();
  const inputs = new Map(base.inputs);
  const previous = new Map(base.previous);
  const entered = columns.filter(({ role }) => role === 'input');
  // A subtable that the file gives keeps nothing of its samples.
  const given = entered.flatMap(({ subtable }) => (subtable === undefined ? [] : [[subtable, []] as const]));
  const situation = { ...base, now, inputs, previous, rows: new Map([...(base.rows ?? []), ...given]) };
  const saved = columns.filter(({ role, name }) => role === 'saved' && formulas.includes(name));
  const doubtsIn = doubter(
    calculator,
    entered.map(({ name }) => name),
  );
  const failed = (lines: Lines, error: ErrorValue, errors = [error.message]): Priced => ({
    lines,
    results: formulas.map(() => error),
    changed: [],
    errors,
    warnings: [],
  });

  return (lines) => {
    const [row] = lines;
    for (const line of lines) {
      const misshapen = shapeError(line, header, separator);
      if (misshapen)
        return failed(lines, new ErrorValue('#VALUE!', `${line === row ? 'It' : `Row ${line.number}`} ${misshapen}`));
    }
    if (key !== undefined && cellOf(row, key) === '')
      return failed(
        lines,
        new ErrorValue('#VALUE!', `It has no ${quoted(cellOf(header, key))}, and no record above it to belong to.`),
      );
    const errors: string[] = [];
    let unread: ErrorValue | undefined;
    for (const column of columns) {
      const { role, name, index, isOverwritten } = column;
      const value = key === undefined ? column.read(row.cells[index] ?? '') : readAcross(column, lines, columns);
      if (role === 'input') inputs.set(name, value);
      else previous.set(name, isError(value) ? null : value);
      if (isError(value) && !isOverwritten) {
        errors.push(value.message);
        unread ??= value;
      }
    }
    // IFERROR would turn a cell that cannot be read into a price.
    if (unread) return { ...failed(lines, unread, errors), isUnread: true };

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
        return text !== resultText(before) && text !== cellOf(row, index);
      })
      .map(({ name }) => name);
    // The row is priced all the same, as old orders may predate a limit.
    const warnings = doubtsIn(calculation, faultsOf(calculation));
    const rowResults = errors.length > 0 ? formulas.map((name) => calculation.rowResultsOf(name)) : undefined;
    return { lines, results, rowResults, changed, errors, warnings };
  };
}
