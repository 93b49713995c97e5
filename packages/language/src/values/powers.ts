import { Decimal } from 'decimal.js';
import { usesFloats } from './arithmetic.js';
import { fail } from './error.js';
import { CARRIED_DIGITS, dividedByZero, Num, tooLarge } from './number.js';

/** About how many evaluation steps one of these takes, for `Context.spend`. A whole power is far cheaper. */
export const SERIES_STEPS = 2_000;
export const SQUARE_ROOT_STEPS = 300;
export const ARC_STEPS = 4 * SERIES_STEPS;

const Carried = Decimal.clone({ precision: CARRIED_DIGITS, rounding: Decimal.ROUND_HALF_UP });
/** Up to this power, multiplying out every digit is quicker than decimal.js. */
const EXACT_POWER = 16;

const toDecimal = (value: Num): Decimal => new Carried(value.toCarriedString());
const fromDecimal = (value: Decimal): Num => Num.parse(value.toExponential()) ?? tooLarge();

export function powerSteps(exponent: Num): number {
  if (!exponent.isInteger()) return SERIES_STEPS;
  const count = exponent.toNumber();
  if (count >= 0 && count <= EXACT_POWER) return 10 + 3 * count;
  return Math.abs(count) < 100_000 ? SERIES_STEPS / 5 : SERIES_STEPS;
}

export function power(base: Num, exponent: Num): Num {
  if (exponent.isZero()) return Num.ONE;
  if (base.isZero()) return exponent.sign() < 0 ? dividedByZero() : Num.ZERO;
  const whole = exponent.isInteger();
  if (base.sign() < 0 && !whole) fail('#NUM!', 'A negative number has no fractional power.');
  if (usesFloats) return Num.of(base.toNumber() ** exponent.toNumber());
  const times = whole ? exponent.seen() : exponent;
  const count = times.toNumber();
  if (whole && count > 0 && count <= EXACT_POWER) {
    const [digits = '', shift = ''] = base.toCarriedString().split('e');
    return Num.ofDigits(BigInt(digits) ** BigInt(count), -Number(shift) * count);
  }
  return fromDecimal(toDecimal(base).pow(toDecimal(times)));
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
  if (base === undefined) return fromDecimal(toDecimal(value).ln());
  if (base.sign() <= 0) fail('#NUM!', 'The base of a logarithm must be above zero.');
  return logarithm(value).dividedBy(logarithm(base)).seen();
}

/** The angle from the x axis to a point, in radians. In decimal, so that DEGREES of it can be exactly 60. */
export function arcTangent(y: Num, x: Num): Num {
  return fromDecimal(Carried.atan2(toDecimal(y), toDecimal(x)));
}
