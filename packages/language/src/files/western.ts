/** Whether text that was read as Windows-1252 is spelt like a Western language. Any bytes can be read that way. */
import type { Span } from '../syntax/tree.js';

const VOWEL = '[aeiouyà-æè-ïò-öø-ý]';

/** Signs where they belong, which are taken out before a word's letters are looked at. */
const SIGNS_IN_PLACE = new RegExp(
  [
    '(?<=\\d|(?:\\b|\\d)(?:[cdkm]?m|ft|in|yd))[²³]',
    '(?<=[a-z]{3})²$',
    '(?<=\\d|\\bn|^)[ºª](?=$|\\d)',
    '^[¿¡](?=\\p{L})',
    '(?<=^|\\d)[£¥¢§±¼½¾‰·](?=$|\\d|”)”?',
    '(?<=^|\\d)[×÷](?=$|\\d)',
    '(?<=\\w)[×·´](?=\\w)',
    '(?<=^|\\d)µ(?=[a-z]{0,3}$)',
    '(?<=^|\\d)ø(?=$|\\d)',
    '(?<=^|\\d|\\bn)°(?=[cfk]?$|\\d)',
    '(?<=^|[\\wß-ü])[®™©†»”“’‘…•–—€](?=$)',
    '^[«„“‘‚”•–—€©…](?=\\w|[ß-ü].|à$)',
    '(?<=[\\wß-ü])[’–—…](?=[\\wß-ü])',
    '(?<=\\d)[”€](?=\\w)',
  ].join('|'),
  'gu',
);

/** Spellings that come of another language's letters at the same bytes, such as `è` for `č` and `ý` for `ı`. */
const MISSPELT = new RegExp(
  [
    '[^\\wßà-öø-ÿœšž]',
    '[^\\w]{3}',
    '^[^\\w]{2}$(?<!çà|þú|þá)',
    '^[^\\wàáåéèíóöø]$',
    `è(?![b-df-hj-np-tv-zç]{1,3}[eè]|s?$|que|nci|ria|tic)|[aeo]è(?![lmt]e|s?$)|^kè$|(?<![qg])uè$|(?<!p)iè$|[íá].*è`,
    'ì(?!$)|(?<![dlsr])ì',
    'ù(?!$)|(?<!^o|i|mis|[bgnlrt])ù',
    `${VOWEL}ø|ø(?!e[nrt]?$|y)${VOWEL}|ø.*[íá]|[íá].*ø`,
    `${VOWEL}æ|æ(?!e[rnt]|[øå])${VOWEL}|iæ`,
    `ñ(?!${VOWEL})`,
    'ã(?![oei]|s?$)|(?<!ç|^l|nh|m|^f|el)ãs?$',
    'õ(?!e)',
    '[aeo]ò|[íá].*ò',
    '(?<![aeiou])ë',
    'â[jkz]',
    '(?<!o)û(?!r(e|s|$)|t|l|ch|n|m|$)|(?<![odr])û$',
    'œ(?![uidns])',
    'ê(?![tnmlpvrqsx]|ch|$)|[jkwz]r?ê|(?<!c|qu|v|b|l|t)ê$',
    'ç(?![aouãõàâôûúóá]|$)',
    'î(?![tnlcm])',
    'ÿ(?![es])',
    '^ß',
    `(?<!^|${VOWEL})[šž](?!${VOWEL})`,
    '[ýðþ]',
  ].join('|'),
  'u',
);

/** Turkish and Czech look much like it in Windows-1252, but each has other letters beside these. */
function isIcelandic(words: readonly string[]): boolean {
  const all = words.join(' ').toLowerCase();
  return /[áíóúæ]/.test(all) && /[aeiouráéíóúöæ]ð|(^| )þ/.test(all) && !/[^\w áéíóúýþæöðø°²³€]|(^| )ð/.test(all);
}

function isOdd(word: string, icelandic: boolean): boolean {
  const parts = word.toLowerCase().replace(SIGNS_IN_PLACE, ' ').split(' ');
  const spelt = (part: string): string => (icelandic ? part.replace(/[ýðþ]/g, 'r') : part);
  return (
    /\p{Ll}[À-ÖÙ-ÞŠŒŽŸ]|[À-Þ]{2}\p{Ll}|[À-Þ][A-Z]\p{Ll}/u.test(word.replace(/[ßµ×]/g, ' ')) ||
    parts.some((part) => /[^ -~]/.test(part) && MISSPELT.test(spelt(part)))
  );
}

/** Enough to tell the language by. */
const MOST_WORDS = 2000;
const LONGEST_WORD = 40;
/** A long list may name a few foreign brands. */
const ODD_SHARE = 0.04;

/** The different words that hold more than ASCII, each with where it first stands. */
export function accentedWords(text: string): Map<string, Span> {
  const words = new Map<string, Span>();
  const next = /[^\0-\x7f\xa0\xad]/g;
  const isPart = (at: number): boolean => /[^\0-/:-@[-`{-\x7f\xa0\xad]/.test(text.charAt(at));
  for (let found; words.size < MOST_WORDS && (found = next.exec(text));) {
    let [start, end] = [found.index, found.index + 1];
    while (found.index - start < LONGEST_WORD && isPart(start - 1)) start--;
    while (end - found.index < LONGEST_WORD && isPart(end)) end++;
    const word = text.slice(start, end);
    if (!words.has(word)) words.set(word, { start, end });
    next.lastIndex = end;
  }
  return words;
}

/** The first word that no Western language would have, unless there are too few of those to matter. */
export function firstOddWord(text: string): Span | undefined {
  const words = accentedWords(text);
  const icelandic = isIcelandic([...words.keys()]);
  const odd = [...words].filter(([word]) => isOdd(word, icelandic));
  // One word of UTF-8 is enough, as no brand is spelt like that.
  const [, span] =
    odd.length > words.size * ODD_SHARE ? (odd[0] ?? []) : (odd.find(([word]) => /\w[ÂÃ]\W/.test(word)) ?? []);
  return span;
}
