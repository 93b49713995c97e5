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
  proved: Readonly<Record<string, string>> = {},
): void {
  const width = Object.keys(verdicts).reduce((most, name) => Math.max(most, widthOf(printable(name))), 0);
  for (const [name, verdict] of Object.entries(verdicts)) {
    const words = verdict === 'unknown' ? unknown[name]?.message : verdict === 'proved' ? proved[name] : undefined;
    const why = words ? `  ${printable(words)}` : '';
    out.line(`${padded(printable(name), width)}  ${out.colours[TINTS[verdict]](verdict)}${why}`);
  }
}

/** A word that a POSIX shell passes on as it is. What a terminal must not be sent goes as the escapes of its bytes. */
function shellWord(text: string): string {
  if (/^[\w./:=+-]+$/.test(text)) return text;
  if (printable(text) === text) return `'${text.replaceAll("'", `'\\''`)}'`;
  const escaped = (character: string): string =>
    printable(character) === character
      ? character.replace(/['\\]/, '\\$&')
      : Array.from(Buffer.from(character), (byte) => `\\${byte.toString(8).padStart(3, '0')}`).join('');
  return `$'${Array.from(text, escaped).join('')}'`;
}

/** The command that evaluates a calculator with these inputs. */
export function evalCommand(folder: string, inputs: Readonly<Record<string, string>>): string {
  const flags = Object.entries(inputs).flatMap(([name, text]) => ['--set', `${name}=${text}`]);
  return ['eval', folder.replace(/^-/, './-'), ...flags].map(shellWord).join(' ');
}
