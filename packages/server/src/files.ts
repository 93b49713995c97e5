import type { Content } from '@formulascript/language/calculator/calculator.js';
import { quoted } from '@formulascript/language/values/display.js';

/** How the server reads what is not open in the editor. Folders are URIs that end with a slash. */
export interface Files {
  /** The names in a folder; none if it cannot be read. */
  list(folder: string): Promise<{ files: string[]; folders: string[] }>;
  /** A file by its path inside a folder; undefined when there is none. */
  read(folder: string, file: string): Promise<Content | undefined>;
  /** Reports changes in a folder, for editors that do not. Gives the function that stops it. */
  watch?(folder: string, changed: (file: string | undefined) => void): () => void;
}

const MOST_MEGABYTES = 64;
export const MOST_BYTES = MOST_MEGABYTES * 1024 * 1024;

/** Refuses a file by its size, before it is read. */
export function tooLarge(file: string, bytes: number): Content | undefined {
  if (bytes <= MOST_BYTES) return undefined;
  return { unreadable: `${quoted(file)} is past the limit of ${MOST_MEGABYTES} MB for one file.` };
}
