import { sha1 } from '@noble/hashes/legacy.js';
import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';

export type Algorithm = 'SHA-1' | 'SHA-256';

export function hashInHex(algorithm: Algorithm, bytes: Uint8Array): string {
  return bytesToHex(algorithm === 'SHA-1' ? sha1(bytes) : sha256(bytes));
}
