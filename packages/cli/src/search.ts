/** What `verify` and `diff` have in common. */
import type { Doubt, Resumable, SearchTime } from '@formulascript/language/batch';
import { printable } from '@formulascript/language/text';
import { hasUnreadable, isFolder, openFolder, type FileSet } from './file-set.js';
import { CommandError } from './status.js';
import { out, padded, widthOf } from './terminal.js';

const TINTS = { proved: 'green', same: 'green', refuted: 'red', changed: 'red', unknown: 'yellow' } as const;
/** A search that is over sooner shows no progress. */
const QUIET_MS = 500;

/** Refuses a calculator that has nothing to search, or a file that cannot be read. */
export function usable(fileSet: FileSet): FileSet {
  const { folder, path, pathOf } = fileSet;
  if (folder.formulaNames.length === 0) throw new CommandError(`There is no formula in ${path}.`);
  const unreadable = folder.files.find((file) => hasUnreadable(fileSet, [file]));
  if (unreadable) throw new CommandError(`${pathOf(unreadable)}: ${folder.whyUnreadable(unreadable)}`);
  return fileSet;
}

export function openCalculator(path: string): FileSet {
  if (!isFolder(path)) throw new CommandError(`${path} is not a folder. Give the folder that holds the calculator.`);
  return usable(openFolder(path));
}

/** Runs a search to its end, with its progress on a terminal. */
export function searched<T>(seconds: number | undefined, start: (options: SearchTime) => Resumable<T>): T {
  const [began, work] = [performance.now(), start({ seconds, clock: () => performance.now() })];
  let shown = '';
  for (let step = work.next(); ; step = work.next()) {
    const isSlow = process.stderr.isTTY && performance.now() - began > QUIET_MS;
    const text = step.done || !isSlow ? '' : `Searching… ${Math.floor(step.value.done * 100)}%`;
    if (text !== shown) process.stderr.write(`\r${text.padEnd(shown.length)}\r`);
    shown = text;
    if (step.done) return step.value;
  }
}

export function printVerdicts(
  verdicts: Readonly<Record<string, keyof typeof TINTS>>,
  unknown: Readonly<Record<string, Doubt>>,
): void {
  const width = Object.keys(verdicts).reduce((most, name) => Math.max(most, widthOf(printable(name))), 0);
  for (const [name, verdict] of Object.entries(verdicts)) {
    const why = verdict === 'unknown' ? `  ${printable(unknown[name]?.message ?? '')}` : '';
    out.line(`${padded(printable(name), width)}  ${out.colours[TINTS[verdict]](verdict)}${why}`);
  }
}

/** Flags that a POSIX shell passes on as they are. */
export function setFlags(inputs: Readonly<Record<string, string>>): string {
  const quoted = (text: string): string => (/^[\w.:=+-]+$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`);
  return printable(
    Object.entries(inputs)
      .map(([name, text]) => `--set ${quoted(`${name}=${text}`)}`)
      .join(' '),
  );
}
