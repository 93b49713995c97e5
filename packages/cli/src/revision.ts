import { contentOf, quoted, tooLarge, type Content } from '@formulascript/language/text';
import { spawnSync } from 'node:child_process';
import { join, posix } from 'node:path';
import { readCalculator, type FileSet } from './file-set.js';
import { CommandError } from './status.js';

const LINK = '120000';
const MOST_LINKS = 8;
const MOST_OUTPUT = 256 * 1024 * 1024;

/** What git prints. `failure` words its complaint. */
function git(folder: string, args: readonly string[], failure: (complaint: string) => string): Buffer {
  const { error, status, stdout, stderr } = spawnSync('git', args, { cwd: folder, maxBuffer: MOST_OUTPUT });
  if ((error as NodeJS.ErrnoException | undefined)?.code === 'ENOENT')
    throw new CommandError('--against needs git, which is not installed.');
  if (error || status !== 0)
    throw new CommandError(failure(error?.message ?? stderr.toString().trim().split('\n')[0] ?? ''));
  return stdout;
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

  const entries = new Map<string, { mode: string; blob: string; size: number }>();
  for (const line of git(folder, ['ls-tree', '-r', '-z', '--long', id], unreadable).toString().split('\0')) {
    const [, mode = '', blob = '', size, file] = /^(\d+) blob (\w+) +(\d+)\t(.*)$/s.exec(line) ?? [];
    if (file !== undefined) entries.set(file, { mode, blob, size: Number(size) });
  }
  const read = (file: string, links = 0): Content | undefined => {
    const entry = entries.get(file);
    const refusal = entry && tooLarge(file, entry.size);
    if (!entry || refusal) return refusal;
    const bytes = git(folder, ['cat-file', 'blob', entry.blob], unreadable);
    if (entry.mode !== LINK) return contentOf(bytes);
    const text = bytes.toString();
    return links < MOST_LINKS && !posix.isAbsolute(text)
      ? read(posix.join(posix.dirname(file), text), links + 1)
      : undefined;
  };
  return {
    folder: readCalculator([...entries.keys()], read),
    path: `${folder} at ${revision}`,
    pathOf: (file) => `${revision}:${join(folder, file)}`,
  };
}
