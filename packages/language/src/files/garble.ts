/** Text that was read in the wrong encoding: where that shows, and how else it could be read. */
import type { Span } from '../syntax/tree.js';
import { printable, quoted, shorten } from '../values/display.js';
import { encodeWindows, type LegacyText } from './decode.js';
import { decodeAs, ENCODINGS, titleOfEncoding, UNDECODED, UTF_8, WINDOWS_1252 } from './encodings.js';
import { rankEncodings } from './rank.js';
import { accentedWords, firstOddWord } from './western.js';

export interface EncodingChoice {
  readonly label: string;
  readonly title: string;
  /** A few words of the file, read that way. */
  readonly sample: string;
}

export interface Garble extends Span {
  /** What is wrong, as sentences. Without choices, they also say what to do. */
  readonly cause: string;
  /** Likeliest first. */
  readonly choices: readonly EncodingChoice[];
}

const MOST_CHOICES = 4;
const SAMPLE_BYTES = 4000;
/** What Windows-1252 has at 0x80 to 0xbf, where the later bytes of a character of UTF-8 lie. */
const LATER = '[\\x80-\\xbf€‚ƒ„…†‡ˆ‰Š‹ŒŽ‘’“”•–—˜™š›œžŸ]';
const BEYOND_WINDOWS = new RegExp(`(?!${LATER})[^\\0-\\xff]`);
const UTF_8_AS_WINDOWS = new RegExp(`[ÂÃ]${LATER}|[à-ï]${LATER}{2}|[ÄÅ]${LATER}[a-z]|(?:[Î-Ñ×-Û]${LATER}){2}`);
const MAIL_ENCODING = 'This is Japanese in the encoding of e-mail, ISO-2022-JP. Save the file as UTF-8.';
const LOST =
  'Letters are lost here, as the file was opened in the wrong encoding. Do not save it like this. ' +
  'In the editor, use "Reopen with Encoding"; if it was saved already, get the original again.';

/** A file's text in the encoding stated for it, if any. A file that is plainly Unicode is read as that. */
export function decodedAs(content: string | LegacyText, stated?: string): string {
  const text = typeof content === 'string' ? content : content.legacy;
  const isUndecoded = stated !== undefined && (typeof content !== 'string' || convertedWrongly(text));
  return isUndecoded ? decodeAs(stated, encodeWindows(text)) : text;
}

/** With offsets in `text`, which is what `decodedAs` gives. */
export function garbleIn(content: string | LegacyText, text: string, stated?: string): Garble | undefined {
  const undecoded = typeof content !== 'string' ? content.legacy : convertedWrongly(content) ? content : undefined;
  const at = (index: number): Span => ({ start: index, end: index + 1 });
  if (undecoded === undefined) {
    const shifted = text.indexOf('\x1b$B');
    if (shifted >= 0) return { ...at(shifted), cause: MAIL_ENCODING, choices: [] };
    const lost = text.indexOf('\ufffd');
    return lost < 0 ? undefined : { ...at(lost), cause: LOST, choices: [] };
  }
  if (stated !== undefined) {
    const unfit = stated === WINDOWS_1252.label ? -1 : text.search(UNDECODED);
    if (unfit < 0) return undefined;
    const choices = choicesFor(undecoded).filter(({ label }) => label !== stated);
    return { ...at(unfit), cause: `This cannot be read as ${titleOfEncoding(stated)}.`, choices };
  }
  const found = firstOddWord(text);
  if (!found) return undefined;
  // Signs of ASCII may be halves of its characters, so it runs on to the end of the cell or the text.
  const [before, after] = [
    text.slice(Math.max(0, found.start - 20), found.start),
    text.slice(found.end, found.end + 20),
  ];
  const odd = {
    start: found.start - (/[^\s,;"'(]*$/.exec(before)?.[0].length ?? 0),
    end: found.end + (/^[^\s,;"')]*/.exec(after)?.[0].length ?? 0),
  };
  const word = `${quoted(text.slice(odd.start, odd.end))} looks garbled.`;
  if (typeof content !== 'string' && isPartlyUtf8(text))
    return { ...odd, cause: `${word} Only a part of the file is UTF-8. Save all of it in one encoding.`, choices: [] };
  const why =
    typeof content === 'string' ? 'was once opened in the wrong encoding' : 'does not say what its encoding is';
  return { ...odd, cause: `${word} The file ${why}.`, choices: choicesFor(text) };
}

/** Whether an editor's text is this file as it was saved, in whichever encoding the editor took it to be. */
export function isViewOf(text: string, { legacy }: LegacyText): boolean {
  // Decoders differ in how many signs they leave for what they cannot read.
  const plain = (each: string): string => each.replace(/\r\n?/g, '\n').replace(/\ufffd+/g, '\ufffd');
  const [wanted, bytes] = [plain(text), encodeWindows(legacy)];
  const start = bytes.subarray(0, SAMPLE_BYTES);
  return (text.includes('\ufffd') ? [UTF_8] : [WINDOWS_1252, ...ENCODINGS]).some(
    ({ label }) =>
      wanted.startsWith(plain(decodeAs(label, start)).slice(0, -2)) && plain(decodeAs(label, bytes)) === wanted,
  );
}

/** Unicode that holds another encoding's bytes, as saving a garbled file leaves it. Only what is blatant counts. */
function convertedWrongly(text: string): boolean {
  if (!/[\xc0-\xff]/.test(text) || BEYOND_WINDOWS.test(text)) return false;
  if (UTF_8_AS_WINDOWS.test(text) && isUtf8(text)) return true;
  const words = [...accentedWords(text).keys()];
  const isAlphabet = (word: string): boolean => /^(?:[ß-ïñ-öø-ýœ\w]+|[À-ÏÑ-ÖØ-ÝŒß\w]+)$/.test(word);
  const blatant = words.filter((word) => /[^\0-\x7f¼½¾×”“…–—•]{4}/.test(word) && !isAlphabet(word));
  return blatant.length >= 2 && blatant.length * 5 >= words.length && firstOddWord(text) !== undefined;
}

function isUtf8(undecoded: string): boolean {
  return !decodeAs(UTF_8.label, encodeWindows(undecoded)).includes('\ufffd');
}

function isPartlyUtf8(undecoded: string): boolean {
  if (undecoded.startsWith('ï»¿') || new RegExp(`[A-Za-z]Ã${LATER}[a-z\\s,;]`).test(undecoded)) return true;
  const text = decodeAs(UTF_8.label, sampleOf(undecoded));
  const [read, unread] = [/[^\0-\x7f\ufffd]/g, /\ufffd/g].map((each) => text.match(each)?.length ?? 0) as [
    number,
    number,
  ];
  return read >= 6 && read > unread;
}

/** The first cells that hold more than ASCII, a line each. No encoding has these separators inside a character. */
function sampleOf(undecoded: string): Uint8Array {
  const cells = new Set<string>();
  let length = 0;
  for (const [cell] of undecoded.matchAll(/[^,;\t\r\n"]+/g)) {
    if (cells.has(cell) || !/[^\0-\x7f]/.test(cell)) continue;
    cells.add(cell);
    if ((length += cell.length) > SAMPLE_BYTES) break;
  }
  return encodeWindows([...cells].join('\n'));
}

function choicesFor(undecoded: string): EncodingChoice[] {
  const bytes = sampleOf(undecoded);
  const kept = { encoding: WINDOWS_1252, text: decodeAs(WINDOWS_1252.label, bytes) };
  const others = isUtf8(undecoded)
    ? [{ encoding: UTF_8, text: decodeAs(UTF_8.label, bytes) }]
    : rankEncodings(bytes).filter(({ text }) => text !== kept.text);
  const readings = [...others.slice(0, MOST_CHOICES), kept];
  // The cells to show are those that the likeliest reading changes, below the header if there are enough.
  const [before, after] = [kept.text.split('\n'), readings[0]?.text.split('\n') ?? []];
  const changed = [...before.keys()].filter((index) => before[index] !== after[index]);
  const header = sampleOf(/^.*/.exec(undecoded)?.[0] ?? '');
  const inHeader = header.length === 0 ? 0 : header.filter((byte) => byte === 10).length + 1;
  const below = changed.filter((index) => index >= inHeader);
  const shown = (below.length > 0 ? below : changed.length > 0 ? changed : [0]).slice(0, 2);
  return readings.map(({ encoding: { label, title }, text }) => {
    const cells = text.split('\n');
    return {
      label,
      title,
      sample: shown.map((index) => printable(shorten(cells[index]?.trim() ?? '', 24))).join(', '),
    };
  });
}
