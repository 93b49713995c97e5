import { decode, encodeLike } from '@formulascript/language/text';
import { randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { attempt, CommandError } from './status.js';

/**
 * Replaces the text of a file, all or nothing: a full copy is written beside it and then takes its place. The file keeps
 * its encoding, byte-order mark, mode and owner, and links to it keep working.
 */
export function rewrite(path: string, before: string, after: string): void {
  attempt('write', path, () => {
    const target = fs.realpathSync(path);
    const stats = fs.statSync(target);
    if (!stats.isFile()) throw new CommandError(`Cannot write ${path}: it is not an ordinary file.`);
    // Renaming needs no right to the file itself, so it would pass over a read-only mark.
    fs.accessSync(target, fs.constants.W_OK);
    const original = fs.readFileSync(target);
    if (decode(original).text !== before) throw new CommandError(`${path} has just changed, so it was left as it is.`);
    const bytes = encodeLike(original, after);
    if (!bytes)
      throw new CommandError(`${path} was left as it is, as its encoding cannot hold the text. Save it as UTF-8.`);

    const copy = join(dirname(target), `.formulascript-${randomUUID()}.tmp`);
    try {
      fs.writeFileSync(copy, bytes, { flag: 'wx', mode: 0o600, flush: true });
      if (stats.nlink > 1) return overwrite(target, bytes, original);
      keepOwner(copy, stats);
      fs.chmodSync(copy, stats.mode);
      fs.renameSync(copy, target);
    } finally {
      fs.rmSync(copy, { force: true });
    }
  });
}

/** A file with several names would lose the others if it were replaced. The copy stands beside it until this is done. */
function overwrite(target: string, bytes: Uint8Array, original: Uint8Array): void {
  const write = (contents: Uint8Array): void => {
    fs.writeFileSync(target, contents, { flag: 'r+', flush: true });
    fs.truncateSync(target, contents.length);
  };
  try {
    write(bytes);
  } catch (thrown) {
    write(original);
    throw thrown;
  }
}

function keepOwner(copy: string, { uid, gid }: fs.Stats): void {
  try {
    fs.chownSync(copy, uid, gid);
  } catch {
    // Only an administrator may give a file away; anyone else becomes its owner, as with any editor.
  }
}
