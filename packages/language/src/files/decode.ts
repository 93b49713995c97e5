/** What Windows-1252 has at 0x80 to 0x9f. Some versions of Node decode that encoding as Latin-1, which lacks the €. */
const WINDOWS_EXTRAS = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';

/** The encoding that the first bytes of a file show. Whether it is UTF-8 or Windows-1252 shows only in the whole. */
export function wideEncodingOf(bytes: Uint8Array): Encoding | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  // Without a byte-order mark, the zero half of each plain character gives UTF-16 away.
  const head = bytes.subarray(0, 512);
  const zerosAt = (parity: number): number => head.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  if (zerosAt(1) > head.length / 8) return 'utf-16le';
  return zerosAt(0) > head.length / 8 ? 'utf-16be' : undefined;
}

export function decodeWindows(bytes: Uint8Array): string {
  const units = Uint16Array.from(bytes, (byte) =>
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
  if (encoding === 'windows-1252') {
    return Uint8Array.from(text, (character) => {
      const extra = WINDOWS_EXTRAS.indexOf(character);
      return extra < 0 ? character.charCodeAt(0) : 0x80 + extra;
    });
  }
  const view = new DataView(new ArrayBuffer(text.length * 2));
  for (let at = 0; at < text.length; at++) view.setUint16(at * 2, text.charCodeAt(at), encoding === 'utf-16le');
  return new Uint8Array(view.buffer);
}

/** Decodes a file that comes in pieces. The first must be long enough to show UTF-16; no piece at all ends the file. */
export function pieceDecoder(first: Uint8Array): (piece?: Uint8Array) => string {
  const wide = wideEncodingOf(first);
  const decoder = new TextDecoder(wide ?? 'utf-8', { fatal: !wide, ignoreBOM: true });
  if (wide) return (piece) => decoder.decode(piece, { stream: piece !== undefined });
  let held = new Uint8Array();
  let isWindows = false;
  return (piece) => {
    const bytes = new Uint8Array(held.length + (piece?.length ?? 0));
    bytes.set(held);
    bytes.set(piece ?? [], held.length);
    // The last character may go on in the next piece.
    const lead = bytes.subarray(-3).findLastIndex((byte) => byte >= 0xc0);
    const whole = piece && lead >= 0 ? Math.max(0, bytes.length - 3) + lead : bytes.length;
    held = bytes.slice(whole);
    try {
      if (!isWindows) return decoder.decode(bytes.subarray(0, whole));
    } catch {
      isWindows = true;
    }
    return decodeWindows(bytes.subarray(0, whole));
  };
}
