/** The copy of a calculator that says what was last published: how it is written, and whether it is still whole. */
import type { Content } from '../../calculator/calculator.js';
import { contentOf } from '../../files/decode.js';
import { printable } from '../../values/display.js';
import { fingerprintOf } from '../fingerprint.js';
import type { Folder } from '../folder.js';

/** The folder, inside a calculator's own, that holds the copy. */
export const PUBLISHED_FOLDER = '.published';
/** The copy before, for the moment in which one takes the place of the other. */
const REPLACED = `${PUBLISHED_FOLDER}-before`;
const FRESH = `${PUBLISHED_FOLDER}-next-`;
/** The first of these that holds a file is the copy. The second is left where a swap was cut short. */
export const PUBLISHED_FOLDERS = [PUBLISHED_FOLDER, REPLACED] as const;
/** Inside the copy, the fingerprint of each of its files. */
export const FINGERPRINTS_FILE = '.fingerprints.json';

/** Whether a path, with either kind of slash, leads to a copy or into one. */
export const isPublishedPath = (path: string): boolean =>
  path.split(/[\\/]/).some((name) => name === PUBLISHED_FOLDER || name === REPLACED || name.startsWith(FRESH));

type Done<T = void> = T | PromiseLike<T>;

/** A host's files, by their paths inside a calculator's folder. */
export interface CopyStorage {
  kindOf(path: string): Done<'folder' | 'other' | undefined>;
  read(path: string): Done<Uint8Array>;
  /** Makes the folders on the way. */
  write(path: string, bytes: Uint8Array): Done;
  rename(from: string, to: string): Done;
  /** With all that it holds. */
  remove(path: string): Done;
}

/** Writes a whole copy beside the old one, and then puts it in its place. */
export async function keepCopy(storage: CopyStorage, files: readonly string[]): Promise<void> {
  const remove = async (path: string): Promise<void> =>
    void ((await storage.kindOf(path)) && (await storage.remove(path)));
  const earlier = await storage.kindOf(PUBLISHED_FOLDER);
  if (earlier === 'other') throw new Error(`${PUBLISHED_FOLDER} is not a folder`);
  const fresh = FRESH + crypto.randomUUID();
  try {
    const fingerprints: [string, string | undefined][] = [];
    for (const file of files) {
      const bytes = await storage.read(file);
      await storage.write(`${fresh}/${file}`, bytes);
      fingerprints.push([file.normalize(), fingerprintOfContent(contentOf(bytes))]);
    }
    const listed = `${JSON.stringify(Object.fromEntries(fingerprints), null, 2)}\n`;
    await storage.write(`${fresh}/${FINGERPRINTS_FILE}`, new TextEncoder().encode(listed));
    if (earlier) {
      await remove(REPLACED);
      await storage.rename(PUBLISHED_FOLDER, REPLACED);
    }
    try {
      await storage.rename(fresh, PUBLISHED_FOLDER);
    } catch (error) {
      if (earlier) await storage.rename(REPLACED, PUBLISHED_FOLDER);
      throw error;
    }
  } catch (error) {
    await remove(fresh).catch(() => undefined);
    throw error;
  }
  // The new copy stands, whether or not the old one can be cleared away.
  await remove(REPLACED).catch(() => undefined);
}

/** Git may change the ends of lines, which changes no price. */
function fingerprintOfContent(content: Content): string | undefined {
  const text = typeof content === 'string' ? content : 'legacy' in content ? content.legacy : undefined;
  const lines = text?.replace(/^\ufeff/, '').replace(/\r\n?/g, '\n');
  return lines === undefined ? undefined : fingerprintOf(lines.replace(/\n$/, ''));
}

/**
 * Why a copy no longer says what was published, as sentences. A "Replace in Files" reaches into it, and would make an
 * edit look as if it were published. `fingerprints` is the content of its FINGERPRINTS_FILE.
 */
export function damageIn(copy: Folder, fingerprints: Content | undefined, present: Folder): string | undefined {
  const cause = fingerprints === undefined ? flawIn(copy, present) : departureOf(copy, fingerprints);
  return (
    cause &&
    `The copy in ${PUBLISHED_FOLDER} is damaged: ${printable(cause)}. Nothing is compared with it. ` +
      'Restore it, or mark the calculator as published when the platform matches your files.'
  );
}

function departureOf({ calculator }: Folder, fingerprints: Content): string | undefined {
  const listed = listedIn(fingerprints);
  if (!listed) return `${FINGERPRINTS_FILE} cannot be read`;
  const found = new Map(
    [...calculator.given].map(([file, content]) => [file.normalize(), fingerprintOfContent(content)]),
  );
  for (const [file, fingerprint] of found)
    if (listed.has(file) && fingerprint !== listed.get(file))
      return `${file} ${fingerprint ? 'was changed' : 'cannot be read'}`;
  const missing = [...listed.keys()].find((file) => !found.has(file));
  const added = [...found.keys()].find((file) => !listed.has(file));
  return missing === undefined ? added && `${added} was added` : `${missing} is missing`;
}

function listedIn(fingerprints: Content): Map<string, unknown> | undefined {
  try {
    return typeof fingerprints === 'string' ? new Map(Object.entries(JSON.parse(fingerprints.trim()))) : undefined;
  } catch {
    return undefined;
  }
}

/** Of a copy without fingerprints, only so much can be told. */
function flawIn(copy: Folder, present: Folder): string | undefined {
  const { files, tableFiles, formulaNames, calculator } = copy;
  const unreadable = files.find((file) => copy.whyUnreadable(file) !== undefined);
  const missing = tableFiles.find((file) => !files.includes(file));
  if (unreadable) return `${unreadable} cannot be read`;
  if (present.hasSettings && (!calculator.settings || calculator.settings.broken))
    return `calculator.json ${calculator.settings ? 'cannot be read' : 'is missing'}`;
  return missing ? `${missing} is missing` : formulaNames.length === 0 ? 'it holds no formula' : undefined;
}
