import { printable } from '@formulascript/language/text';
import { existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { attempt, cannot, CommandError } from './status.js';

/** `isTaken` gets each file's name in small letters, as many disks take Total.formula and total.formula for one file. */
export function refuseTaken(folder: string, isTaken: (file: string) => boolean): void {
  const present = existsSync(folder) ? attempt('read', folder, () => readdirSync(folder)) : [];
  const taken = present.find((file) => isTaken(file.toLowerCase()));
  if (taken)
    throw new CommandError(`${join(folder, taken)} already exists, so nothing was written. Name a new folder.`);
}

/** Writes all of the files or none, and overwrites nothing. */
export function writeNewFiles(folder: string, files: Readonly<Record<string, string>>): void {
  attempt('create', folder, () => mkdirSync(folder, { recursive: true }));
  refuseTaken(folder, (file) => Object.hasOwn(files, file));
  const written: string[] = [];
  for (const [file, text] of Object.entries(files)) {
    const path = join(folder, file);
    try {
      writeFileSync(path, text, { flag: 'wx' });
      written.push(path);
    } catch (thrown) {
      for (const each of written) rmSync(each);
      throw cannot('write', path, thrown);
    }
  }
}

/** A path as it would be typed in a shell. */
export const typedPath = (path: string): string => printable(/^[\p{L}\d_./\\:-]+$/u.test(path) ? path : `"${path}"`);
