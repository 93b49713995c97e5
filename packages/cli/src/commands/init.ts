import { printable, STARTER } from '@formulascript/language/text';
import { closeSync, mkdirSync, openSync, readdirSync, rmdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { attempt, cannot, CommandError, type Status } from '../status.js';
import { out } from '../terminal.js';

export function init(folder: string): Status {
  const firstMade = attempt('create', folder, () => mkdirSync(folder, { recursive: true }));
  // Many disks take Total.formula and total.formula for the same file.
  const taken = attempt('read', folder, () => readdirSync(folder)).find((file) =>
    Object.hasOwn(STARTER, file.toLowerCase()),
  );
  if (taken)
    throw new CommandError(`${join(folder, taken)} already exists, so nothing was written. Name a new folder.`);

  const written: string[] = [];
  for (const [file, text] of Object.entries(STARTER)) {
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
  for (const path of written) out.line(`Created ${printable(path)}`);
  const typed = printable(/^[\p{L}\d_./\\:-]+$/u.test(folder) ? folder : `"${folder}"`);
  out.line(`\nTry:\n  formulascript eval ${typed} --set quantity=120 --steps\n  formulascript test ${typed}`);
  return 0;
}

/** Removes a folder and its parents up to `top`, as far as they are empty. */
function removeEmpty(folder: string, top: string): void {
  for (let each = folder; each.startsWith(top) && readdirSync(each).length === 0; each = dirname(each)) rmdirSync(each);
}
