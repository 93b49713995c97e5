import type { Refusal } from '../../../settings/edit.js';
import { notationsFor, type StatedNotation } from '../../../tables/csv/notation.js';
import type { CsvRow } from '../../../tables/csv/split.js';
import { quoted } from '../../../values/display.js';
import type { Folder } from '../../folder.js';
import { exact } from '../../scenarios/working.js';
import { situationFrom, type Given } from '../given.js';
import { cellReader } from './cells.js';
import {
  columnsOf,
  matcher,
  meaningsOf,
  nearHeader,
  titleOf,
  type ColumnMeaning,
  type MatchedColumn,
} from './columns.js';
import { pricing, type CsvHead, type Priced, type ReadColumn } from './pricing.js';
import { goesOn, keyColumn } from './records.js';
import { resultsMayNeedMark } from './results.js';
import { surveyOf, type Survey } from './survey.js';
import { totalsWatch } from './totals.js';
import { csvWriter, jsonWriter, type RowJson } from './writers.js';

export interface RowsJob extends StatedNotation {
  readonly formulas: readonly string[];
  /** What holds for every row. */
  readonly given: Given;
  readonly format: 'csv' | 'json';
  /** What messages call the file. */
  readonly shownAs: string;
  /** The column by which lines are grouped into records. */
  readonly key?: string;
}

export interface PricedRow {
  /** That of its first line. */
  readonly number: number;
  /** The row with its results: CSV in the file's own notation, or data to write as JSON. */
  readonly output: string | RowJson;
  /** Some result is not what its column held. */
  readonly isChanged: boolean;
  /** It is priced, though no visitor could enter it. */
  readonly isRefused: boolean;
  /** It is not priced, as some cell holds what its input does not take. */
  readonly isUnread: boolean;
  readonly errors: readonly string[];
  readonly warnings: readonly string[];
}

/** Prices one file a row at a time. Survey each row before it is priced, and as many as can be before the first is. */
export interface RowPricer extends Pick<Survey, 'survey' | 'refusal'> {
  /** About the inputs that have no column. */
  readonly warnings: readonly string[];
  /** Some column holds a formula's saved value. */
  readonly hasSaved: boolean;
  /** Some column passes through, or takes any text. */
  readonly hasFreeText: boolean;
  /** Whether a result may hold more than ASCII. With `unseen`, it must hold for results that are yet to be seen. */
  resultsMayNeedMark(unseen: boolean): boolean;
  /** What to write before the first row. */
  readonly heading: string;
  /** Takes the next line, and gives the records that are then whole. No line at all ends the file. */
  price(row?: CsvRow): PricedRow[];
  /** What there is to say once all is priced. */
  closingWarnings(): string[];
}

/** Gives a test of whether a header stands for an input or a formula, by which the header row can be found. */
export function headerTest({ calculator }: Folder, { formulas }: RowsJob): (header: string) => boolean {
  const match = matcher(meaningsOf(calculator, formulas));
  return (header) => match(header).length > 0;
}

export function rowPricer({ calculator }: Folder, job: RowsJob, head: CsvHead): RowPricer | Refusal {
  const { formulas } = job;
  const { header, separator } = head;
  const situation = situationFrom(calculator, job.given);
  const meanings = meaningsOf(calculator, formulas);
  const columns = columnsOf(header.cells, meanings, job.shownAs);
  if ('reason' in columns) return columns;
  const key = job.key === undefined ? undefined : keyColumn(job.key, header, columns, job.shownAs);
  if (typeof key === 'object') return key;

  const warnings: string[] = [];
  for (const meaning of meanings) {
    const { role, name, subtable } = meaning;
    if (role !== 'input' || columns.some((column) => column.name === name)) continue;
    if (situation.inputs?.has(name) || situation.rows?.has(subtable ?? '')) continue;
    const note = noteAbsent(meaning, header, columns);
    if (typeof note !== 'string') return note;
    warnings.push(note);
  }

  const outputs = calculator.settings?.outputs;
  const notations = notationsFor(separator, job);
  const readers = columns.map((column): ReadColumn => {
    const type = column.role === 'input' ? column.input?.type : outputs?.get(column.name)?.type;
    return { ...column, type, ...cellReader(column, type, notations) };
  });
  const survey = surveyOf(head, readers, notations, key, job.shownAs);
  const totals = totalsWatch(readers, notations);
  const price = pricing(calculator, formulas, situation, head, readers, key);
  const subtables = formulas.map((name) => calculator.subtableOf(name)?.name);
  const sheet = { header, columns, formulas, outputs, key, subtables };
  const writer = job.format === 'json' ? jsonWriter(sheet) : csvWriter(sheet, separator, survey.numberText);
  const written = (priced: Priced, notes: readonly string[]): PricedRow => {
    const all = notes.length > 0 ? { ...priced, warnings: [...notes, ...priced.warnings] } : priced;
    const { lines, changed, errors } = all;
    return {
      number: lines[0].number,
      output: writer.line(all),
      isChanged: changed.length > 0,
      isRefused: priced.warnings.length > 0,
      isUnread: priced.isUnread ?? false,
      errors,
      warnings: all.warnings,
    };
  };

  let [held, notes]: [CsvRow[], string[]] = [[], []];
  const release = (): PricedRow[] => {
    const [first, ...others] = held;
    const priced = first ? [written(price([first, ...others]), notes)] : [];
    [held, notes] = [[], []];
    return priced;
  };
  return {
    warnings,
    survey: survey.survey,
    refusal: survey.refusal,
    hasSaved: columns.some(({ role }) => role === 'saved'),
    hasFreeText: readers.length < header.cells.length || readers.some(({ type }) => !type || type.startsWith('text')),
    resultsMayNeedMark: (unseen) => resultsMayNeedMark(calculator, formulas, job.given, unseen),
    heading: writer.heading,
    price(row) {
      if (!row) return release();
      const total = totals.see(row);
      if (total?.isSure)
        return [
          ...release(),
          written({ lines: [row], results: [], changed: [], errors: [], warnings: [] }, [total.message]),
        ];
      if (key === undefined) return [written(price([row]), total ? [total.message] : [])];
      const whole = goesOn(held[0], row, key) ? [] : release();
      held.push(row);
      if (total) notes.push(total.message);
      return whole;
    },
    closingWarnings: () => [...totals.closingWarnings(), ...survey.closingWarnings()],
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
  const isEmpty =
    subtable !== undefined && columns.some((column) => column.role === 'input' && column.subtable === subtable);
  const sample =
    subtable === undefined ? `its sample, ${exact(input.sample ?? null, 60)}` : `the samples of ${subtable}`;
  return `${titleOf(meaning)} has no column, so every row ${isEmpty ? 'leaves it empty' : `takes ${sample}`}.${advice}`;
}
