import { Decimal } from 'decimal.js';
import { usesFloats } from './arithmetic.js';
import { fail } from './error.js';
import { ln } from './float-math.js';
import { CARRIED_DIGITS, dividedByZero, Num, tooLarge } from './number.js';
import * as wide from './wide.js';

/** About how many evaluation steps one of these takes, for `Context.spend`. A whole power is far cheaper. */
export const SERIES_STEPS = 2_000;
export const SQUARE_ROOT_STEPS = 300;
export const ARC_STEPS = 4 * SERIES_STEPS;

const Carried = Decimal.clone({ precision: CARRIED_DIGITS, rounding: Decimal.ROUND_HALF_UP });
/** Up to this power, every digit is multiplied out. */
const EXACT_POWER = 16;
/** A higher one keeps as many words on its way as decimal.js does, and so gives the same digits. */
const POWER_WORDS = 9;
/** From this power on, the work is left to decimal.js. */
const HUGE_POWER = 100_000;
/** A logarithm is summed in this many digits, of which all but the last few are right. */
const SERIES_DIGITS = 48;
const SERIES_WORDS = 7;
const SURE_DIGITS = 42;

const [ONE, TWO, HALF] = [wide.ofSmall(1, 0), wide.ofSmall(2, 0), wide.ofSmall(5, 1)];
let lnOfTwo: wide.Wide | undefined;

const toDecimal = (value: Num): Decimal => new Carried(value.toCarriedString());
const fromDecimal = (value: Decimal): Num => Num.parse(value.toExponential()) ?? tooLarge();

export function powerSteps(exponent: Num): number {
  if (!exponent.isInteger()) return SERIES_STEPS;
  const count = exponent.toNumber();
  if (count >= 0 && count <= EXACT_POWER) return 10 + 3 * count;
  return Math.abs(count) < HUGE_POWER ? SERIES_STEPS / 5 : SERIES_STEPS;
}

export function power(base: Num, exponent: Num): Num {
  if (exponent.isZero()) return Num.ONE;
  if (base.isZero()) return exponent.sign() < 0 ? dividedByZero() : Num.ZERO;
  const whole = exponent.isInteger();
  if (base.sign() < 0 && !whole) fail('#NUM!', 'A negative number has no fractional power.');
  if (usesFloats) return Num.of(base.toNumber() ** exponent.toNumber());
  const times = whole ? exponent.seen() : exponent;
  const count = times.toNumber();
  if (!whole || Math.abs(count) >= HUGE_POWER) return fromDecimal(toDecimal(base).pow(toDecimal(times)));
  const raised = wide.power(base.toWide(), Math.abs(count), count > 0 && count <= EXACT_POWER ? Infinity : POWER_WORDS);
  return Num.ofWide(count > 0 ? wide.rounded(raised, CARRIED_DIGITS) : wide.quotient(ONE, raised, CARRIED_DIGITS));
}

export function squareRoot(value: Num): Num {
  if (value.sign() < 0) fail('#NUM!', 'A negative number has no square root.');
  return usesFloats ? Num.of(Math.sqrt(value.toNumber())) : fromDecimal(toDecimal(value).sqrt());
}

export function exponential(value: Num): Num {
  const size = value.toNumber();
  if (Math.abs(size) > 720) return size < 0 ? Num.ZERO : tooLarge();
  return fromDecimal(toDecimal(value).exp());
}

/** The natural logarithm, or the one to a base. */
export function logarithm(value: Num, base?: Num): Num {
  if (value.sign() <= 0) fail('#NUM!', 'Only a number above zero has a logarithm.');
  if (base === undefined) return naturalLogarithm(value);
  if (base.sign() <= 0) fail('#NUM!', 'The base of a logarithm must be above zero.');
  return logarithm(value).dividedBy(logarithm(base)).seen();
}

/** A power of two is taken out first, so that the series is short. */
function naturalLogarithm(value: Num): Num {
  const doublings = Math.round(ln(value.toNumber()) / Math.LN2);
  const near = doublings === 0 ? ONE : wide.power(doublings > 0 ? TWO : HALF, Math.abs(doublings), POWER_WORDS);
  const ofNear = wide.product((lnOfTwo ??= lnOfRatio(TWO, ONE)), wide.ofSmall(doublings, 0), SERIES_DIGITS);
  const total = wide.sum(ofNear, lnOfRatio(value.toWide(), near), 1, SURE_DIGITS);
  // What looks like a half in the last carried digit may be a little less.
  const digits = wide.writtenDigits(total).replace('-', '');
  if (digits.slice(CARRIED_DIGITS) === '5') return fromDecimal(toDecimal(value).ln());
  return Num.ofWide(wide.rounded(total, CARRIED_DIGITS));
}

/** `2 (s + s³/3 + s⁵/5 + …)`, where `s` is the difference of the two over their sum. */
function lnOfRatio(top: wide.Wide, bottom: wide.Wide): wide.Wide {
  const [difference, sum] = [wide.sum(top, bottom, -1, SERIES_DIGITS), wide.sum(top, bottom, 1, SERIES_DIGITS)];
  const first = wide.quotient(difference, sum, SERIES_DIGITS);
  const square = wide.product(first, first, SERIES_DIGITS);
  let [total, raised] = [first, first];
  for (let odd = 3; raised.sign !== 0 && raised.place >= first.place - SERIES_WORDS; odd += 2) {
    raised = wide.product(raised, square, SERIES_DIGITS);
    total = wide.sum(total, wide.quotient(raised, wide.ofSmall(odd, 0), SERIES_DIGITS), 1, SERIES_DIGITS);
  }
  return wide.product(total, TWO, SERIES_DIGITS);
}

/** The angle from the x axis to a point, in radians. In decimal, so that DEGREES of it can be exactly 60. */
export function arcTangent(y: Num, x: Num): Num {
  return fromDecimal(Carried.atan2(toDecimal(y), toDecimal(x)));
}
