import {
  headerTest,
  rowPricer,
  type Folder,
  type PricedRow,
  type RowPricer,
  type RowsJob,
} from '@formulascript/language/batch';
import { printable } from '@formulascript/language/text';
import { statSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import { forOutput } from '../contents.js';
import { STANDARD_INPUT } from '../file-set.js';
import { unlessRefused, warn, CommandError, type Status } from '../status.js';
import { counted, err, jsonOf, withoutCommands } from '../terminal.js';
import { openRows, type CsvFile } from './csv-file.js';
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
export async function streamRows(
  folder: Folder,
  path: string,
  encoding: string | undefined,
  asked: Omit<RowsJob, 'shownAs'>,
): Promise<Status> {
  // Left alone, V8 lets finished rows pile up to four times the memory that is in use.
  setFlagsFromString('--heap-growing-percent=30');
  const job = { ...asked, shownAs: path === STANDARD_INPUT ? '<stdin>' : path };
  const open = (): Promise<CsvFile> => openRows(path, job.shownAs, encoding, headerTest(folder, job));
  const first = await open();
  const pricer = unlessRefused(rowPricer(folder, job, first));

  // A file is read twice, so that its notation is settled before anything is written. A pipe can be read only once.
  const isSurveyed = !first.isShort && path !== STANDARD_INPUT && statSync(path).isFile();
  if (isSurveyed) {
    for await (const { rows } of first.batches) pricer.survey(rows);
    unlessRefused(pricer.refusal());
  }
  const csv = isSurveyed ? await open() : first;
  const mayHoldMore = !first.text.isAscii || (!isSurveyed && !csv.isShort && pricer.hasFreeText);
  const wantsMark = job.format === 'csv' && !process.stdout.isTTY;
  pricer.warnings.forEach(warn);
  const tally: Tally = { rows: 0, bad: 0, doubtful: 0, changed: 0 };
  const isOpen = await writeRows(csv, pricer, tally, {
    path,
    shownAs: job.shownAs,
    isSurveyed,
    markFor: (start, isAll) =>
      wantsMark && (mayHoldMore || /[^\0-\x7f]/.test(start) || pricer.resultsMayNeedMark(!isAll)) ? '\ufeff' : '',
  });
  if (isOpen) {
    if (csv.text.damage) warn(`${job.shownAs}: ${csv.text.damage}`);
    pricer.closingWarnings().forEach(warn);
    summarize(tally, pricer.hasSaved, job.key !== undefined);
  }
  return tally.bad > 0 ? 1 : 0;
}

interface Writing {
  readonly path: string;
  readonly shownAs: string;
  readonly isSurveyed: boolean;
  /** A spreadsheet needs a byte-order mark to read UTF-8. It is given the start of the output, and whether that is all. */
  markFor(start: string, isAll: boolean): string;
}

/** Gives false if the reader of the output has gone. */
async function writeRows(csv: CsvFile, pricer: RowPricer, tally: Tally, writing: Writing): Promise<boolean> {
  const progress = progressOf(writing.path);
  let [output, messages, hasBegun] = [pricer.heading, '', false];
  const flush = async (isAll = false): Promise<boolean> => {
    if (messages) progress.clear();
    const text = (hasBegun ? '' : writing.markFor(output, isAll)) + forOutput(output);
    const [isOpen] = await Promise.all([send(process.stdout, text), send(process.stderr, withoutCommands(messages))]);
    [output, messages, hasBegun] = ['', '', true];
    return isOpen;
  };
  const add = (priced: PricedRow): void => {
    output += typeof priced.output === 'string' ? priced.output : `${jsonOf(priced.output)}\n`;
    messages += count(priced, tally, writing.shownAs);
  };
  try {
    for await (const { rows, bytes } of csv.batches) {
      if (!writing.isSurveyed) {
        pricer.survey(rows);
        unlessRefused(pricer.refusal());
      }
      for (const row of rows) {
        pricer.price(row).forEach(add);
        if (output.length > FLUSH_AT && !(await flush())) return false;
        if (tally.rows % 64 === 0) progress.show(tally.rows, bytes);
      }
      if (!csv.isShort && !(await flush())) return false;
    }
    pricer.price().forEach(add);
    return await flush(true);
  } catch (thrown) {
    if (!hasBegun || !(thrown instanceof CommandError)) throw thrown;
    throw new CommandError(`${thrown.message} Do not use the rows that were written before this showed.`);
  } finally {
    progress.clear();
  }
}

/** Waits until the reader has taken the text. Gives false once it has gone. */
function send(stream: NodeJS.WriteStream, text: string): Promise<boolean> {
  return new Promise((resolve) => (text === '' ? resolve(true) : stream.write(text, (error) => resolve(!error))));
}

/** Adds a row to the tally, and gives what there is to say about it. */
function count({ number, errors, warnings, isChanged }: PricedRow, tally: Tally, path: string): string {
  tally.rows++;
  if (isChanged) tally.changed++;
  if (errors.length > 0) tally.bad++;
  else if (warnings.length === 0 || ++tally.doubtful > MOST_WARNINGS) return '';
  const kind = errors.length > 0 ? err.colours.red('error') : err.colours.yellow('warning');
  return (errors.length > 0 ? errors : warnings)
    .map((message) => `${printable(path)}: row ${number}: ${kind}: ${printable(message)}\n`)
    .join('');
}

function summarize({ rows, bad, doubtful, changed }: Tally, hasSaved: boolean, isGrouped: boolean): void {
  const parts = [
    ...(hasSaved ? [counted(changed, 'changed', 'changed')] : []),
    ...(bad > 0 ? [counted(bad, 'with an error', 'with errors')] : []),
    ...(doubtful > 0 ? [counted(doubtful, 'with a warning', 'with warnings')] : []),
  ];
  if (parts.length > 0 || process.stderr.isTTY)
    err.line(`${[counted(rows, hasSaved || isGrouped ? 'record' : 'row'), ...parts].join(', ')}.`);
}
