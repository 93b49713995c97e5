import { printable } from '@formulascript/language/text';
import { closeSync, existsSync, mkdirSync, openSync, readdirSync, rmdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { attempt, cannot, CommandError } from './status.js';

/** `isTaken` gets each file's name in small letters, as many disks take Total.formula and total.formula for one file. */
export function refuseTaken(folder: string, isTaken: (file: string) => boolean): void {
  const present = existsSync(folder) ? attempt('read', folder, () => readdirSync(folder)) : [];
  const taken = present.find((file) => isTaken(file.toLowerCase()));
  if (taken)
    throw new CommandError(`${join(folder, taken)} already exists, so nothing was written. Name a new folder.`);
}

/** Writes all of the files or none, and overwrites nothing. Gives their paths. */
export function writeNewFiles(folder: string, files: Readonly<Record<string, string>>): string[] {
  const firstMade = attempt('create', folder, () => mkdirSync(folder, { recursive: true }));
  const names = new Set(Object.keys(files).map((file) => file.toLowerCase()));
  refuseTaken(folder, (file) => names.has(file));
  const written: string[] = [];
  for (const [file, text] of Object.entries(files)) {
    const path = join(folder, file);
    try {
      // On a full disk the file is made, and only the writing fails.
      const descriptor = openSync(path, 'wx');
      written.push(path);
      try {
        writeFileSync(descriptor, text);
      } finally {
        closeSync(descriptor);
      }
    } catch (thrown) {
      for (const each of written) rmSync(each, { force: true });
      if (firstMade !== undefined) removeEmpty(resolve(folder), resolve(firstMade));
      throw cannot('write', path, thrown);
    }
  }
  return written;
}

/** Removes a folder and its parents up to `top`, as far as they are empty. */
function removeEmpty(folder: string, top: string): void {
  for (let each = folder; each.startsWith(top) && readdirSync(each).length === 0; each = dirname(each)) rmdirSync(each);
}

/** A path as it would be typed in a shell. */
export const typedPath = (path: string): string => printable(/^[\p{L}\d_./\\:-]+$/u.test(path) ? path : `"${path}"`);
