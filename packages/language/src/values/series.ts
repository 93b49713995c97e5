/** Logarithms and powers of e, summed with digits to spare. decimal.js gives the same digits, and takes ten times as long. */
import { ln as floatLn } from './float-math.js';
import { CARRIED_DIGITS, Num } from './number.js';
import * as wide from './wide.js';

const WORDS = 7;
const DIGITS = 49;
/** A result is off by less than this, in units of the last carried digit. */
const SERIES_ERROR = 1e-7;
/** The power of e is worked out for a 64th of the exponent, and then squared. */
const SQUARINGS = 6;

const [ONE, TWO, HALF] = [wide.ofSmall(1, 0), wide.ofSmall(2, 0), wide.ofSmall(5, 1)];
let knownLnOfTwo: wide.Wide | undefined;

export const product = (left: wide.Wide, right: wide.Wide): wide.Wide => wide.product(left, right, DIGITS);
export const quotient = (top: wide.Wide, bottom: wide.Wide): wide.Wide => wide.quotient(top, bottom, DIGITS);
const sum = (left: wide.Wide, right: wide.Wide, direction = 1): wide.Wide => wide.sum(left, right, direction, DIGITS);
const over = (value: wide.Wide, whole: number): wide.Wide => quotient(value, wide.ofSmall(whole, 0));

const twoToThe = (count: number): wide.Wide =>
  count === 0 ? ONE : wide.power(count > 0 ? TWO : HALF, Math.abs(count), WORDS + 2);
const lnOfTwoToThe = (count: number): wide.Wide =>
  product((knownLnOfTwo ??= lnOfRatio(TWO, ONE)), wide.ofSmall(count, 0));

/** In the carried digits; undefined where it is so near to a half in the last of them that its error could matter. */
export function settled(result: wide.Wide, error = SERIES_ERROR): Num | undefined {
  const isSure = wide.distanceFromHalf(result, CARRIED_DIGITS) > error;
  return isSure ? Num.ofWide(wide.rounded(result, CARRIED_DIGITS)) : undefined;
}

/** A power of two is taken out first, so that the series is short. */
export function ln(value: Num): wide.Wide {
  const doublings = Math.round(floatLn(value.toNumber()) / Math.LN2);
  return sum(lnOfTwoToThe(doublings), lnOfRatio(value.toWide(), twoToThe(doublings)));
}

/** `2 (s + s³/3 + s⁵/5 + …)`, where `s` is the difference of the two over their sum. */
function lnOfRatio(top: wide.Wide, bottom: wide.Wide): wide.Wide {
  const first = quotient(sum(top, bottom, -1), sum(top, bottom));
  const square = product(first, first);
  let [total, raised] = [first, first];
  for (let odd = 3; raised.sign !== 0 && raised.place >= first.place - WORDS; odd += 2) {
    raised = product(raised, square);
    total = sum(total, over(raised, odd));
  }
  return product(total, TWO);
}

/** `1 + x + x²/2! + …` of what is left once a power of two is taken out. The exponent must be below a thousand. */
export function exp(exponent: wide.Wide): wide.Wide {
  if (exponent.sign === 0 || exponent.place < -WORDS) return ONE;
  const doublings = Math.round(wide.estimate(exponent) / Math.LN2);
  const small = over(sum(exponent, lnOfTwoToThe(doublings), -1), 2 ** SQUARINGS);
  let [total, term] = [ONE, ONE];
  for (let count = 1; term.sign !== 0 && term.place >= -WORDS; count++) {
    term = over(product(term, small), count);
    total = sum(total, term);
  }
  for (let squared = 0; squared < SQUARINGS; squared++) total = product(total, total);
  return product(total, twoToThe(doublings));
}
