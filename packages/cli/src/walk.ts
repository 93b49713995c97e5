import { isForeign, type Folder } from '@formulascript/language/batch';
import { isPublishedPath } from '@formulascript/language/published';
import { printable } from '@formulascript/language/text';
import { readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { filesOf, hasUnreadable, isFolder, isSource, open, openFolder, type FileSet } from './file-set.js';
import { attempt, CommandError, complain, type Status } from './status.js';
import { err } from './terminal.js';

/**
 * Everything that some paths name, with each file once. A path that cannot be used is reported and gives status 2, and
 * the others go on.
 */
export async function walk(
  paths: readonly string[],
  dialect?: string,
): Promise<{ fileSets: FileSet[]; status: Status }> {
  const calculators = new Map<string, FileSet>();
  const openOnce = (folder: string): FileSet => {
    const fileSet = calculators.get(resolve(folder)) ?? openFolder(folder);
    calculators.set(resolve(folder), fileSet);
    return fileSet;
  };
  const fileSets = new Map<Folder, FileSet>();
  const seen = new Set<string>();
  const add = (fileSet: FileSet): void => {
    const fresh = filesOf(fileSet).filter((file) => !seen.has(resolve(fileSet.pathOf(file))));
    for (const file of fresh) seen.add(resolve(fileSet.pathOf(file)));
    const earlier = fileSets.get(fileSet.folder);
    if (fresh.length > 0) fileSets.set(fileSet.folder, { ...fileSet, only: [...(earlier?.only ?? []), ...fresh] });
  };

  let status: Status = 0;
  const report = (thrown: unknown): void => void (status = complain(thrown));
  for (const path of paths) {
    // A hook passes every file that is committed.
    if (isPublishedPath(resolve(path))) {
      err.line(`Skipped ${printable(path)}: it is the copy of what was published.`);
      continue;
    }
    try {
      const found = isFolder(path) ? foldersIn(path, report) : [path];
      if (found.length === 0) throw new CommandError(`There is no formula and no calculator.json in ${path}.`);
      let foreign = 0;
      for (const each of found) {
        const fileSet = await open(each, dialect, openOnce);
        if (isForeign(fileSet.folder) && !hasUnreadable(fileSet, filesOf(fileSet))) foreign++;
        else add(fileSet);
      }
      if (foreign < found.length) continue;
      if (isFolder(path)) throw new CommandError(`There is no formula in ${path}.`);
      // A hook passes every file of this name.
      err.line(`Skipped ${printable(path)}: it describes no calculator, and no formula stands beside it.`);
    } catch (thrown) {
      report(thrown);
    }
  }
  return { fileSets: [...fileSets.values()], status };
}

/** The folders that hold formulas. Links to folders are not followed, so the walk ends and stays inside. */
function foldersIn(folder: string, report: (thrown: unknown) => void): string[] {
  const entries = attempt('read', folder, () => readdirSync(folder, { withFileTypes: true }));
  const inner = entries
    .filter((entry) => entry.isDirectory() && !entry.name.startsWith('.') && entry.name !== 'node_modules')
    .map(({ name }) => join(folder, name))
    .sort()
    .flatMap((each) => {
      try {
        return foldersIn(each, report);
      } catch (thrown) {
        report(thrown);
        return [];
      }
    });
  return entries.some((entry) => !entry.isDirectory() && isSource(entry.name)) ? [folder, ...inner] : inner;
}
