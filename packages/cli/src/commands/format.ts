import { formattedText, formulaNameOf } from '@formulascript/language/batch';
import { printable } from '@formulascript/language/text';
import { forOutput } from '../contents.js';
import { errorsIn } from '../diagnose.js';
import { filesOf, type FileSet } from '../file-set.js';
import { excerpt } from '../reports/excerpt.js';
import { rewrite } from '../rewrite.js';
import { CommandError, complain, worst, type Status } from '../status.js';
import { counted, err, out, withoutCommands } from '../terminal.js';
import { walk } from '../walk.js';

export interface FormatOptions {
  readonly check?: boolean;
  readonly oneLine?: boolean;
  readonly width?: number;
  readonly dialect?: string;
}

type FileState = 'same' | 'changed' | 'printed' | 'broken' | 'failed';

export async function format(paths: readonly string[], options: FormatOptions): Promise<Status> {
  const { fileSets, status } = await walk(paths, options.dialect);
  const formulas = fileSets.flatMap((fileSet) =>
    filesOf(fileSet).flatMap((file) => (formulaNameOf(file) === undefined ? [] : [{ fileSet, file }])),
  );
  const states = formulas.map(({ fileSet, file }): FileState => {
    try {
      return formatOne(fileSet, file, options, formulas.length > 1);
    } catch (thrown) {
      complain(thrown);
      return 'failed';
    }
  });
  const count = (wanted: FileState): number => states.filter((state) => state === wanted).length;
  if (count('same') > 0) out.line(`${counted(count('same'), 'file is', 'files are')} already formatted.`);
  const found = count('broken') + (options.check ? count('changed') : 0);
  return worst(status, count('failed') > 0 ? 2 : 0, found > 0 ? 1 : 0);
}

function formatOne(fileSet: FileSet, file: string, options: FormatOptions, isOneOfMany: boolean): FileState {
  const { folder } = fileSet;
  const path = fileSet.pathOf(file);
  const reason = folder.whyUnreadable(file);
  if (reason) throw new CommandError(`${path}: ${reason}`);
  const before = folder.textOf(file) ?? '';
  const text = formattedText({ folder, file }, options);
  const isFilter = fileSet.path === undefined && !options.check && !options.oneLine;
  if (text === undefined) {
    for (const error of errorsIn(fileSet, [file])) err.line(`${excerpt(error, err.colours)}\n`);
    err.line(`${printable(path)} was left as it is, as it does not parse.`);
    // An editor that pipes its text through this would replace it with nothing.
    if (isFilter) process.stdout.write(forOutput(before));
    return 'broken';
  }
  if (options.oneLine) {
    process.stdout.write(forOutput(`${isOneOfMany ? withoutCommands(`${printable(path)}: `) : ''}${text}\n`));
    return 'printed';
  }
  if (isFilter) {
    process.stdout.write(forOutput(text));
    return 'printed';
  }
  if (text === before) return 'same';
  if (!options.check) rewrite(path, before, text);
  out.line(`${options.check ? 'Not formatted:' : 'Formatted'} ${printable(path)}`);
  return 'changed';
}
