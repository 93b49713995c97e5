import { roundFloat, usesFloats } from './arithmetic.js';
import { movesAway, powerOfTen, writeDecimal, type Rounding } from './digits.js';
import { fail } from './error.js';
import { fitsSmall, isSafe, MAX_SCALE, roundByEstimate, ten } from './floats.js';
import * as wide from './wide.js';

export type { Rounding };

/** Arithmetic carries this many significant digits. */
export const CARRIED_DIGITS = 34;
/** Comparisons, rounding, remainders and text see only this many, which hides the residue of an inexact division. */
export const SEEN_DIGITS = 28;
/** The steps that one operation costs on numbers with many digits, such as the result of an inexact division. */
export const LONG_STEPS = 12;

const MAX_EXPONENT = 308;
/** Estimates that are further apart than this share of their size are in the order of their numbers. */
const CLEAR_GAP = 1e-12;
const DECIMAL = /^([+-]?)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i;

export function tooLarge(): never {
  return fail('#NUM!', 'The number is too large: it has more than 308 digits.');
}

export function dividedByZero(): never {
  return fail('#DIV/0!', 'This divides by zero.');
}

/**
 * An immutable decimal, `whole × 10^-scale`. Prices fit the small form, a safe integer on which float arithmetic is
 * exact; anything else is wide, of up to 34 digits and with no scale. The `quick` methods know only small decimals: they never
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
    private readonly whole: number | wide.Wide,
    scale: number,
  ) {
    // One scale that came as a float would make the JavaScript engine box the scale of every number.
    this.scale = scale | 0;
  }

  /** The decimal that a JavaScript number prints as: 0.1 is exactly 0.1. */
  static of(value: number): Num {
    return Number.isSafeInteger(value) ? new Num(value + 0, 0) : Num.ofOther(value);
  }

  private static ofOther(value: number): Num {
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
    const found = DECIMAL.exec(text);
    if (!found) return undefined;
    const { 1: sign = '', 2: whole = '', 3: fraction = '', 4: exponent } = found;
    const digits = whole + fraction;
    if (digits === '') return undefined;
    if (digits.length <= 15 && exponent === undefined) return new Num(Number(sign + digits) + 0, fraction.length);
    const first = digits.search(/[1-9]/);
    if (first < 0) return Num.ZERO;
    const scale = fraction.length - Number(exponent ?? 0);
    return Num.ofWide(wide.ofWritten(sign === '-' ? -1 : 1, digits.slice(first), scale, CARRIED_DIGITS));
  }

  /** `coefficient × 10^-scale`, rounded to the carried digits. */
  static ofDigits(coefficient: bigint, scale = 0): Num {
    return fitsSmall(coefficient, scale)
      ? new Num(Number(coefficient), scale)
      : (Num.parse(`${coefficient}e${-scale}`) as Num);
  }

  /** It must have no more than the carried digits. What is nearer to zero than 1e-308 is zero. */
  static ofWide(value: wide.Wide): Num {
    const { words, place } = value;
    if (place < -wide.LAST_PLACE) return Num.ZERO;
    if (place >= wide.LAST_PLACE && (place > wide.LAST_PLACE || words.length > 1 || words[0] !== 1)) tooLarge();
    const small = wide.asSmall(value);
    return small ? new Num(small[0], small[1]) : new Num(value, 0);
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
    // Tens in the dividend can make up only for twos and fives in the divisor.
    const isPrimeToTen = (other.whole & 1) === 1 && !Number.isInteger(other.whole / 5);
    let scale = this.scale - other.scale;
    for (let dividend = this.whole; isSafe(dividend) && scale <= MAX_SCALE; dividend *= 100, scale += 2) {
      const quotient = Math.trunc(dividend / other.whole);
      const isExact = quotient * other.whole === dividend;
      if (isExact && scale >= 0) return new Num(quotient + 0, scale);
      if (!isExact && isPrimeToTen) break;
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
    if (other === Num.ONE) return this;
    return this.quickProduct(other) ?? Num.ofWide(wide.product(this.toWide(), other.toWide(), CARRIED_DIGITS));
  }

  dividedBy(other: Num): Num {
    if (other.isZero()) dividedByZero();
    if (usesFloats) return Num.of(this.toNumber() / other.toNumber());
    if (other === Num.ONE) return this;
    return this.quickQuotient(other) ?? Num.ofWide(wide.quotient(this.toWide(), other.toWide(), CARRIED_DIGITS));
  }

  /** What is left after dividing, with the sign of this number. */
  remainder(other: Num): Num {
    if (other.isZero()) dividedByZero();
    if (usesFloats) return Num.of(this.toNumber() % other.toNumber());
    const left = this.seen();
    const right = other.seen();
    const scale = Math.max(left.decimals(), right.decimals());
    if (typeof left.whole === 'number' && typeof right.whole === 'number') {
      const dividend = left.whole * ten(scale - left.scale);
      const divisor = right.whole * ten(scale - right.scale);
      if (isSafe(dividend) && isSafe(divisor)) return new Num((dividend % divisor) + 0, scale);
    }
    return Num.ofDigits(left.scaledTo(scale) % right.scaledTo(scale), scale);
  }

  negated(): Num {
    return new Num(typeof this.whole === 'number' ? 0 - this.whole : wide.negated(this.whole), this.scale);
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
    return this.wideRounded(places, rounding);
  }

  private wideRounded(places: number, rounding: Rounding): Num {
    if (places >= 0 && places <= MAX_SCALE) {
      const estimate = roundByEstimate(this.estimate() * ten(places), rounding);
      if (estimate !== undefined) return new Num(estimate, places);
    }
    const seen = this.seen();
    const [value, kept] = [seen.toWide(), Math.max(places, -MAX_EXPONENT - 2)];
    return seen.isZero() || wide.scaleOf(value) <= kept ? seen : Num.ofWide(wide.roundedAt(value, kept, rounding));
  }

  /** -1, 0 or 1 as this number is below, equal to or above the other. */
  compare(other: Num): number {
    if (usesFloats) return Math.sign(this.toNumber() - other.toNumber());
    const quick = this.quickOrder(other);
    return quick < 0 ? -1 : quick > 0 ? 1 : quick === 0 ? 0 : this.wideOrder(other);
  }

  private wideOrder(other: Num): number {
    const left = this.estimate();
    const right = other.estimate();
    if (Math.abs(left - right) > Math.abs(left) * CLEAR_GAP) return left < right ? -1 : 1;
    return wide.compare(this.seen().toWide(), other.seen().toWide());
  }

  equals(other: Num): boolean {
    return this.compare(other) === 0;
  }

  sign(): number {
    return typeof this.whole === 'number' ? Math.sign(this.whole) : this.whole.sign;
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
    return Num.ofWide(wide.rounded(this.whole, SEEN_DIGITS));
  }

  /** The nearest float. */
  toNumber(): number {
    return typeof this.whole === 'number' ? this.whole / ten(this.scale) : wide.nearestFloat(this.whole);
  }

  /** Plain digits, never an exponent. */
  toString(): string {
    return this.seen().allDigits();
  }

  /** Every carried digit, in a form that `parse` reads back. */
  toCarriedString(): string {
    return `${this.digits()}e${-this.decimals()}`;
  }

  /** Plain digits too, but every carried one, where `toString` gives only those that comparisons see. */
  allDigits(): string {
    return writeDecimal(this.digits(), this.decimals());
  }

  toJSON(): string {
    return this.toString();
  }

  toWide(): wide.Wide {
    return typeof this.whole === 'number' ? wide.ofSmall(this.whole, this.scale) : this.whole;
  }

  private wideSum(other: Num, direction: 1 | -1): Num {
    if (other.isZero()) return this;
    const left = this.toWide();
    const sum = wide.sum(left, other.toWide(), direction, CARRIED_DIGITS);
    // Numbers that look equal leave nothing. Only a sum that has lost three words or more can come from such.
    return sum.place <= left.place - 3 && this.abs().equals(other.abs()) ? Num.ZERO : Num.ofWide(sum);
  }

  private estimate(): number {
    return typeof this.whole === 'number' ? this.whole / ten(this.scale) : wide.estimate(this.whole);
  }

  /** The number is `digits × 10^-decimals`. */
  private digits(): string {
    return typeof this.whole === 'number' ? String(this.whole) : wide.writtenDigits(this.whole);
  }

  private decimals(): number {
    return typeof this.whole === 'number' ? this.scale : wide.scaleOf(this.whole);
  }

  private scaledTo(scale: number): bigint {
    return BigInt(this.digits()) * powerOfTen(scale - this.decimals());
  }
}
