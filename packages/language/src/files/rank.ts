/** Orders the encodings that a file could be in, by how likely its text is in each. This only orders a question's answers. */
import { decodeAs, ENCODINGS, UNDECODED, type KnownEncoding } from './encodings.js';

/** Each cost is about the logarithm of the odds against. */
const COST = { sign: 8, stranger: 12, rareCharacter: 15, frequentCharacter: 5, misplaced: 6, rareEncoding: 3 };
/** A reading that costs this much more than the likeliest is not worth a line in a menu. */
const HOPELESS = 25;
const USUAL_SIGN = /[€№°×²³®™«»“”„’–—…₪฿،\xa0\u3000-\u301f\uff01-\uff5e]/;
/** A capital inside a word, another script against a Latin letter, and a letter that only ends words elsewhere. */
const MISPLACED =
  /\p{Ll}(?=[^\0-\x7f])\p{Lu}|[^\0-\x7f](?<=\p{Ll})\p{Lu}|[a-zA-Z][\u0370-\u0e7f]|[\u0370-\u0e7f][a-zA-Z]|[ςםןךףץةى]\p{L}|(?<![\p{L}\p{M}])[\p{M}ьыъйة]|[\xc0-\u024f](?=[\xc0-\u024f]{2})|[מנכפצσ](?!\p{L})|[ะาำ]\p{M}|[เแโใไ](?![ก-ฮ])/gu;

function alphabetCost(text: string, alphabet: string): number {
  let cost = 0;
  for (const [character] of text.matchAll(/[^\0-\x7f]/g)) {
    const rank = Math.max(alphabet.indexOf(character), alphabet.indexOf(character.toLowerCase()));
    const capital = character === character.toLowerCase() ? 0 : 0.7;
    if (rank >= 0) cost += 2.2 + rank / 11 + capital;
    else cost += USUAL_SIGN.test(character) ? COST.sign : COST.stranger;
  }
  return cost + COST.misplaced * (text.match(MISPLACED)?.length ?? 0);
}

function wideCost(bytes: Uint8Array, { label, everyday = [], frequent = '' }: KnownEncoding): number {
  let cost = 0;
  for (let at = 0; at < bytes.length; at++) {
    const [lead, trail] = [bytes[at] as number, bytes[at + 1] ?? 0];
    if (lead < 0x80) continue;
    // Shift-JIS has narrow katakana of one byte.
    if (label === 'shift_jis' && lead >= 0xa1 && lead <= 0xdf) {
      cost += 5;
      continue;
    }
    const [character, code] = [decodeAs(label, bytes.subarray(at, at + 2)), lead * 256 + trail];
    const [, , count] = everyday.find(([from, to]) => from <= code && code <= to) ?? [];
    if (frequent.includes(character)) cost += COST.frequentCharacter;
    else if (count && (trail >= 0xa1 || label === 'big5' || label === 'shift_jis')) cost += Math.log(count);
    else cost += USUAL_SIGN.test(character) ? COST.sign : COST.rareCharacter;
    // The other readings pay nothing for a second byte that is ASCII.
    if (trail < 0x80) cost -= 3;
    at++;
  }
  return cost;
}

function costOf(bytes: Uint8Array, text: string, encoding: KnownEncoding): number {
  const { alphabets, isRare } = encoding;
  const cost = alphabets ? Math.min(...alphabets.map((each) => alphabetCost(text, each))) : wideCost(bytes, encoding);
  return cost + (isRare ? COST.rareEncoding : 0);
}

/** The encodings that have all of some bytes, likeliest first. Of those that read them alike, only the first. */
export function rankEncodings(bytes: Uint8Array): { readonly encoding: KnownEncoding; readonly text: string }[] {
  const readings = ENCODINGS.map((encoding) => ({ encoding, text: decodeAs(encoding.label, bytes) }))
    .filter(({ text }) => !UNDECODED.test(text))
    .map((reading) => ({ ...reading, cost: costOf(bytes, reading.text, reading.encoding) }))
    .sort((a, b) => a.cost - b.cost);
  const limit = (readings[0]?.cost ?? 0) * 1.25 + HOPELESS;
  return readings.filter(
    ({ text, cost }, index) => cost < limit && readings.findIndex((other) => other.text === text) === index,
  );
}
