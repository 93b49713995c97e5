import { contentOf, quoted, tooLarge, type Content } from '@formulascript/language/text';
import { existsSync, realpathSync } from 'node:fs';
import { join, posix } from 'node:path';
import { readCalculator, type FileSet } from './file-set.js';
import { git } from './git.js';
import { CommandError } from './status.js';

const LINK = '120000';
const MOST_LINKS = 8;

interface Entry {
  readonly mode: string;
  readonly blob: string;
  readonly size: number;
}

/** A calculator's folder as a git revision has it. The working files are not touched. */
export function openRevision(folder: string, revision: string): FileSet {
  const unreadable = (complaint: string): string =>
    `Cannot read ${folder} at ${revision}: ${complaint.replace(/^fatal: /, '')}`;
  const missing = `There is no git revision ${quoted(revision)}.`;
  // No revision starts with a dash, and git would take one that does for an option.
  if (revision === '' || revision.startsWith('-')) throw new CommandError(missing);
  const found = git(folder, ['rev-parse', '--verify', '--quiet', revision], (complaint) =>
    complaint ? unreadable(complaint) : missing,
  );
  const id = found.toString().trim();
  if (!/^[\da-f]+$/.test(id)) throw new CommandError(missing);

  const entries = new Map<string, Entry>();
  for (const line of git(folder, ['ls-tree', '-r', '-z', '--long', id], unreadable).toString().split('\0')) {
    const [, mode = '', blob = '', size, file] = /^(\d+) blob (\w+) +(\d+)\t(.*)$/s.exec(line) ?? [];
    if (file !== undefined) entries.set(file, { mode, blob, size: Number(size) });
  }
  const bytesOf = (blob: string): Buffer => git(folder, ['cat-file', 'blob', blob], unreadable);
  const prefix = `/${git(folder, ['rev-parse', '--show-prefix'], unreadable).toString().replace(/\n$/, '')}`;
  const byLowerCase = new Map([...entries].map(([file, entry]) => [file.toLowerCase(), entry]));
  const read = (file: string, links = 0): Content | undefined => {
    // A disk that ignores letter case finds the working file by a name that git does not have.
    const entryOf = (path: string): Entry | undefined =>
      entries.get(path) ?? (existsSync(join(folder, path)) ? byLowerCase.get(path.toLowerCase()) : undefined);
    const steps = file.split('/');
    for (let count = 1; count <= steps.length; count++) {
      const [path, entry] = [steps.slice(0, count), entryOf(steps.slice(0, count).join('/'))];
      if (!entry) continue;
      if (entry.mode !== LINK)
        return count < steps.length ? undefined : (tooLarge(file, entry.size) ?? contentOf(bytesOf(entry.blob)));
      const target = bytesOf(entry.blob).toString();
      const way = posix.isAbsolute(target)
        ? [posix.relative(realpathSync(folder), target)]
        : [...path.slice(0, -1), target];
      const isAbsoluteOutside = posix.isAbsolute(target) && way[0]?.split('/')[0] === '..';
      const linked = posix.join(prefix, ...way, ...steps.slice(count));
      return linked.startsWith(prefix) && !isAbsoluteOutside && links < MOST_LINKS
        ? read(linked.slice(prefix.length), links + 1)
        : undefined;
    }
    return undefined;
  };
  return {
    folder: readCalculator([...entries.keys()], read),
    path: `${folder} at ${revision}`,
    pathOf: (file) => `${revision}:${join(folder, file)}`,
  };
}
