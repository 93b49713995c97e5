import type { Refusal } from '../../../settings/edit.js';
import type { CsvRow } from '../../../tables/csv/split.js';
import { quoted } from '../../../values/display.js';
import type { Folder } from '../../folder.js';
import { exact } from '../../scenarios/working.js';
import { situationFrom, type Given } from '../given.js';
import {
  columnsOf,
  matcher,
  meaningsOf,
  nearHeader,
  titleOf,
  type ColumnMeaning,
  type MatchedColumn,
} from './columns.js';
import { pricing, type CsvHead } from './pricing.js';
import { csvWriter, jsonWriter, type RowJson } from './writers.js';

export interface RowsJob {
  readonly formulas: readonly string[];
  /** What holds for every row. */
  readonly given: Given;
  readonly format: 'csv' | 'json';
  /** What messages call the file. */
  readonly shownAs: string;
}

export interface PricedRow {
  /** The row with its results: a line of CSV in the file's own notation, or data to write as JSON. */
  readonly output: string | RowJson;
  /** Some result is not what its column held. */
  readonly isChanged: boolean;
  readonly errors: readonly string[];
  readonly warnings: readonly string[];
}

/** Prices one file a row at a time, and learns on the way how its numbers and dates are written. */
export interface RowPricer {
  /** About the inputs that have no column. */
  readonly warnings: readonly string[];
  /** Some column holds a formula's saved value. */
  readonly hasSaved: boolean;
  /** What to write before the first row. */
  readonly heading: string;
  price(row: CsvRow): PricedRow;
}

/** Gives a test of whether a header stands for an input or a formula, by which the header row can be found. */
export function headerTest({ calculator }: Folder, { formulas }: RowsJob): (header: string) => boolean {
  const match = matcher(meaningsOf(calculator, formulas));
  return (header) => match(header).length > 0;
}

/** `first` are some rows from which to tell the notation. They still have to be priced. */
export function rowPricer(
  { calculator }: Folder,
  job: RowsJob,
  head: CsvHead,
  first: readonly CsvRow[],
): RowPricer | Refusal {
  const { formulas } = job;
  const { header, separator } = head;
  const situation = situationFrom(calculator, job.given);
  const meanings = meaningsOf(calculator, formulas);
  const columns = columnsOf(header.cells, meanings, job.shownAs);
  if ('reason' in columns) return columns;

  const warnings: string[] = [];
  for (const meaning of meanings) {
    const { role, name, subtable } = meaning;
    if (role !== 'input' || columns.some((column) => column.name === name)) continue;
    if (situation.inputs?.has(name) || situation.rows?.has(subtable ?? '')) continue;
    const note = noteAbsent(meaning, header, columns);
    if (typeof note !== 'string') return note;
    warnings.push(note);
  }

  const { survey, price } = pricing(calculator, formulas, situation, head, columns);
  const decimalComma = survey(first);
  const sheet = { header, columns, formulas, outputs: calculator.settings?.outputs };
  const writer = job.format === 'json' ? jsonWriter(sheet) : csvWriter(sheet, separator, decimalComma);
  return {
    warnings,
    hasSaved: columns.some(({ role }) => role === 'saved'),
    heading: writer.heading,
    price(row) {
      const priced = price(row);
      return {
        output: writer.line(priced),
        isChanged: priced.changed.length > 0,
        errors: priced.errors,
        warnings: priced.warnings,
      };
    },
  };
}

/** A misspelt header would otherwise price every row with the sample, unnoticed. */
function noteAbsent(meaning: ColumnMeaning, header: CsvRow, columns: readonly MatchedColumn[]): string | Refusal {
  const others = header.cells.filter((_, index) => !columns.some((column) => column.index === index));
  const near = nearHeader(
    meaning,
    others.map((cell) => cell.trim()),
  );
  const advice = near === undefined ? '' : ` Is ${quoted(near)} meant for it?`;
  const { input, name, subtable } = meaning;
  if (!input) return { reason: `${name} has no column. Add one, or give it a value with --set.${advice}` };
  const isEmpty = subtable !== undefined && columns.some((column) => column.subtable === subtable);
  const sample =
    subtable === undefined ? `its sample, ${exact(input.sample ?? null, 60)}` : `the samples of ${subtable}`;
  return `${titleOf(meaning)} has no column, so every row ${isEmpty ? 'leaves it empty' : `takes ${sample}`}.${advice}`;
}
