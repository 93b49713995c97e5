import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';

/** Stands for a text that is too long to keep. It starts with the length, which is quicker to compare. */
export function fingerprintOf(text: string): string {
  return `${text.length} ${bytesToHex(sha256(utf8ToBytes(text)).subarray(0, 16))}`;
}

/** Gives `fingerprintOf` for the texts of named things, and works it out only for one that has changed. */
export function fingerprinter(): (name: string, text: string) => string {
  const known = new Map<string, { text: string; fingerprint: string }>();
  return (name, text) => {
    let last = known.get(name);
    if (last?.text !== text) known.set(name, (last = { text, fingerprint: fingerprintOf(text) }));
    return last.fingerprint;
  };
}
