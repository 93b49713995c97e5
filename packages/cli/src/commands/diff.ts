import { comparingFolders, movesOrders, type Folder } from '@formulascript/language/batch';
import { errorsIn } from '../diagnose.js';
import type { FileSet } from '../file-set.js';
import { readPublished } from '../published.js';
import { printChanges } from '../reports/changes.js';
import { excerpt } from '../reports/excerpt.js';
import { openRevision } from '../revision.js';
import { priceOrders, type OrdersOptions } from '../rows/impact.js';
import { openCalculator, searched, usable } from '../search.js';
import { CommandError, type Status } from '../status.js';
import { out, printJson } from '../terminal.js';

export interface DiffOptions extends OrdersOptions {
  readonly format: 'text' | 'json';
  readonly against?: string;
  readonly seconds?: number;
  readonly rows?: string;
}

export async function diff(first: string, second: string | undefined, options: DiffOptions): Promise<Status> {
  const { format, against, seconds, rows } = options;
  if (second !== undefined && against !== undefined)
    throw new CommandError('Give two folders, the old and the new, or one folder with --against and a git revision.');
  const stray = (['encoding', 'decimal', 'dates', 'key'] as const).find((flag) => options[flag] !== undefined);
  if (stray && rows === undefined) throw new CommandError(`--${stray} is about the file of --rows.`);
  const present = openCalculator(second ?? first);
  const old = second === undefined ? earlierVersion(first, present, against) : openCalculator(first).folder;
  // A mistake in the old version is past mending, so only those of the new one count.
  const errors = errorsIn(present);
  const orders = rows === undefined ? undefined : await priceOrders(old, present.folder, rows, options);
  const review = searched(seconds, (time) => comparingFolders(old, present.folder, time));

  if (format === 'json') printJson({ ...review, orders, diagnostics: errors.map(({ diagnostic }) => diagnostic) });
  else {
    for (const each of errors) out.line(`${excerpt(each, out.colours)}\n`);
    printChanges(review, present.folder, orders);
  }
  const isChanged =
    review.changes.length > 0 ||
    review.edits.some(({ effect }) => effect === 'offer') ||
    Object.values(orders?.outputs ?? {}).some(movesOrders);
  return isChanged || errors.length + (orders ? orders.failed + orders.refused.now : 0) > 0 ? 1 : 0;
}

/** A folder as a git revision has it, or else as it was last published. */
function earlierVersion(folder: string, present: FileSet, revision: string | undefined): Folder {
  if (revision !== undefined) return usable(openRevision(folder, revision)).folder;
  readPublished(folder, present);
  const { published, publishedDamage } = present.folder;
  if (published) return published;
  if (publishedDamage) throw new CommandError(publishedDamage);
  throw new CommandError(
    `${folder} has not been marked as published, so there is nothing to compare it with. ` +
      'Mark it with "publish --mark" before you edit, or give an old folder, or --against and a git revision.',
  );
}
