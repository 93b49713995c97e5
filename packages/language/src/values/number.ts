import { roundFloat, usesFloats } from './arithmetic.js';
import { countDigits, dropDigits, movesAway, powerOfTen, someZeros, writeDecimal, type Rounding } from './digits.js';
import { fail } from './error.js';
import { fitsSmall, isSafe, MAX_SCALE, roundByEstimate, ten, tenToThe } from './floats.js';

export type { Rounding };

/** Arithmetic carries this many significant digits. */
export const CARRIED_DIGITS = 34;
/** Comparisons, rounding, remainders and text see only this many, which hides the residue of an inexact division. */
export const SEEN_DIGITS = 28;
/** The steps that one operation costs on numbers with many digits, such as the result of an inexact division. */
export const LONG_STEPS = 8;

const MAX_EXPONENT = 308;
const DECIMAL = /^([+-]?)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i;

export function tooLarge(): never {
  return fail('#NUM!', 'The number is too large: it has more than 308 digits.');
}

export function dividedByZero(): never {
  return fail('#DIV/0!', 'This divides by zero.');
}

/**
 * An immutable decimal, `whole × 10^-scale`. Prices fit the small form, a safe integer on which float arithmetic is
 * exact; anything else is wide, a BigInt of up to 34 digits. The `quick` methods know only small decimals: they never
 * fail, cost one step, and give undefined where the full operation is needed.
 *
 * In float arithmetic a number stands for its nearest float, and a result is the decimal that its float prints as. No
 * two floats print alike, so nothing is lost, and numbers are equal and in order exactly when their floats are.
 */
export class Num {
  static readonly ZERO: Num = new Num(0, 0);
  static readonly ONE: Num = new Num(1, 0);

  private readonly scale: number;

  private constructor(
    private readonly whole: number | bigint,
    scale: number,
  ) {
    // One scale that came as a float would make the JavaScript engine box the scale of every number.
    this.scale = scale | 0;
  }

  /** The decimal that a JavaScript number prints as: 0.1 is exactly 0.1. */
  static of(value: number): Num {
    if (Number.isSafeInteger(value)) return new Num(value + 0, 0);
    if (value < 1e9 && value > -1e9) {
      // Cents come first, as most numbers that are not whole are prices.
      for (let scale = 2; scale <= 6; scale++) {
        const whole = Math.floor(value * ten(scale) + 0.5);
        if (whole / ten(scale) === value) return new Num(whole, scale);
      }
    }
    if (Number.isNaN(value)) fail('#NUM!', 'There is no such number.');
    return Num.parse(String(value)) ?? tooLarge();
  }

  /** The result of a float calculation, kept to the 15 digits that can be trusted. */
  static ofFloat(value: number): Num {
    return Number.isFinite(value) ? (Num.parse(value.toPrecision(15)) ?? tooLarge()) : Num.of(value);
  }

  /** Reads `-12.5` or `1e3`; anything else gives undefined. */
  static parse(text: string): Num | undefined {
    const [, sign = '', whole = '', fraction = '', exponent] = DECIMAL.exec(text) ?? [];
    const digits = whole + fraction;
    if (digits === '') return undefined;
    if (digits.length <= 15 && exponent === undefined) return new Num(Number(sign + digits) + 0, fraction.length);
    const first = digits.search(/[1-9]/);
    if (first < 0) return Num.ZERO;
    const kept = digits.slice(first, first + CARRIED_DIGITS + 1);
    const dropped = digits.length - first - kept.length;
    return Num.ofDigits(BigInt(sign + kept), fraction.length - dropped - Number(exponent ?? 0), kept.length);
  }

  /**
   * `coefficient × 10^-scale`, rounded to the carried digits. What is nearer to zero than 1e-308 is zero. Knowing the
   * `most` digits that the coefficient can have saves counting them.
   */
  static ofDigits(coefficient: bigint, scale = 0, most?: number): Num {
    if (fitsSmall(coefficient, scale)) return new Num(Number(coefficient), scale);
    if (coefficient === 0n) return Num.ZERO;
    const digits = countDigits(coefficient, most);
    let exponent = digits - scale - 1;
    if (digits > CARRIED_DIGITS) {
      coefficient = dropDigits(coefficient, digits - CARRIED_DIGITS, 'nearest');
      scale -= digits - CARRIED_DIGITS;
      // At the ends of the range it matters whether rounding carried into a new digit.
      if (Math.abs(exponent) >= MAX_EXPONENT) exponent = countDigits(coefficient) - scale - 1;
    }
    if (exponent < -MAX_EXPONENT) return Num.ZERO;
    if (exponent > MAX_EXPONENT) tooLarge();
    while (coefficient % 10n === 0n) {
      const zeros = someZeros(coefficient);
      coefficient /= powerOfTen(zeros);
      scale -= zeros;
    }
    if (exponent === MAX_EXPONENT && (coefficient > 1n || coefficient < -1n)) tooLarge();
    if (scale < 0 && exponent < 16) {
      coefficient *= powerOfTen(-scale);
      scale = 0;
    }
    return new Num(fitsSmall(coefficient, scale) ? Number(coefficient) : coefficient, scale);
  }

  /** The sum of numbers that all have the same count of decimals, as the prices of a list often do. */
  static quickTotal(values: readonly Num[]): Num | undefined {
    if (usesFloats) return undefined;
    const scale = values[0]?.scale ?? 0;
    let total = 0;
    for (const value of values) {
      if (typeof value.whole !== 'number' || value.scale !== scale || !isSafe((total += value.whole))) return undefined;
    }
    return new Num(total, scale);
  }

  /** Adds, or with a `direction` of -1 subtracts. */
  quickSum(other: Num, direction: 1 | -1): Num | undefined {
    if (typeof this.whole !== 'number' || typeof other.whole !== 'number') return undefined;
    const scale = Math.max(this.scale, other.scale);
    const left = this.whole * ten(scale - this.scale);
    const right = other.whole * ten(scale - other.scale) * direction;
    return isSafe(Math.abs(left) + Math.abs(right)) ? new Num(left + right + 0, scale) : undefined;
  }

  quickProduct(other: Num): Num | undefined {
    if (typeof this.whole !== 'number' || typeof other.whole !== 'number') return undefined;
    const product = this.whole * other.whole;
    const scale = this.scale + other.scale;
    return isSafe(product) && scale <= MAX_SCALE ? new Num(product + 0, scale) : undefined;
  }

  quickQuotient(other: Num): Num | undefined {
    if (typeof this.whole !== 'number' || typeof other.whole !== 'number') return undefined;
    let scale = this.scale - other.scale;
    for (let dividend = this.whole; isSafe(dividend) && scale <= MAX_SCALE; dividend *= 100, scale += 2) {
      const quotient = Math.trunc(dividend / other.whole);
      if (scale >= 0 && quotient * other.whole === dividend) return new Num(quotient + 0, scale);
    }
    return undefined;
  }

  /** Negative, zero or positive, as `compare` is. It gives NaN in the place of undefined. */
  quickOrder(other: Num): number {
    if (typeof this.whole !== 'number' || typeof other.whole !== 'number') return NaN;
    const gap = this.scale - other.scale;
    if (gap === 0) return this.whole - other.whole;
    // If scaling takes one side past the safe integers, it is past the other side too.
    return gap < 0 ? this.whole * ten(-gap) - other.whole : this.whole - other.whole * ten(gap);
  }

  plus(other: Num): Num {
    if (usesFloats) return Num.of(this.toNumber() + other.toNumber());
    return this.quickSum(other, 1) ?? this.wideSum(other, 1);
  }

  minus(other: Num): Num {
    if (usesFloats) return Num.of(this.toNumber() - other.toNumber());
    return this.quickSum(other, -1) ?? this.wideSum(other, -1);
  }

  times(other: Num): Num {
    if (usesFloats) return Num.of(this.toNumber() * other.toNumber());
    const scale = this.scale + other.scale;
    return this.quickProduct(other) ?? Num.ofDigits(this.big() * other.big(), scale, this.digits() + other.digits());
  }

  dividedBy(other: Num): Num {
    if (other.isZero()) dividedByZero();
    if (usesFloats) return Num.of(this.toNumber() / other.toNumber());
    const quick = this.quickQuotient(other);
    if (quick) return quick;
    // One digit past the carried ones decides the rounding, as halves go away from zero whatever follows.
    const shift = CARRIED_DIGITS + 1 + other.digits() - this.digits();
    const quotient = (this.big() * powerOfTen(shift)) / other.big();
    return Num.ofDigits(quotient, this.scale - other.scale + shift, CARRIED_DIGITS + 2);
  }

  /** What is left after dividing, with the sign of this number. */
  remainder(other: Num): Num {
    if (other.isZero()) dividedByZero();
    if (usesFloats) return Num.of(this.toNumber() % other.toNumber());
    const left = this.seen();
    const right = other.seen();
    const scale = Math.max(left.scale, right.scale);
    if (typeof left.whole === 'number' && typeof right.whole === 'number') {
      const dividend = left.whole * ten(scale - left.scale);
      const divisor = right.whole * ten(scale - right.scale);
      if (isSafe(dividend) && isSafe(divisor)) return new Num((dividend % divisor) + 0, scale);
    }
    return Num.ofDigits(left.scaledTo(scale) % right.scaledTo(scale), scale);
  }

  negated(): Num {
    return new Num(typeof this.whole === 'number' ? 0 - this.whole : -this.whole, this.scale);
  }

  abs(): Num {
    return this.sign() < 0 ? this.negated() : this;
  }

  /** Rounds to a whole number of decimal places; negative places round to tens, hundreds and so on. */
  round(places = 0, rounding: Rounding = 'nearest'): Num {
    if (usesFloats) return Num.of(roundFloat(this.toNumber(), places, rounding));
    if (typeof this.whole === 'number' && places >= 0) {
      if (this.scale <= places) return this;
      const unit = ten(this.scale - places);
      const kept = Math.trunc(this.whole / unit);
      const rest = this.whole - kept * unit;
      const away = rest !== 0 && movesAway(rounding, rest < 0, Math.abs(rest) * 2 >= unit);
      return new Num(kept + (away ? Math.sign(rest) : 0), places);
    }
    if (places >= 0 && places <= MAX_SCALE) {
      const estimate = roundByEstimate(Number(this.whole) * tenToThe(places - this.scale), rounding);
      if (estimate !== undefined) return new Num(estimate, places);
    }
    const seen = this.seen();
    if (seen.scale <= places) return seen;
    const kept = Math.max(places, -MAX_EXPONENT - 2);
    return Num.ofDigits(dropDigits(seen.big(), seen.scale - kept, rounding), kept);
  }

  /** -1, 0 or 1 as this number is below, equal to or above the other. */
  compare(other: Num): number {
    if (usesFloats) return Math.sign(this.toNumber() - other.toNumber());
    const quick = this.quickOrder(other);
    if (!Number.isNaN(quick)) return Math.sign(quick);
    const [left, right] = [this.seen(), other.seen()];
    const scale = Math.max(left.scale, right.scale);
    const gap = left.scaledTo(scale) - right.scaledTo(scale);
    return gap === 0n ? 0 : gap < 0n ? -1 : 1;
  }

  equals(other: Num): boolean {
    return this.compare(other) === 0;
  }

  sign(): number {
    return typeof this.whole === 'number' ? Math.sign(this.whole) : this.whole < 0n ? -1 : 1;
  }

  isZero(): boolean {
    return typeof this.whole === 'number' && this.whole === 0;
  }

  isInteger(): boolean {
    return typeof this.whole === 'number' ? this.whole % ten(this.scale) === 0 : this.round(0, 'down').equals(this);
  }

  /** About how many steps arithmetic that takes or gives this number costs, for `Context.spend`. */
  steps(): number {
    return typeof this.whole === 'number' ? 1 : LONG_STEPS;
  }

  /** This number as comparisons and text see it: its first 28 digits, or its float. */
  seen(): Num {
    if (typeof this.whole === 'number') return this;
    if (usesFloats) return Num.of(this.toNumber());
    const extra = this.digits() - SEEN_DIGITS;
    if (extra <= 0) return this;
    return Num.ofDigits(dropDigits(this.whole, extra, 'nearest'), this.scale - extra, SEEN_DIGITS + 1);
  }

  /** The nearest float. */
  toNumber(): number {
    return typeof this.whole === 'number' ? this.whole / ten(this.scale) : Number(this.toCarriedString());
  }

  /** Plain digits, never an exponent. */
  toString(): string {
    const seen = this.seen();
    return writeDecimal(String(seen.whole), seen.scale);
  }

  /** Every carried digit, in a form that `parse` reads back. */
  toCarriedString(): string {
    return `${this.whole}e${-this.scale}`;
  }

  /** Plain digits too, but every carried one, where `toString` gives only those that comparisons see. */
  allDigits(): string {
    return writeDecimal(String(this.whole), this.scale);
  }

  toJSON(): string {
    return this.toString();
  }

  private wideSum(other: Num, direction: 1 | -1): Num {
    const scale = Math.max(this.scale, other.scale);
    const left = this.scaledTo(scale);
    const sum = direction > 0 ? left + other.scaledTo(scale) : left - other.scaledTo(scale);
    const cancels =
      this.sign() === -direction * other.sign() && countDigits(left) - countDigits(sum) >= SEEN_DIGITS - 2;
    if (cancels && this.abs().equals(other.abs())) return Num.ZERO;
    return Num.ofDigits(sum, scale, Math.max(this.digits() - this.scale, other.digits() - other.scale) + scale + 1);
  }

  private big(): bigint {
    return typeof this.whole === 'number' ? BigInt(this.whole) : this.whole;
  }

  private digits(): number {
    if (typeof this.whole !== 'number') return countDigits(this.whole, CARRIED_DIGITS);
    let digits = 1;
    while (Math.abs(this.whole) >= ten(digits)) digits++;
    return digits;
  }

  private scaledTo(scale: number): bigint {
    return scale === this.scale ? this.big() : this.big() * powerOfTen(scale - this.scale);
  }
}
