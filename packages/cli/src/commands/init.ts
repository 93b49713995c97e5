import { printable, STARTER } from '@formulascript/language/text';
import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { attempt, cannot, CommandError, type Status } from '../status.js';
import { out } from '../terminal.js';

export function init(folder: string): Status {
  attempt('create', folder, () => mkdirSync(folder, { recursive: true }));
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
      writeFileSync(path, text, { flag: 'wx' });
      written.push(path);
    } catch (thrown) {
      for (const each of written) rmSync(each);
      throw cannot('write', path, thrown);
    }
  }
  for (const path of written) out.line(`Created ${printable(path)}`);
  const typed = printable(/^[\p{L}\d_./\\:-]+$/u.test(folder) ? folder : `"${folder}"`);
  out.line(`\nTry:\n  formulascript eval ${typed} --set quantity=120 --steps\n  formulascript test ${typed}`);
  return 0;
}
