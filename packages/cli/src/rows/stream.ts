import type { Situation } from '@formulascript/language/calculator/calculation.js';
import type { Calculator } from '@formulascript/language/calculator/calculator.js';
import { isTotalRow } from '@formulascript/language/tables/csv/layout.js';
import type { CsvRow } from '@formulascript/language/tables/csv/split.js';
import { printable, quoted } from '@formulascript/language/values/display.js';
import { setFlagsFromString } from 'node:v8';
import { exact } from '../reports/value.js';
import { Refusal, warn, type Status } from '../status.js';
import { STANDARD_INPUT } from '../subject.js';
import { counted, err, forOutput } from '../terminal.js';
import { columnsOf, matcher, meaningsOf, nearHeader, titleOf, type Column, type Meaning } from './columns.js';
import { pricing, type Priced } from './pricing.js';
import { progressOf } from './progress.js';
import { openRows } from './source.js';
import { csvWriter, jsonLinesWriter, type Writer } from './writers.js';

export interface Job {
  readonly calculator: Calculator;
  readonly formulas: readonly string[];
  /** What holds for every row. */
  readonly situation: Situation;
  readonly path: string;
  readonly asJson: boolean;
}

interface Tally {
  rows: number;
  bad: number;
  doubtful: number;
  changed: number;
}

const MOST_WARNINGS = 20;
/** Results may be long, so output waits by its size and not by the batch. */
const FLUSH_AT = 64 * 1024;

/** Prices each row of a CSV file and writes it out, holding only one piece of the file at a time. */
export async function streamRows({ calculator, formulas, situation, path, asJson }: Job): Promise<Status> {
  // Left alone, V8 lets finished rows pile up to four times the memory that is in use.
  setFlagsFromString('--heap-growing-percent=30');
  const shownAs = path === STANDARD_INPUT ? '<stdin>' : path;
  const meanings = meaningsOf(calculator, formulas);
  const match = matcher(meanings);
  const source = await openRows(path, (name) => match(name).length > 0);
  const { header, separator } = source;
  const columns = columnsOf(header.cells, meanings, shownAs);
  const absent = meanings.filter(
    ({ role, name }) => role === 'input' && !columns.some((column) => column.name === name),
  );
  for (const meaning of absent)
    if (!situation.inputs?.has(meaning.name) && !situation.rows?.has(meaning.subtable ?? ''))
      noteAbsent(meaning, header, columns);

  const { survey, price } = pricing(calculator, formulas, situation, source, columns);
  const sheet = { header, columns, formulas, outputs: calculator.settings?.outputs };
  const progress = progressOf(path);
  const tally: Tally = { rows: 0, bad: 0, doubtful: 0, changed: 0 };
  let writer: Writer | undefined;
  let last: CsvRow | undefined;
  let [output, messages] = ['', ''];
  const flush = async (): Promise<boolean> => {
    if (messages) progress.clear();
    const [isOpen] = await Promise.all([send(process.stdout, forOutput(output)), send(process.stderr, messages)]);
    output = messages = '';
    return isOpen;
  };
  try {
    for await (const { rows, bytes } of source.batches) {
      const decimalComma = !writer && survey(rows);
      if (!writer) {
        writer = asJson ? jsonLinesWriter(sheet) : csvWriter(sheet, separator, decimalComma);
        output = (source.wantsMark && !asJson && !process.stdout.isTTY ? '\ufeff' : '') + writer.heading;
      }
      for (const row of rows) {
        const priced = price((last = row));
        output += writer.line(priced);
        messages += count(priced, tally, shownAs);
        if (output.length > FLUSH_AT && !(await flush())) return tally.bad > 0 ? 1 : 0;
        if (tally.rows % 64 === 0) progress.show(tally.rows, bytes);
      }
      if (!(await flush())) return tally.bad > 0 ? 1 : 0;
    }
  } finally {
    progress.clear();
  }
  if (last && tally.rows > 1 && isTotalRow(last))
    warn(`Row ${last.number} looks like a row of totals, but was taken like any other.`);
  summarize(
    tally,
    columns.some(({ role }) => role === 'saved'),
  );
  return tally.bad > 0 ? 1 : 0;
}

/** Waits until the reader has taken the text. Gives false once it has gone. */
function send(stream: NodeJS.WriteStream, text: string): Promise<boolean> {
  return new Promise((resolve) => (text === '' ? resolve(true) : stream.write(text, (fault) => resolve(!fault))));
}

/** A misspelt header would otherwise price every row with the sample, unnoticed. */
function noteAbsent(meaning: Meaning, header: CsvRow, columns: readonly Column[]): void {
  const others = header.cells.filter((_, index) => !columns.some((column) => column.index === index));
  const near = nearHeader(
    meaning,
    others.map((cell) => cell.trim()),
  );
  const advice = near === undefined ? '' : ` Is ${quoted(near)} meant for it?`;
  const { input, name, subtable } = meaning;
  if (!input) throw new Refusal(`${name} has no column. Add one, or give it a value with --set.${advice}`);
  const isEmpty = subtable !== undefined && columns.some((column) => column.subtable === subtable);
  const sample =
    subtable === undefined ? `its sample, ${exact(input.sample ?? null, 60)}` : `the samples of ${subtable}`;
  warn(`${titleOf(meaning)} has no column, so every row ${isEmpty ? 'leaves it empty' : `takes ${sample}`}.${advice}`);
}

/** Adds a row to the tally, and gives what there is to say about it. */
function count({ row, errors, warnings, changed }: Priced, tally: Tally, path: string): string {
  tally.rows++;
  if (changed.length > 0) tally.changed++;
  if (errors.length > 0) tally.bad++;
  else if (warnings.length === 0 || ++tally.doubtful > MOST_WARNINGS) return '';
  const kind = errors.length > 0 ? err.colours.red('error') : err.colours.yellow('warning');
  return (errors.length > 0 ? errors : warnings)
    .map((message) => `${printable(path)}: row ${row.number}: ${kind}: ${printable(message)}\n`)
    .join('');
}

function summarize({ rows, bad, doubtful, changed }: Tally, hasSaved: boolean): void {
  const parts = [
    ...(hasSaved ? [counted(changed, 'changed', 'changed')] : []),
    ...(bad > 0 ? [counted(bad, 'with an error', 'with errors')] : []),
    ...(doubtful > 0 ? [counted(doubtful, 'with a warning', 'with warnings')] : []),
  ];
  if (parts.length > 0 || process.stderr.isTTY)
    err.line(`${[counted(rows, hasSaved ? 'record' : 'row'), ...parts].join(', ')}.`);
}
