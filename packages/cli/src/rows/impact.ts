import {
  headerTest,
  ImpactTally,
  rowPricer,
  sharedOutputs,
  type Folder,
  type Impact,
  type PricedRow,
  type RowJson,
  type RowPricer,
  type RowsJob,
} from '@formulascript/language/batch';
import { printable } from '@formulascript/language/text';
import { statSync } from 'node:fs';
import { STANDARD_INPUT } from '../file-set.js';
import { CommandError, unlessRefused, warn } from '../status.js';
import { err } from '../terminal.js';
import { openRows, type CsvFile } from './csv-file.js';

export interface OrdersOptions extends Pick<RowsJob, 'decimal' | 'dates' | 'key'> {
  readonly encoding?: string;
}

export interface Orders {
  /** Without those that are refused. */
  readonly count: number;
  /** Those out of range, not offered or against a requirement: only in the new version, only in the old, in both. No sum has them. */
  readonly refused: Readonly<Record<'now' | 'before' | 'both', number>>;
  /** Those that the new version cannot read or price. */
  readonly failed: number;
  readonly outputs: Readonly<Record<string, Impact>>;
}

const MOST_MESSAGES = 20;

/** Prices each order of a CSV file under both versions, holding only one piece of the file at a time. */
export async function priceOrders(
  old: Folder,
  present: Folder,
  path: string,
  { encoding, decimal, dates, key }: OrdersOptions,
): Promise<Orders> {
  const formulas = sharedOutputs(old, present);
  if (formulas.length === 0)
    throw new CommandError('The two versions have no output in common, so no order can be compared.');
  const shownAs = path === STANDARD_INPUT ? '<stdin>' : path;
  const job: RowsJob = { formulas, given: {}, format: 'json', shownAs, decimal, dates, key };
  const open = (): Promise<CsvFile> => openRows(path, shownAs, encoding, headerTest(present, job));
  const first = await open();
  const pricers = [old, present].map((folder) => unlessRefused(rowPricer(folder, job, first))) as [
    RowPricer,
    RowPricer,
  ];
  const survey: RowPricer['survey'] = (rows) => pricers.forEach((pricer) => pricer.survey(rows));
  const refuse = (): void => pricers.forEach((pricer) => unlessRefused(pricer.refusal()));
  const warnings = (own: (pricer: RowPricer) => readonly string[]): void => {
    const [before, after] = pricers.map(own) as [string[], string[]];
    [...after, ...before.filter((each) => !after.includes(each)).map((each) => `In the old version: ${each}`)].forEach(
      warn,
    );
  };

  // A pipe can be read only once, so its notation is settled as it comes.
  const isSurveyed = path !== STANDARD_INPUT && statSync(path).isFile();
  if (isSurveyed) for await (const { rows } of first.batches) survey(rows);
  refuse();
  warnings((pricer) => pricer.warnings);

  const tallies = formulas.map((name) => new ImpactTally(present, name));
  let [count, failed, messages] = [0, 0, 0];
  const refused = { now: 0, before: 0, both: 0 };
  const add = (row?: Parameters<RowPricer['price']>[0]): void => {
    const [before, after] = pricers.map((pricer) => pricer.price(row)) as [PricedRow[], PricedRow[]];
    const earlier = new Map(before.map((each) => [each.number, each]));
    for (const { number, output, errors, warnings: doubts, isRefused, isUnread } of after) {
      for (const message of errors.length > 0 ? errors : doubts)
        if (++messages <= MOST_MESSAGES) err.line(`${printable(shownAs)}: row ${number}: ${printable(message)}`);
      const [was, is] = [earlier.get(number), output as RowJson];
      // A row of totals has neither results nor errors.
      if (!was || (errors.length === 0 && Object.keys(is.results).length === 0)) continue;
      // What only one version can read, such as an option that came or went, is no mistake in the file.
      const [isOut, wasOut] = [isRefused || (isUnread && !was.isUnread), was.isRefused || (was.isUnread && !isUnread)];
      if (isOut || wasOut) {
        refused[isOut ? (wasOut ? 'both' : 'now') : 'before']++;
        continue;
      }
      count++;
      if (errors.length > 0) failed++;
      for (const tally of tallies) tally.add(was.output as RowJson, is);
    }
  };
  const csv = isSurveyed ? await open() : first;
  for await (const { rows } of csv.batches) {
    if (!isSurveyed) survey(rows);
    refuse();
    rows.forEach((row) => add(row));
  }
  add();
  if (csv.text.damage) warn(`${shownAs}: ${csv.text.damage}`);
  warnings((pricer) => pricer.closingWarnings());
  return { count, failed, refused, outputs: Object.fromEntries(tallies.map(({ name, impact }) => [name, impact])) };
}
