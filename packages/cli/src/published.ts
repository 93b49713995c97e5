/** The copy of a calculator that says what was last published. */
import {
  damageIn,
  FINGERPRINTS_FILE,
  keepCopy,
  PUBLISHED_FOLDER,
  PUBLISHED_FOLDERS,
  type CopyStorage,
} from '@formulascript/language/published';
import { readInFolder } from '@formulascript/server/disk';
import { lstatSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { openFolder, type FileSet } from './file-set.js';
import { attempt, cannot, CommandError } from './status.js';

/** Gives the calculator its published version, or else the reason why that is damaged. */
export function readPublished(path: string, { folder }: FileSet): void {
  const holdsFiles = (each: string): boolean =>
    attempt(
      'read',
      each,
      () => statSync(each, { throwIfNoEntry: false })?.isDirectory() && readdirSync(each).length > 0,
    ) ?? false;
  const found = PUBLISHED_FOLDERS.map((name) => join(path, name)).find(holdsFiles);
  if (found === undefined) return;
  const copy = openFolder(found).folder;
  folder.takePublished(copy, damageIn(copy, readInFolder(found, FINGERPRINTS_FILE), folder));
}

export async function markPublished(path: string, { folder, pathOf }: FileSet): Promise<void> {
  const unreadable = folder.files.find((file) => folder.whyUnreadable(file) !== undefined);
  if (unreadable) throw new CommandError(`${pathOf(unreadable)}: ${folder.whyUnreadable(unreadable)}`);
  const storage: CopyStorage = {
    kindOf(file) {
      const stats = lstatSync(pathOf(file), { throwIfNoEntry: false });
      return stats && (stats.isDirectory() ? 'folder' : 'other');
    },
    read: (file) => attempt('read', pathOf(file), () => readFileSync(pathOf(file))),
    write(file, bytes) {
      // The copy is no more open to others than the calculator is.
      mkdirSync(dirname(pathOf(file)), { recursive: true, mode: statSync(path).mode });
      writeFileSync(pathOf(file), bytes, { flush: true });
    },
    rename: (from, to) => renameSync(pathOf(from), pathOf(to)),
    remove: (file) => rmSync(pathOf(file), { recursive: true, force: true }),
  };
  await keepCopy(storage, folder.files).catch((thrown) => {
    throw cannot('write', pathOf(PUBLISHED_FOLDER), thrown);
  });
}
