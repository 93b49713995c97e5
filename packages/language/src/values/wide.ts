/**
 * Long arithmetic for the wide form of a number, as on paper, in words of seven digits. The product of two words leaves
 * a float room to add up many more, so carrying waits until the end. BigInt is three times slower at this size, as it
 * has to divide to round.
 */
import { movesAway, type Rounding } from './digits.js';
import { isSafe, MAX_SCALE, nearestQuotient, ten } from './floats.js';

/** `sign × (words[0] + words[1] / BASE + …) × BASE ^ place`. Neither the first word nor the last is 0, and zero has none. */
export interface Wide {
  readonly sign: number;
  readonly words: readonly number[];
  readonly place: number;
}

const WORD = 7;
const BASE = 1e7;
/** 1e308 is the first number with this place, and 1e-308 the first with its opposite. */
export const LAST_PLACE = 44;
const PLACES = Float64Array.from({ length: 2 * LAST_PLACE + 1 }, (_, at) => Number(`1e${WORD * (at - LAST_PLACE)}`));
const ZERO: Wide = { sign: 0, words: [], place: 0 };

/** Room for the sum of the largest and the smallest number. */
const MOST_COLUMNS = 128;

// The bundler turns a file's constants into variables. Inside a function they stay, which makes all this a tenth faster.
const { column, setColumn, rest, setRest } = (() => {
  /** The result in the making, a word in each column. */
  const columns = new Int32Array(MOST_COLUMNS);
  /** What a division has yet to divide. */
  const rests = new Float64Array(32);
  return {
    column: (at: number): number => columns[at] as number,
    setColumn: (at: number, word: number): number => (columns[at] = word),
    rest: (at: number): number => rests[at] as number,
    setRest: (at: number, left: number): number => (rests[at] = left),
  };
})();

/** Fills `count` columns with zeros, and with some words from `start` on. */
function put(words: readonly number[], start: number, count: number): void {
  for (let at = 0; at < count; at++) setColumn(at, wordAt(words, at - start));
}

function wordAt(words: readonly number[], at: number): number {
  return at >= 0 && at < words.length ? (words[at] as number) : 0;
}

/** Puts in a column the word of a total that is at most one carry away from being one, and gives that carry. */
function keepWord(at: number, total: number): number {
  // The sign bits tell it without a branch, which no processor could predict.
  const carried = (total >> 31) - ((BASE - 1 - total) >> 31);
  setColumn(at, total - carried * BASE);
  return carried;
}

/** The first column that is not 0, or else `end`. */
function firstUsed(end: number): number {
  let first = 0;
  while (first < end && column(first) === 0) first++;
  return first;
}

/** The columns up to `end` as a number. `place` is that of column 0. */
function taken(sign: number, end: number, place: number): Wide {
  const first = firstUsed(end);
  if (first === end) return ZERO;
  while (column(end - 1) === 0) end--;
  const words = new Array<number>(end - first);
  for (let at = first; at < end; at++) words[at - first] = column(at);
  return { sign, words, place: (place - first) | 0 };
}

/** Keeps `kept` digits of the columns, counting from the left of column 0, and gives where they now end. */
function cut(count: number, kept: number, rounding: Rounding, sign: number): number {
  let at = (kept / WORD) | 0;
  if (at >= count) return count;
  const unit = ten(WORD * (at + 1) - kept);
  const dropped = column(at) - Math.floor(column(at) / unit) * unit;
  setColumn(at, column(at) - dropped);
  const end = at + 1;
  if (!movesAway(rounding, sign < 0, dropped * 2 >= unit)) return end;
  for (setColumn(at, column(at) + unit); column(at) === BASE; setColumn(at, column(at) + 1)) setColumn(at--, 0);
  return end;
}

function digitsIn(word: number): number {
  return word < 1e4 ? (word < 100 ? (word < 10 ? 1 : 2) : word < 1e3 ? 3 : 4) : word < 1e5 ? 5 : word < 1e6 ? 6 : 7;
}

/** The columns as a number of so many significant digits. A half goes away from zero. */
function settled(sign: number, count: number, place: number, digits: number): Wide {
  const first = firstUsed(count);
  if (first === count) return ZERO;
  return taken(sign, cut(count, WORD * (first + 1) - digitsIn(column(first)) + digits, 'nearest', sign), place);
}

/** `whole × 10^-scale`, for a safe integer and a scale that is not negative. */
export function ofSmall(whole: number, scale: number): Wide {
  const decimals = ((scale + WORD - 1) / WORD) | 0;
  const shift = ten(WORD * decimals - scale);
  const size = Math.abs(whole);
  const sign = whole < 0 ? -1 : 1;
  // Most are short enough for one word or two, which need no columns.
  if (size !== 0 && size * shift < BASE * BASE) {
    const high = Math.floor((size * shift) / BASE) | 0;
    const low = (size * shift - high * BASE) | 0;
    const words = new Array<number>(high === 0 || low === 0 ? 1 : 2);
    words[words.length - 1] = low;
    if (high !== 0) words[0] = high;
    return { sign, words, place: (high === 0 ? 0 : 1) - decimals };
  }
  let above = Math.floor(size / (BASE / shift));
  setColumn(3, (size - above * (BASE / shift)) * shift);
  for (let at = 2; at >= 0; at--) setColumn(at, above - (above = Math.floor(above / BASE)) * BASE);
  return taken(sign, 4, 3 - decimals);
}

/** `written × 10^-scale`, rounded to `digits`. What is written must not start with a zero. */
export function ofWritten(sign: number, written: string, scale: number, digits: number): Wide {
  // Anything further out is as far out of range.
  const whole = Math.max(-1_000, Math.min(written.length - scale, 1_000));
  const place = Math.ceil(whole / WORD);
  const start = WORD * (place + 1) - whole;
  const end = start + Math.min(written.length, digits + 1);
  const count = Math.ceil(end / WORD);
  put([], 0, count);
  for (let digit = start; digit < WORD * count; digit++) {
    const at = (digit / WORD) | 0;
    setColumn(at, column(at) * 10 + (digit < end ? written.charCodeAt(digit - start) - 48 : 0));
  }
  return settled(sign, count, place, digits);
}

/** How many decimals it has; for a multiple of ten, minus the zeros at its end. */
export function scaleOf({ words, place }: Wide): number {
  let scale = WORD * (words.length - 1 - place);
  for (let last = words[words.length - 1] ?? 1; last % 10 === 0; last = (last / 10) | 0) scale--;
  return scale;
}

/** The digits that go with `scaleOf`, after a minus sign if it is negative. */
export function writtenDigits(value: Wide): string {
  const { sign, words, place } = value;
  let written = `${sign < 0 ? '-' : ''}${words[0] ?? 0}`;
  for (let at = 1; at < words.length; at++) written += String(BASE + (words[at] as number)).slice(1);
  return written.slice(0, written.length - (WORD * (words.length - 1 - place) - scaleOf(value)));
}

/** The safe integer and the scale of a number that fits the small form. */
export function asSmall(value: Wide): [whole: number, scale: number] | undefined {
  const { sign, words, place } = value;
  if (words.length > 4 || place > 2) return undefined;
  const scale = Math.max(scaleOf(value), 0);
  if (scale > MAX_SCALE) return undefined;
  let whole = 0;
  for (let at = 0; at < words.length; at++) {
    const [word, shift] = [words[at] as number, WORD * (place - at) + scale];
    whole += shift < 0 ? word / ten(-shift) : word * ten(shift);
  }
  return isSafe(whole) ? [sign * whole, scale] : undefined;
}

/** What some words come to, in units of the one before them. */
function fractionFrom(start: number, words: readonly number[]): number {
  let fraction = 0;
  for (let at = Math.min(words.length, start + 4) - 1; at >= start; at--)
    fraction = (fraction + (words[at] as number)) * 1e-7;
  return fraction;
}

/** A float that is right to 15 digits, for a number in range. */
export function estimate({ sign, words, place }: Wide): number {
  return sign * ((words[0] ?? 0) + fractionFrom(1, words)) * (PLACES[place + LAST_PLACE] as number);
}

export function nearestFloat(value: Wide): number {
  const { sign, words, place } = value;
  const whole = (words[0] ?? 0) * BASE + (words[1] ?? 0);
  const scale = WORD * (1 - place);
  const quick = scale >= 0 && scale <= MAX_SCALE && nearestQuotient(whole, fractionFrom(2, words), ten(scale));
  return quick ? sign * quick : Number(`${writtenDigits(value)}e${-scaleOf(value)}`);
}

export function negated({ sign, words, place }: Wide): Wide {
  return { sign: 0 - sign, words, place };
}

/** Negative, zero or positive as the first is nearer to zero than the second, as near, or further. Neither is zero. */
function compareSizes(left: Wide, right: Wide): number {
  if (left.place !== right.place) return left.place - right.place;
  for (let at = 0; at < left.words.length && at < right.words.length; at++) {
    const gap = (left.words[at] as number) - (right.words[at] as number);
    if (gap !== 0) return gap;
  }
  return left.words.length - right.words.length;
}

export function compare(left: Wide, right: Wide): number {
  return Math.sign(left.sign !== right.sign ? left.sign - right.sign : left.sign * compareSizes(left, right)) + 0;
}

/** To so many significant digits. */
export function rounded(value: Wide, digits: number): Wide {
  const { sign, words, place } = value;
  if (words.length * WORD <= digits) return value;
  put(words, 1, words.length + 1);
  return settled(sign, words.length + 1, place + 1, digits);
}

/** To so many decimals, which must be fewer than it has. */
export function roundedAt({ sign, words, place }: Wide, decimals: number, rounding: Rounding): Wide {
  const top = Math.max(place, Math.ceil(-decimals / WORD)) + 1;
  const count = top - place + words.length;
  put(words, top - place, count);
  return taken(sign, cut(count, WORD * (top + 1) + decimals, rounding, sign), top);
}

/** Adds, or with a `direction` of -1 subtracts. */
export function sum(left: Wide, right: Wide, direction: number, digits: number): Wide {
  const rightSign = (right.sign * direction) | 0;
  const isLeftLarger = left.sign === rightSign || rightSign === 0 || (left.sign !== 0 && compareSizes(left, right) > 0);
  const { words, place } = isLeftLarger ? left : right;
  const other = isLeftLarger ? right : left;
  const top = Math.max(place, other.place) + 1;
  const count = top + Math.max(words.length - place, other.words.length - other.place);
  put(words, top - place, count);
  const adds = left.sign === rightSign;
  for (let index = other.words.length - 1, carried = 0; index >= 0 || carried !== 0; index--) {
    const at = top - other.place + index;
    const word = wordAt(other.words, index);
    carried = keepWord(at, column(at) + (adds ? word : 0 - word) + carried);
  }
  return settled(isLeftLarger ? left.sign : rightSign, count, top, digits);
}

/** Fills the columns with a product, and gives how many they are. Those past the `most` are left out, with their carry. */
function multiply(left: readonly number[], right: readonly number[], most = MOST_COLUMNS): number {
  const count = Math.min(left.length + right.length + 1, most);
  let carried = 0;
  for (let at = count - 3; at >= 0; at--) {
    const total = (left === right ? squareAt(left, at) : productAt(left, right, at)) + carried;
    carried = Math.floor(total / BASE);
    setColumn(at + 2, total - carried * BASE);
  }
  setColumn(1, carried);
  setColumn(0, 0);
  return count;
}

/** The sum of the products of all the words whose positions add up to `at`. */
function productAt(left: readonly number[], right: readonly number[], at: number): number {
  let total = 0;
  const last = at < left.length ? at : left.length - 1;
  for (let index = at < right.length ? 0 : at - right.length + 1; index <= last; index++)
    total += (left[index] as number) * (right[at - index] as number);
  return total;
}

/** In a square, each of those comes twice, but for the one in the middle. */
function squareAt(words: readonly number[], at: number): number {
  let total = 0;
  let index = at < words.length ? 0 : at - words.length + 1;
  for (; 2 * index < at; index++) total += (words[index] as number) * (words[at - index] as number);
  return 2 * total + (2 * index === at ? (words[index] as number) * (words[index] as number) : 0);
}

export function product(left: Wide, right: Wide, digits: number): Wide {
  return settled(left.sign * right.sign, multiply(left.words, right.words), left.place + right.place + 2, digits);
}

/** By squaring, for a count of 1 or more. Each product is cut off after `mostWords`. */
export function power(base: Wide, count: number, mostWords = MOST_COLUMNS): Wide {
  let result = base;
  for (let bit = 30 - Math.clz32(count); bit >= 0; bit--) {
    result = shortProduct(result, result, mostWords);
    if (count & (1 << bit)) result = shortProduct(result, base, mostWords);
  }
  return result;
}

function shortProduct(left: Wide, right: Wide, mostWords: number): Wide {
  const end = multiply(left.words, right.words, mostWords + 3);
  return taken(left.sign * right.sign, Math.min(end, firstUsed(end) + mostWords), left.place + right.place + 2);
}

/** How far it is from lying halfway between two numbers of so many digits, in units of the last of those. */
export function distanceFromHalf({ words }: Wide, digits: number): number {
  const kept = WORD - digitsIn(words[0] ?? 0) + digits;
  const at = (kept / WORD) | 0;
  const unit = ten(WORD * (at + 1) - kept);
  return Math.abs(((wordAt(words, at) % (unit | 0)) + fractionFrom(at + 1, words)) / unit - 0.5);
}

/** The divisor must not be zero. */
export function quotient(dividend: Wide, divisor: Wide, digits: number): Wide {
  // The first column is for a carry and the second may be 0. One digit more than is kept decides the rounding.
  const count = 3 + Math.ceil(digits / WORD);
  setColumn(0, 0);
  if (divisor.words.length === 1) divideByWord(dividend.words, divisor.words[0] as number, count);
  else divide(dividend.words, divisor.words, count);
  return settled(dividend.sign * divisor.sign, count, dividend.place - divisor.place + 1, digits);
}

function divideByWord(dividend: readonly number[], divisor: number, count: number): void {
  const inverse = 1 / divisor;
  for (let at = 1, left = 0; at < count; at++) {
    left = left * BASE + wordAt(dividend, at - 1);
    // The half keeps it twenty times further from a whole number than floats can err.
    const word = Math.floor((left + 0.5) * inverse);
    setColumn(at, word);
    left -= word * divisor;
  }
}

/**
 * Each word is a guess in floats, and what it leaves over, which may be negative, goes into the next. Only the sign of
 * the last remainder has to be exact.
 */
function divide(dividend: readonly number[], divisor: readonly number[], count: number): void {
  const end = count + Math.max(divisor.length, 4);
  for (let at = 1; at < end; at++) setRest(at, wordAt(dividend, at - 1));
  const inverse = 1 / ((divisor[0] as number) + fractionFrom(1, divisor));
  let left = 0;
  for (let at = 1; at < count; at++) {
    left = left * BASE + rest(at);
    const following = (rest(at + 1) + (rest(at + 2) + rest(at + 3) * 1e-7) * 1e-7) * 1e-7;
    const guess = Math.floor((left + following) * inverse + 0.5);
    left -= guess * (divisor[0] as number);
    for (let next = 1; next < divisor.length; next++)
      setRest(at + next, rest(at + next) - guess * (divisor[next] as number));
    setColumn(at, guess);
  }
  // Once this is too large to be exact, nothing that follows can change its sign.
  for (let at = count; at < end; at++) left = left * BASE + rest(at);
  for (let at = count - 1, carried = left < 0 ? -1 : 0; at >= 0; at--) carried = keepWord(at, column(at) + carried);
}
