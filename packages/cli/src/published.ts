/** The copy of a calculator that says what was last published. */
import { PUBLISHED_FOLDER } from '@formulascript/language/batch';
import {
  chmodSync,
  existsSync,
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { openFolder, type FileSet } from './file-set.js';
import { usable } from './search.js';
import { attempt, CommandError } from './status.js';

/** The copy before, for the moment in which one takes the place of the other. */
const REPLACED = `${PUBLISHED_FOLDER}-before`;

export function openPublished(folder: string): FileSet | undefined {
  const path = [PUBLISHED_FOLDER, REPLACED].map((name) => join(folder, name)).find((each) => existsSync(each));
  return path === undefined ? undefined : usable(openFolder(path));
}

/** Writes the whole copy beside the old one, and then puts it in its place. */
export function markPublished(folder: string, { folder: { files } }: FileSet): void {
  const [target, replaced] = [join(folder, PUBLISHED_FOLDER), join(folder, REPLACED)];
  attempt('write', target, () => {
    if (lstatSync(target, { throwIfNoEntry: false })?.isDirectory() === false)
      throw new CommandError(`${target} is not a folder, so nothing was written.`);
    const fresh = mkdtempSync(`${target}-`);
    try {
      for (const file of files) {
        const bytes = attempt('read', join(folder, file), () => readFileSync(join(folder, file)));
        mkdirSync(dirname(join(fresh, file)), { recursive: true });
        writeFileSync(join(fresh, file), bytes, { flush: true });
      }
      chmodSync(fresh, statSync(folder).mode);
      if (existsSync(target)) {
        rmSync(replaced, { recursive: true, force: true });
        renameSync(target, replaced);
      }
      renameSync(fresh, target);
      rmSync(replaced, { recursive: true, force: true });
    } finally {
      rmSync(fresh, { recursive: true, force: true });
    }
  });
}
