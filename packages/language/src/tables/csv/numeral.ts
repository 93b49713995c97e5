import { Num } from '../../values/number.js';

/** What a cell means in each of two notations; undefined in one that does not allow it. */
export type Readings<T> = readonly [T | undefined, T | undefined];

export interface Numeral {
  /** With a decimal point, and with a decimal comma. */
  readonly readings: Readings<Num>;
  /** A currency or `%`; empty when it has none. */
  readonly unit: string;
}

const CODES = (
  'USD EUR GBP CHF CAD AUD NZD JPY CNY RMB INR SEK NOK DKK PLN CZK HUF RON BRL MXN ZAR SGD HKD TWD NTD KRW THB MYR ' +
  'RUB UAH TRY ILS AED SAR IDR VND PHP PKR NGN KES EGP ARS CLP COP BGN RSD ISK'
).replaceAll(' ', '|');
/** A cent sign is left out, as 50¢ is not 50. A code needs a space or cents, as EUR100 may be an article. */
const SIGN = '[A-Z]{0,2}(?!¢)\\p{Sc}';
const WORD = `(?:${CODES}|[Ee]uros?|[Kk]r\\.?|zł|Kč|Fr\\.|Ft|lei|TL|R[sp]\\.?|đ|р(?:уб)?\\.?|ر\\.س|грн\\.?|лв\\.?|[元円원]|บาท)`;
/** RM 12 may be an article too. Japanese files have the yen sign where others have a backslash. */
const PREFIX = `${SIGN}|${WORD}(?= )|R[sp]\\.?|(?:${CODES}|RM)(?= ?[\\d, ]+\\.\\d\\d$)|\\\\(?=[1-9])|%`;
const SHAPE = new RegExp(
  `^([+-]?) ?(${PREFIX})? ?([+-]?)([\\d.,](?:[\\d.,' ]*\\d)?)([.,:/]--?)?([eE][+-]?\\d{1,3})? ?(${SIGN}|${WORD}|%)?(-?)$`,
  'u',
);
/** Groups are of three digits, or in India of two before the last three. */
const WITH_POINT = /^(?:\d*|[1-9]\d{0,2}([,' ])\d{3}(?:\1\d{3})*|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.\d+)?$/;
const WITH_COMMA = /^(?:\d*|[1-9]\d{0,2}([.' ])\d{3}(?:\1\d{3})*)(?:,\d+)?$/;
const WHOLE = /^-?\d{1,15}$/;
/** The usual price, whose point cannot be a thousands separator. */
const POINT_ONLY = /^[-$€£]?\d{1,13}\.\d\d?$/;
/** Accounts write what is negative in brackets, with its currency inside or outside, and in Japan after a triangle. */
const NEGATED = /^([A-Z]{0,2}\p{Sc} ?)?\(([^()]+)\)( ?[%\p{Sc}])?$|^[▲△](.+)$/u;
const LONGEST = 400;

/** A number as people and spreadsheets write one: `$1,250.50`, `1.250,50 €`, `(3.50)`, `12%`, `1.2E+03`. */
export function readNumeral(cell: string): Numeral | undefined {
  if (WHOLE.test(cell)) {
    const value = Num.of(Number(cell) + 0);
    return { readings: [value, value], unit: '' };
  }
  if (POINT_ONLY.test(cell)) {
    const unit = '$€£'.includes(cell.charAt(0)) ? cell.charAt(0) : '';
    return { readings: [Num.of(Number(cell.slice(unit.length))), undefined], unit };
  }
  if (cell.length > LONGEST) return undefined;
  // A spreadsheet's accounting format pads the currency sign.
  const plain = (/[^ -~]/.test(cell) ? plainCharacters(cell) : cell).replace(/(?<=\p{Sc}) {2,}/u, ' ');
  const negated = NEGATED.exec(plain);
  const found = SHAPE.exec(negated ? negated.slice(1).join('').trim() : plain);
  if (!found) return undefined;
  const [, before = '', prefix = '', inner = '', digits = '', noCents, exponent = '', suffix = '', behind = ''] = found;
  const sign = (negated ? '-' : '') + before + inner + behind;
  // 12E3 is more often a code than a number; a spreadsheet writes 1.2E+04.
  if (sign.length > 1 || (prefix && suffix) || (exponent && !/[.,+-]/.test(digits + exponent))) return undefined;
  const power = Number(exponent.slice(1)) - ((prefix || suffix) === '%' ? 2 : 0);
  if (digits.length + power > 300) return undefined;
  const parse = (bare: string): Num | undefined => Num.parse(sign + bare + (power === 0 ? '' : `e${power}`));
  const point = WITH_POINT.test(digits) ? parse(digits.replace(/[,' ]/g, '')) : undefined;
  const comma = WITH_COMMA.test(digits) ? parse(digits.replace(/[.' ]/g, '').replace(',', '.')) : undefined;
  if (!point && !comma) return undefined;
  const unit = prefix || suffix;
  // In 1.250,- the dash stands for the cents, so the mark before it is the decimal one.
  if (point && comma && noCents && /^[.,]/.test(noCents) && /[.,]/.test(digits) && !digits.includes(noCents.charAt(0)))
    return { readings: noCents.startsWith('.') ? [point, undefined] : [undefined, comma], unit };
  return { readings: [point, /[.,]/.test(digits) ? comma : point], unit };
}

/** Unicode's own folding would go too far: it makes 102 of 10². */
function plainCharacters(cell: string): string {
  return cell
    .replace(/[\uff01-\uff5e]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - 0xfee0))
    .replace(/[\u0660-\u0669\u06f0-\u06f9]/g, (digit) => String(digit.charCodeAt(0) % 16))
    .replace(/[\u0966-\u096f]/g, (digit) => String(digit.charCodeAt(0) - 0x966))
    .replace(/[\u0e50-\u0e59]/g, (digit) => String(digit.charCodeAt(0) % 16))
    .replaceAll('\u066b', '.')
    .replaceAll('\u066c', ' ')
    .replace(/[\u200b-\u200f\u202a-\u202e\u2066-\u2069]/g, '')
    .replace(/\s/g, ' ')
    .replace(/[−–—‐‑]/g, '-')
    .replace(/[’´]/g, "'");
}

/** Digits that would lose something as a number: a leading zero, or more of them than a number keeps. */
export function isCode(cell: string): boolean {
  return /^(0\d+|\d{29,})$/.test(cell);
}

/** Why a number does not go with the unit that its column has. */
export function unitError({ unit, readings }: Numeral, usual: string): string | undefined {
  if (unit === usual || usual === '') return undefined;
  if (unit !== '') return `is in ${unit}, but its column is in ${usual}. Use one unit in a column.`;
  if (usual !== '%' || (readings[0] ?? readings[1])?.isZero()) return undefined;
  return 'has no % sign, but others in its column do. Write them all alike.';
}
