import { headerTest, rowPricer, type Folder, type PricedRow, type RowsJob } from '@formulascript/language/batch';
import { isTotalRow, printable, type CsvRow } from '@formulascript/language/text';
import { setFlagsFromString } from 'node:v8';
import { STANDARD_INPUT } from '../file-set.js';
import { unlessRefused, warn, type Status } from '../status.js';
import { counted, err, forOutput, jsonOf } from '../terminal.js';
import { openRows } from './csv-file.js';
import { progressOf } from './progress.js';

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
export async function streamRows(folder: Folder, path: string, asked: Omit<RowsJob, 'shownAs'>): Promise<Status> {
  // Left alone, V8 lets finished rows pile up to four times the memory that is in use.
  setFlagsFromString('--heap-growing-percent=30');
  const job = { ...asked, shownAs: path === STANDARD_INPUT ? '<stdin>' : path };
  const csv = await openRows(path, headerTest(folder, job));
  const pricer = unlessRefused(rowPricer(folder, job, csv, csv.first));
  pricer.warnings.forEach(warn);

  const progress = progressOf(path);
  const tally: Tally = { rows: 0, bad: 0, doubtful: 0, changed: 0 };
  let last: CsvRow | undefined;
  let output = (csv.wantsMark && job.format === 'csv' && !process.stdout.isTTY ? '\ufeff' : '') + pricer.heading;
  let messages = '';
  const flush = async (): Promise<boolean> => {
    if (messages) progress.clear();
    const [isOpen] = await Promise.all([send(process.stdout, forOutput(output)), send(process.stderr, messages)]);
    output = messages = '';
    return isOpen;
  };
  try {
    for await (const { rows, bytes } of csv.batches) {
      for (const row of rows) {
        const priced = pricer.price((last = row));
        output += typeof priced.output === 'string' ? priced.output : `${jsonOf(priced.output)}\n`;
        messages += count(row, priced, tally, job.shownAs);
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
  summarize(tally, pricer.hasSaved);
  return tally.bad > 0 ? 1 : 0;
}

/** Waits until the reader has taken the text. Gives false once it has gone. */
function send(stream: NodeJS.WriteStream, text: string): Promise<boolean> {
  return new Promise((resolve) => (text === '' ? resolve(true) : stream.write(text, (error) => resolve(!error))));
}

/** Adds a row to the tally, and gives what there is to say about it. */
function count(row: CsvRow, { errors, warnings, isChanged }: PricedRow, tally: Tally, path: string): string {
  tally.rows++;
  if (isChanged) tally.changed++;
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
