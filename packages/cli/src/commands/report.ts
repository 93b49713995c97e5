import { reportOf } from '@formulascript/language/batch';
import { pageFiles, reportPage, WHAT_A_PAGE_HOLDS } from '@formulascript/language/report';
import { printable } from '@formulascript/language/text';
import { randomUUID } from 'node:crypto';
import { readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { readPublished } from '../published.js';
import { openRevision } from '../revision.js';
import { openCalculator, usable } from '../search.js';
import { attempt, CommandError, unlessRefused, warn, type Status } from '../status.js';
import { out } from '../terminal.js';

export interface ReportOptions {
  readonly out: string;
  readonly form: boolean;
  readonly old?: string;
  readonly against?: string;
  readonly seconds?: number;
}

export function report(folder: string, { out: path, form, old, against, seconds }: ReportOptions): Status {
  // A slip here would put the page in the place of a formula or a table.
  if (!/\.html?$/i.test(path)) throw new CommandError(`--out takes a name that ends in .html, not ${path}.`);
  const present = openCalculator(folder);
  if (old !== undefined) present.folder.takePublished(openCalculator(old).folder);
  else if (against !== undefined) present.folder.takePublished(usable(openRevision(folder, against)).folder);
  else readPublished(folder, present);
  if (present.folder.publishedDamage) warn(present.folder.publishedDamage);
  const job = { form, seconds, title: basename(resolve(folder)) };
  const data = unlessRefused(reportOf(present.folder, job, () => performance.now()));
  const { script, styles } = pageFiles(form);
  // The build puts them beside the command's bundle.
  const built = (file: string): string => readFileSync(join(__dirname, file), 'utf8');
  const page = reportPage(data, built(script), built(styles));
  if (typeof page !== 'string') throw new CommandError(page.reason);

  const copy = `${path}.${randomUUID()}.tmp`;
  attempt('write', path, () => {
    try {
      writeFileSync(copy, page);
      renameSync(copy, path);
    } finally {
      rmSync(copy, { force: true });
    }
  });
  out.line(`Wrote ${printable(path)}. ${data.check.verdict}`);
  if (form) out.line(`${WHAT_A_PAGE_HOLDS} With --no-form they are left out.`);
  return data.check.outcome === 'failed' ? 1 : 0;
}
