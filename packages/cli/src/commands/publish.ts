import { pasteList, type PasteList } from '@formulascript/language/batch';
import { printable } from '@formulascript/language/text';
import { forOutput } from '../contents.js';
import { errorsIn } from '../diagnose.js';
import { markPublished, readPublished } from '../published.js';
import { excerpt } from '../reports/excerpt.js';
import { openCalculator } from '../search.js';
import { warn, type Status } from '../status.js';
import { counted, err, out, printJson } from '../terminal.js';

export interface PublishOptions {
  readonly format: 'text' | 'json';
  readonly mark?: boolean;
}

export async function publish(folder: string, { format, mark = false }: PublishOptions): Promise<Status> {
  const present = openCalculator(folder);
  const errors = errorsIn(present);
  // A copy that cannot be read must not stand in the way of a new one.
  if (mark) await markPublished(folder, present);
  readPublished(folder, present);
  const { published, publishedDamage } = present.folder;
  const list: PasteList = errors.length > 0 ? { paste: [], set: [], warnings: [] } : pasteList(present.folder);

  if (format === 'json') printJson({ ...list, marked: mark, diagnostics: errors.map(({ diagnostic }) => diagnostic) });
  else {
    for (const each of errors) err.line(`${excerpt(each, err.colours)}\n`);
    const faults = counted(errors.length, 'error');
    if (mark) out.line(`Marked ${printable(folder)} as published${errors.length > 0 ? `, with ${faults}` : ''}.`);
    else if (errors.length > 0) out.line(`Not ready to publish: mend the ${faults} first.`);
    else printList(list, (published ?? publishedDamage) !== undefined);
  }
  return errors.length > 0 ? 1 : 0;
}

function printList({ paste, set, warnings }: PasteList, wasPublished: boolean): void {
  const { bold } = out.colours;
  warnings.forEach(warn);
  if (paste.length === 0 && set.every(({ change }) => change === 'same'))
    return out.line('Nothing has changed since it was marked as published.');
  if (!wasPublished) out.line('It has not been marked as published, so this is all of it.\n');
  const printSettings = (heading: string, some: PasteList['set']): void => {
    if (some.length > 0)
      out.line(`${bold(heading)}\n${some.map(({ description }) => `  - ${description}\n`).join('')}`);
  };
  const later = paste.length > 0 ? set.filter(({ afterPasting }) => afterPasting) : [];
  printSettings(
    'Set on the platform',
    set.filter((each) => !later.includes(each)),
  );
  paste.forEach(({ name, text }, index) => {
    out.line(bold(`Paste ${index + 1} of ${paste.length}: ${printable(name)}`));
    // It is to be copied, so it goes out exactly as it is.
    process.stdout.write(forOutput(`${text}\n\n`));
  });
  printSettings('Then set', later);
  out.line('When that is done, run this again with --mark.');
}
