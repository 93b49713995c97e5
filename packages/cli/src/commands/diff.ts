import { comparingFolders } from '@formulascript/language/batch';
import { printable } from '@formulascript/language/text';
import { errorsIn } from '../diagnose.js';
import { excerpt } from '../reports/excerpt.js';
import { openRevision } from '../revision.js';
import { openCalculator, printVerdicts, searched, usable } from '../search.js';
import { CommandError, type Status } from '../status.js';
import { counted, out, printJson } from '../terminal.js';

export interface DiffOptions {
  readonly format: 'text' | 'json';
  readonly against?: string;
  readonly seconds?: number;
}

export function diff(first: string, second: string | undefined, { format, against, seconds }: DiffOptions): Status {
  if ((second === undefined) === (against === undefined))
    throw new CommandError('Give two folders, the old and the new, or one folder with --against and a git revision.');
  const present = openCalculator(second ?? first);
  const old = against === undefined ? openCalculator(first) : usable(openRevision(first, against));
  // A mistake in the old version is past mending, so only those of the new one count.
  const errors = errorsIn(present);
  const comparison = searched(seconds, (options) => comparingFolders(old.folder, present.folder, options));
  const { changes, verdicts, unknown, notes } = comparison;

  if (format === 'json') printJson({ ...comparison, diagnostics: errors.map(({ diagnostic }) => diagnostic) });
  else {
    for (const each of errors) out.line(`${excerpt(each, out.colours)}\n`);
    for (const note of notes) out.line(`${out.colours.cyan('note')}: ${printable(note)}`);
    for (const { scenario, message } of changes)
      out.line(`${scenario === undefined ? '' : out.colours.bold(`${printable(scenario)}: `)}${printable(message)}`);
    if (notes.length + changes.length > 0) out.line();
    printVerdicts(verdicts, unknown);
    out.line(`\n${conclusion(changes.length, Object.keys(unknown).length)}`);
  }
  return changes.length + errors.length > 0 ? 1 : 0;
}

function conclusion(changes: number, unsettled: number): string {
  const found = changes > 0 ? counted(changes, 'change') : 'No changes found';
  if (unsettled === 0) return `${found}.`;
  return `${found}${changes > 0 ? ' and' : ', but'} ${counted(unsettled, 'formula')} that may have changed.`;
}
