/** Decodes a file that comes in pieces, by the rules for a whole one. */
import { decodeWindows, wideEncodingOf } from './decode.js';
import { decoderFor, titleOfEncoding, UNDECODED, UTF_8, WINDOWS_1252 } from './encodings.js';
import { garbleIn, type Garble } from './garble.js';

/** Words from earlier pieces, among which one foreign name raises no question. */
const REMEMBERED = 20_000;
const BEYOND_ASCII = /[^\0-\x7f]/;

export class PieceDecoder {
  /** Why the text so far cannot be trusted. */
  garble: Pick<Garble, 'cause' | 'choices'> | undefined;
  /** The file is Unicode, but its text was garbled before it was saved. */
  damage: string | undefined;
  /** The text so far has no byte-order mark, and would be the same in any encoding. */
  isAscii = true;
  private readonly wide: TextDecoder | undefined;
  private legacy: ((piece?: Uint8Array) => string) | undefined;
  private held = new Uint8Array();
  private earlier = '';

  /** The first piece must be long enough to show UTF-16. */
  constructor(
    first: Uint8Array,
    private readonly stated?: string,
  ) {
    const wide = wideEncodingOf(first) ?? (stated?.startsWith('utf-16') && first.includes(0) ? stated : undefined);
    this.wide = wide === undefined ? undefined : new TextDecoder(wide, { ignoreBOM: true });
    this.isAscii = !wide;
  }

  /** No piece at all ends the file. */
  read(piece?: Uint8Array): string {
    if (this.wide) return this.wide.decode(piece, { stream: piece !== undefined });
    const bytes = this.wholeLines(piece);
    const unicode = this.legacy ? undefined : asUtf8(bytes);
    if (unicode !== undefined) {
      if (!BEYOND_ASCII.test(unicode)) return unicode;
      if (this.isAscii || unicode.includes('\ufffd')) this.damage ??= garbleIn(unicode, unicode)?.cause;
      this.isAscii = false;
      return unicode;
    }
    if (!this.legacy && !this.isAscii)
      this.garble ??= { cause: 'Only a part of the file is UTF-8. Save all of it in one encoding.', choices: [] };
    this.isAscii = false;
    this.legacy ??= decoderFor(this.stated ?? WINDOWS_1252.label);
    const text = this.legacy(bytes) + (piece ? '' : this.legacy());
    if (BEYOND_ASCII.test(text)) this.garble ??= this.check(bytes, text);
    return text;
  }

  private check(bytes: Uint8Array, text: string): PieceDecoder['garble'] {
    const { stated } = this;
    if (stated === undefined) {
      const all = `${text}\n${this.earlier}`;
      if (this.earlier.length < REMEMBERED)
        this.earlier += `${text
          .split('\n')
          .filter((line) => BEYOND_ASCII.test(line))
          .join('\n')}\n`;
      return garbleIn({ legacy: all }, all);
    }
    if (stated === WINDOWS_1252.label || !UNDECODED.test(text)) return undefined;
    const choices = garbleIn({ legacy: decodeWindows(bytes) }, text, stated)?.choices ?? [];
    return { cause: `It cannot be read as ${titleOfEncoding(stated)}.`, choices };
  }

  /** The last line, or else the last character, may go on in the next piece. */
  private wholeLines(piece: Uint8Array | undefined): Uint8Array {
    const bytes = new Uint8Array(this.held.length + (piece?.length ?? 0));
    bytes.set(this.held);
    bytes.set(piece ?? [], this.held.length);
    const lineEnd = Math.max(bytes.lastIndexOf(10), bytes.lastIndexOf(13)) + 1;
    const lead = bytes.subarray(-3).findLastIndex((byte) => byte >= 0xc0);
    const character = lead >= 0 ? Math.max(0, bytes.length - 3) + lead : bytes.length;
    const whole = piece ? lineEnd || character : bytes.length;
    this.held = bytes.slice(whole);
    return bytes.subarray(0, whole);
  }
}

function asUtf8(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder(UTF_8.label, { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return undefined;
  }
}
