import { contentOf, quoted, tooLarge, type Content } from '@formulascript/language/text';
import { readFileSync, realpathSync, statSync } from 'node:fs';
import { isAbsolute, join, relative, sep } from 'node:path';

const CAUSES: Readonly<Record<string, string>> = {
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  ELOOP: 'its links go round in a circle',
  EBUSY: 'another program has locked it',
};

/**
 * A file of a calculator's folder; undefined when there is none. Calculators get passed around, so a link that leads out
 * of the folder is refused: it could show any file on this computer.
 */
export function readInFolder(folder: string, file: string): Content | undefined {
  try {
    const path = realpathSync(join(folder, file));
    const way = relative(realpathSync(folder), path);
    if (way.split(sep)[0] === '..' || isAbsolute(way)) {
      return {
        unreadable: `${quoted(file)} is a link that leads outside the calculator's folder. Put the file itself there.`,
      };
    }
    const stats = statSync(path);
    if (!stats.isFile()) return { unreadable: `${quoted(file)} is not a file.` };
    return tooLarge(file, stats.size) ?? contentOf(readFileSync(path));
  } catch (error) {
    const { code = 'unknown' } = error as NodeJS.ErrnoException;
    return code === 'ENOENT' || code === 'ENOTDIR'
      ? undefined
      : { unreadable: `${quoted(file)} cannot be read: ${CAUSES[code] ?? code}.` };
  }
}
