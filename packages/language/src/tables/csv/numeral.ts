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
  'RUB UAH TRY ILS AED SAR'
).replaceAll(' ', '|');
/** A cent sign is left out, as 50¢ is not 50. A code needs a space, as EUR100 may be an article. */
const SIGN = '[A-Z]{0,2}(?!¢)\\p{Sc}';
const WORD = `(?:${CODES}|kr\\.?|zł|Kč|Fr\\.|Ft|lei|TL|руб\\.?|грн\\.?|лв\\.?|[元円원]|บาท)`;
const SHAPE = new RegExp(
  `^([+-]?) ?(${SIGN}|${WORD}(?= ))? ?([+-]?)([\\d.,](?:[\\d.,' ]*\\d)?)([.,]-)?([eE][+-]?\\d{1,3})? ?(${SIGN}|${WORD}|%)?(-?)$`,
  'u',
);
/** Groups are of three digits, or in India of two before the last three. */
const WITH_POINT = /^(?:\d*|[1-9]\d{0,2}([,' ])\d{3}(?:\1\d{3})*|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.\d+)?$/;
const WITH_COMMA = /^(?:\d*|[1-9]\d{0,2}([.' ])\d{3}(?:\1\d{3})*)(?:,\d+)?$/;
const WHOLE = /^-?\d{1,15}$/;
/** The usual price, whose point cannot be a thousands separator. */
const POINT_ONLY = /^[-$€£]?\d{1,13}\.\d\d?$/;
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
  const plain = /[^ -~]/.test(cell) ? plainCharacters(cell) : cell;
  const bracketed = plain.startsWith('(') && plain.endsWith(')');
  const found = SHAPE.exec(bracketed ? plain.slice(1, -1).trim() : plain);
  if (!found) return undefined;
  const [, before = '', prefix = '', inner = '', digits = '', , exponent = '', suffix = '', behind = ''] = found;
  const sign = (bracketed ? '-' : '') + before + inner + behind;
  // 12E3 is more often a code than a number; a spreadsheet writes 1.2E+04.
  if (sign.length > 1 || (prefix && suffix) || (exponent && !/[.,+-]/.test(digits + exponent))) return undefined;
  const power = Number(exponent.slice(1)) - (suffix === '%' ? 2 : 0);
  if (digits.length + power > 300) return undefined;
  const parse = (bare: string): Num | undefined => Num.parse(sign + bare + (power === 0 ? '' : `e${power}`));
  const point = WITH_POINT.test(digits) ? parse(digits.replace(/[,' ]/g, '')) : undefined;
  const comma = WITH_COMMA.test(digits) ? parse(digits.replace(/[.' ]/g, '').replace(',', '.')) : undefined;
  if (!point && !comma) return undefined;
  return { readings: [point, /[.,]/.test(digits) ? comma : point], unit: prefix || suffix };
}

/** Unicode's own folding would go too far: it makes 102 of 10². */
function plainCharacters(cell: string): string {
  return cell
    .replace(/[\uff01-\uff5e]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - 0xfee0))
    .replace(/[\u0660-\u0669\u06f0-\u06f9]/g, (digit) => String(digit.charCodeAt(0) % 16))
    .replace(/[\u200b-\u200f]/g, '')
    .replace(/\s/g, ' ')
    .replace(/[−–]/g, '-')
    .replaceAll('’', "'");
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
