/** Refuses what is no workbook, or is past the limits, before the work of reading it begins. */

import { refuse } from '../refusal.js';

export const MOST_BYTES = 64 * 1024 * 1024;
export const MOST_CELLS = 500_000;
export const MOST_FORMULAS = 100_000;
const MOST_PARTS = 5_000;

export const DAMAGED = 'This workbook is damaged. Open it in Excel, and save it again as .xlsx.';
const UNUSUAL = 'This workbook is packed in a way that cannot be read. Open it in Excel, and save it again as .xlsx.';
const TOO_LARGE = 'This workbook is past the limit of 64 MB, unpacked. Save a copy with only the sheets that you need.';

interface Part {
  readonly size: number;
  readonly packed: Uint8Array | undefined;
}

const startsWith = (bytes: Uint8Array, ...start: number[]): boolean => start.every((byte, at) => bytes[at] === byte);

/** Both kinds are compound files, and a locked workbook has a stream of this name. */
function whyCompound(bytes: Uint8Array): string {
  return new TextDecoder('utf-16le').decode(bytes).includes('EncryptedPackage')
    ? 'This workbook is locked with a password. Open it in Excel, and save a copy without one.'
    : 'This is an old .xls workbook. Open it in Excel, and save it as .xlsx.';
}

/** The zip library tells no offsets and unpacks without a bound, so the directory is read here. */
function partsOf(bytes: Uint8Array): Part[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const [short, long] = [(at: number) => view.getUint16(at, true), (at: number) => view.getUint32(at, true)];
  let end = bytes.length - 22;
  while (long(end) !== 0x06054b50) end--;
  if (short(end + 10) > MOST_PARTS)
    refuse('This workbook is past the limit of 5,000 parts, such as sheets and pictures.');
  const parts: Part[] = [];
  for (let at = long(end + 16); long(at) === 0x02014b50; at += 46 + short(at + 28) + short(at + 30) + short(at + 32)) {
    if (short(at + 8) & 1) refuse('This file is locked with a password. Save a copy without one.');
    // The ZIP64 form keeps the sizes elsewhere, where the zip library does not look.
    if (long(at + 24) === 0xffffffff) refuse(UNUSUAL);
    const header = long(at + 42);
    const start = header + 30 + short(header + 26) + short(header + 28);
    const packed = short(at + 10) === 8 ? bytes.subarray(start, start + long(at + 20)) : undefined;
    parts.push({ size: long(at + 24), packed });
  }
  return parts.length === short(end + 10) ? parts : refuse(DAMAGED);
}

/** A part may unpack to far more than it says. */
async function holdToSize({ size, packed }: Part): Promise<void> {
  if (!packed?.length) return;
  const reader = new Blob([packed.slice()]).stream().pipeThrough(new DecompressionStream('deflate-raw')).getReader();
  let count = 0;
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    count += chunk.value.length;
    if (count <= size) continue;
    await reader.cancel();
    refuse(DAMAGED);
  }
}

/** Throws a refusal, or for a damaged archive any error. */
export async function checkArchive(bytes: Uint8Array): Promise<void> {
  if (bytes.length > MOST_BYTES) refuse(TOO_LARGE);
  if (startsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0)) refuse(whyCompound(bytes));
  if (!startsWith(bytes, 0x50, 0x4b)) refuse('This is not an Excel workbook. Open it in Excel, and save it as .xlsx.');
  const parts = partsOf(bytes);
  if (parts.reduce((sum, { size }) => sum + size, 0) > MOST_BYTES) refuse(TOO_LARGE);
  for (const part of parts) await holdToSize(part);
}
