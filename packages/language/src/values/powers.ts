import { Decimal } from 'decimal.js';
import { usesFloats } from './arithmetic.js';
import { fail } from './error.js';
import { CARRIED_DIGITS, dividedByZero, Num, tooLarge } from './number.js';
import { exp, ln, product, quotient, settled } from './series.js';
import * as wide from './wide.js';

/** About how many evaluation steps one of these takes, for `Context.spend`. A whole power is far cheaper. */
export const SERIES_STEPS = 2_000;
export const SQUARE_ROOT_STEPS = 800;
const WHOLE_POWER_STEPS = 400;
export const ARC_STEPS = 12 * SERIES_STEPS;

const Carried = Decimal.clone({ precision: CARRIED_DIGITS, rounding: Decimal.ROUND_HALF_UP });
/** Up to this power, a result is that of multiplying out every digit. */
const EXACT_POWER = 16;
/** A power is first estimated in this many words, which hold 43 digits or more. */
const ESTIMATE_WORDS = 7;
/** The most that each factor adds to the error of that estimate, in units of the last carried digit. */
const FACTOR_ERROR = 1e-7;
/** From this power on, the work is left to decimal.js. */
const HUGE_POWER = 100_000;
/** Past this power of e, a result is out of range. */
const LARGEST_EXPONENT = wide.ofSmall(720, 0);

const ONE = wide.ofSmall(1, 0);

const toDecimal = (value: Num): Decimal => new Carried(value.toCarriedString());
const fromDecimal = (value: Decimal): Num => Num.parse(value.toExponential()) ?? tooLarge();

export function powerSteps(exponent: Num): number {
  if (!exponent.isInteger()) return SERIES_STEPS;
  const count = exponent.toNumber();
  if (count >= 0 && count <= EXACT_POWER) return 10 + 3 * count;
  return Math.abs(count) < HUGE_POWER ? WHOLE_POWER_STEPS : 4 * SERIES_STEPS;
}

export function power(base: Num, exponent: Num): Num {
  if (exponent.isZero()) return Num.ONE;
  if (base.isZero()) return exponent.sign() < 0 ? dividedByZero() : Num.ZERO;
  const whole = exponent.isInteger();
  if (base.sign() < 0 && !whole) fail('#NUM!', 'A negative number has no fractional power.');
  if (usesFloats) return Num.of(base.toNumber() ** exponent.toNumber());
  const times = whole ? exponent.seen() : exponent;
  const count = times.toNumber();
  const quick = whole ? wholePower(base.toWide(), count) : powerOfE(product(ln(base), times.toWide()));
  return quick ?? fromDecimal(toDecimal(base).pow(toDecimal(times)));
}

function wholePower(base: wide.Wide, count: number): Num | undefined {
  const factors = Math.abs(count);
  if (factors >= HUGE_POWER) return undefined;
  const raised = wide.power(base, factors, ESTIMATE_WORDS);
  const sure = settled(count > 0 ? raised : quotient(ONE, raised), factors * FACTOR_ERROR);
  if (sure || count < 0 || count > EXACT_POWER) return sure;
  return Num.ofWide(wide.rounded(wide.power(base, count), CARRIED_DIGITS));
}

export function squareRoot(value: Num): Num {
  if (value.sign() < 0) fail('#NUM!', 'A negative number has no square root.');
  return usesFloats ? Num.of(Math.sqrt(value.toNumber())) : fromDecimal(toDecimal(value).sqrt());
}

export function exponential(value: Num): Num {
  return powerOfE(value.toWide()) ?? fromDecimal(toDecimal(value).exp());
}

function powerOfE(exponent: wide.Wide): Num | undefined {
  if (wide.compare(exponent, LARGEST_EXPONENT) > 0) tooLarge();
  return wide.compare(exponent, wide.negated(LARGEST_EXPONENT)) < 0 ? Num.ZERO : settled(exp(exponent));
}

/** The natural logarithm, or the one to a base. */
export function logarithm(value: Num, base?: Num): Num {
  if (value.sign() <= 0) fail('#NUM!', 'Only a number above zero has a logarithm.');
  if (base === undefined) return settled(ln(value)) ?? fromDecimal(toDecimal(value).ln());
  if (base.sign() <= 0) fail('#NUM!', 'The base of a logarithm must be above zero.');
  return logarithm(value).dividedBy(logarithm(base)).seen();
}

/** The angle from the x axis to a point, in radians. In decimal, so that DEGREES of it can be exactly 60. */
export function arcTangent(y: Num, x: Num): Num {
  return fromDecimal(Carried.atan2(toDecimal(y), toDecimal(x)));
}
