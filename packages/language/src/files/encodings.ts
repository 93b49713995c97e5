/** The encodings that spreadsheets save in, and what ordinary text looks like in each. */
import { decodeWindows } from './decode.js';

export interface KnownEncoding {
  /** What calculator.json and `--encoding` call it. */
  readonly label: string;
  readonly title: string;
  /** For each language, its letters beyond ASCII, commonest first. */
  readonly alphabets?: readonly string[];
  /** For characters of two bytes: the ranges of the everyday ones, each with how many it holds. */
  readonly everyday?: readonly (readonly [from: number, to: number, count: number])[];
  /** Characters that price lists are full of. */
  readonly frequent?: string;
  /** Few programs save in it. */
  readonly isRare?: boolean;
}

const CYRILLIC = ['оаеинтрслвкмдпуяыьгзбчйхжшюцщэфёъ', 'оанівиретскдлумпязьбгчхйцжюшїєщфґ', 'аеиоњљјћђџ'];
const CENTRAL = ['łęąóżśćńź', 'íáéěřýčžšůúňťď', 'áíčýéžšúľťôäňď', 'éáöőóüíúű', 'ăîşţâ', 'čšžćđ'];
const GREEK = ['αοιετνσκπρςυμληάίέόδγωήχθύφβώξζψϊΐ'];
const WESTERN = ['äüöß', 'éèàêçôîâûùë', 'óíáéñúü', 'ãçéáíóõêúâ', 'åäö', 'øåæ', 'àèòùìé'];
const HAN = '品名格量小大中色材料件商金米包和品合本日元台型重号個';

export const ENCODINGS: readonly KnownEncoding[] = [
  {
    label: 'big5',
    title: 'Big5',
    everyday: [[0xa440, 0xc67e, 5400]],
    frequent: `${HAN}價單數號稱項產規類運費區貨額計`,
  },
  {
    label: 'gbk',
    title: 'GBK',
    everyday: [[0xb0a1, 0xd7f9, 3800]],
    frequent: `${HAN}价单数称项产规类运费区货额计个`,
  },
  {
    label: 'shift_jis',
    title: 'Shift-JIS',
    everyday: [
      [0x829f, 0x8396, 300],
      [0x889f, 0x9872, 4000],
    ],
    frequent: `${HAN}価単数円番送地域額計税ー`,
  },
  {
    label: 'euc-kr',
    title: 'EUC-KR',
    everyday: [[0xb0a1, 0xc8fe, 1500]],
    frequent: '품명가격단수량상제목원이지사기리스트대소중금액비용',
  },
  {
    label: 'euc-jp',
    title: 'EUC-JP',
    everyday: [
      [0xa4a1, 0xa5f6, 300],
      [0xb0a1, 0xcfd3, 4000],
    ],
    frequent: `${HAN}価単数円番送地域額計税ー`,
    isRare: true,
  },
  { label: 'windows-1251', title: 'Windows-1251 (Cyrillic)', alphabets: CYRILLIC },
  { label: 'koi8-r', title: 'KOI8-R (Cyrillic)', alphabets: CYRILLIC },
  { label: 'koi8-u', title: 'KOI8-U (Cyrillic)', alphabets: CYRILLIC, isRare: true },
  { label: 'ibm866', title: 'DOS 866 (Cyrillic)', alphabets: CYRILLIC, isRare: true },
  { label: 'iso-8859-5', title: 'ISO 8859-5 (Cyrillic)', alphabets: CYRILLIC, isRare: true },
  { label: 'windows-1250', title: 'Windows-1250 (Central European)', alphabets: CENTRAL },
  { label: 'iso-8859-2', title: 'ISO 8859-2 (Central European)', alphabets: CENTRAL, isRare: true },
  { label: 'windows-1253', title: 'Windows-1253 (Greek)', alphabets: GREEK },
  { label: 'iso-8859-7', title: 'ISO 8859-7 (Greek)', alphabets: GREEK, isRare: true },
  { label: 'windows-1254', title: 'Windows-1254 (Turkish)', alphabets: ['ıüşçğöİâ'] },
  { label: 'windows-1255', title: 'Windows-1255 (Hebrew)', alphabets: ['יוהלרמאתבשנםדעקחכפסןגטצזךףץ'] },
  { label: 'windows-1256', title: 'Windows-1256 (Arabic)', alphabets: ['اليمونرتبةعدسفهكقأحجشطصىخإذضزثغئءظآؤکپچگژ'] },
  { label: 'windows-1257', title: 'Windows-1257 (Baltic)', alphabets: ['ėšųžąįūčę', 'āēīšūņļžķčģ', 'äõüöšž'] },
  {
    label: 'windows-1258',
    title: 'Windows-1258 (Vietnamese)',
    alphabets: ['\u0323ê\u0301ôưà\u0309đá\u0300âơíă\u0303óúùé'],
  },
  {
    label: 'windows-874',
    title: 'Windows-874 (Thai)',
    alphabets: ['านรอกเง่มยล้วัดทสีติะปบคหแพขจืใไุชูโำ็ึ์ผถซศธณษญภฟฉฝฐ๊ฮ'],
  },
  { label: 'macintosh', title: 'Mac Roman', alphabets: WESTERN, isRare: true },
  { label: 'iso-8859-15', title: 'ISO 8859-15 (Western)', alphabets: WESTERN, isRare: true },
];

export const WINDOWS_1252: KnownEncoding = { label: 'windows-1252', title: 'Windows-1252 (Western)' };
export const UTF_8: KnownEncoding = { label: 'utf-8', title: 'UTF-8' };

/** Names in common use that the platform lacks. */
const ALIASES: readonly (readonly [RegExp, string])[] = [
  [/^(cp|ms|windows-?)950$|^big-5$/, 'big5'],
  [/^(cp|ms|windows-?)936$/, 'gbk'],
  [/^(cp|windows-?)932$|^shift ?jis$/, 'shift_jis'],
  [/^(cp|ms)949$|^euckr$/, 'euc-kr'],
  [/^cp874$/, 'windows-874'],
  [/^(cp-|win-?|windows ?)(125\d)$/, 'windows-$2'],
  [/^mac-?roman$/, 'macintosh'],
  [/^latin-(\d)$/, 'latin$1'],
  [/^utf16/, 'utf-16'],
];

/** The platform's own label for an encoding; undefined if it has none by this name. */
export function encodingNamed(name: string): string | undefined {
  const label = ALIASES.reduce((each, [alias, meant]) => each.replace(alias, meant), name.trim().toLowerCase());
  try {
    return new TextDecoder(label).encoding;
  } catch {
    return undefined;
  }
}

export function titleOfEncoding(label: string): string {
  return [...ENCODINGS, WINDOWS_1252, UTF_8].find((each) => each.label === label)?.title ?? label;
}

/** Decodes a file that comes in pieces; no piece at all ends it. */
export function decoderFor(label: string): (piece?: Uint8Array) => string {
  if (label === WINDOWS_1252.label) return (piece) => (piece ? decodeWindows(piece) : '');
  // Browsers read the one as the other, and Node must agree with them.
  const decoder = new TextDecoder(label === 'gbk' ? 'gb18030' : label);
  return (piece) => decoder.decode(piece, { stream: piece !== undefined });
}

export function decodeAs(label: string, bytes: Uint8Array): string {
  const decode = decoderFor(label);
  return decode(bytes) + decode();
}

/** What decoders leave for bytes that their encoding does not have. */
export const UNDECODED = /[\ufffd\x80-\x9f\ue000-\uf8ff]/;
