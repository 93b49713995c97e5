import { quoted } from '../values/display.js';

const MOST_MEGABYTES = 64;
export const MOST_BYTES = MOST_MEGABYTES * 1024 * 1024;

/** Refuses a file by its size, before it is read. */
export function tooLarge(file: string, bytes: number): { readonly unreadable: string } | undefined {
  if (bytes <= MOST_BYTES) return undefined;
  return { unreadable: `${quoted(file)} is past the limit of ${MOST_MEGABYTES} MB for one file.` };
}
