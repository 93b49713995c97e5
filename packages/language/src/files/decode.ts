/** What Windows-1252 has at 0x80 to 0x9f. Some versions of Node decode that encoding as Latin-1, which lacks the €. */
const WINDOWS_EXTRAS = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** The text of a file that is in no Unicode encoding, read as Windows-1252. That keeps every byte for another reading. */
export interface LegacyText {
  readonly legacy: string;
}

export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';

/** The encoding that the first bytes of a file show. Whether it is UTF-8 or Windows-1252 shows only in the whole. */
export function wideEncodingOf(bytes: Uint8Array): Encoding | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const head = bytes.subarray(0, 512);
  if (binaryKindOf(decodeWindows(head))) return undefined;
  // Without a byte-order mark, the zero half of each plain character gives UTF-16 away.
  const zerosAt = (parity: number): number => head.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  // A text in another script has few of those, but some line ends in one.
  const endsLine = (zero: number): boolean =>
    head.some(
      (byte, at) => at % 2 === zero && byte === 0 && head[at + 2] === 0 && head[(at + 2) ^ 1] === 10 && head[at ^ 1],
    );
  if (zerosAt(1) > head.length / 8) return 'utf-16le';
  if (zerosAt(0) > head.length / 8) return 'utf-16be';
  return endsLine(1) ? 'utf-16le' : endsLine(0) ? 'utf-16be' : undefined;
}

/** What a file is, if its start shows that it is no text. */
export function binaryKindOf(head: string): 'workbook' | 'PDF file' | 'packed file' | undefined {
  if (head.startsWith('PK\x03\x04') || head.startsWith('ÐÏ\x11à')) return 'workbook';
  return head.startsWith('%PDF-') ? 'PDF file' : head.startsWith('\x1f‹') ? 'packed file' : undefined;
}

export function decodeWindows(bytes: Uint8Array): string {
  const units = new Uint16Array(bytes).map((byte) =>
    byte >= 0x80 && byte < 0xa0 ? WINDOWS_EXTRAS.charCodeAt(byte - 0x80) : byte,
  );
  return new TextDecoder('utf-16le').decode(units);
}

/** The text of a file as people save it, without its byte-order mark. */
export function decode(bytes: Uint8Array): { text: string; encoding: Encoding } {
  const encoding = wideEncodingOf(bytes) ?? 'utf-8';
  try {
    return { text: new TextDecoder(encoding, { fatal: encoding === 'utf-8' }).decode(bytes), encoding };
  } catch {
    return { text: decodeWindows(bytes), encoding: 'windows-1252' };
  }
}

/** The same, in a form that can still be read in the encoding that calculator.json gives. */
export function contentOf(bytes: Uint8Array): string | LegacyText {
  const { text, encoding } = decode(bytes);
  return encoding === 'windows-1252' ? { legacy: text } : text;
}

/** The reverse of `decodeWindows`. */
export function encodeWindows(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    bytes[at] = code < 0x100 ? code : 0x80 + WINDOWS_EXTRAS.indexOf(text.charAt(at));
  }
  return bytes;
}

/** A text in the encoding of an earlier version of its file, with the same byte-order mark; undefined if it cannot be. */
export function encodeLike(original: Uint8Array, text: string): Uint8Array | undefined {
  const { encoding } = decode(original);
  const first = new TextDecoder(encoding === 'windows-1252' ? 'utf-8' : encoding, { ignoreBOM: true });
  const marked = encoding !== 'windows-1252' && first.decode(original.subarray(0, 4)).startsWith('\ufeff');
  const bytes = encode(marked ? `\ufeff${text}` : text, encoding);
  return decode(bytes).text === text ? bytes : undefined;
}

function encode(text: string, encoding: Encoding): Uint8Array {
  if (encoding === 'utf-8') return new TextEncoder().encode(text);
  if (encoding === 'windows-1252') return encodeWindows(text);
  const view = new DataView(new ArrayBuffer(text.length * 2));
  for (let at = 0; at < text.length; at++) view.setUint16(at * 2, text.charCodeAt(at), encoding === 'utf-16le');
  return new Uint8Array(view.buffer);
}
