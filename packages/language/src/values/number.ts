import { countDigits, dropDigits, movesAway, powerOfTen, writeDecimal, type Rounding } from './digits.js';
import { fail } from './error.js';

export type { Rounding };

/** Arithmetic carries this many significant digits. */
export const CARRIED_DIGITS = 34;
/** Comparisons, rounding, remainders and text see only this many, which hides the residue of an inexact division. */
export const SEEN_DIGITS = 28;
/** The steps that one operation costs on numbers with many digits, such as the result of an inexact division. */
export const LONG_STEPS = 8;

const MAX_EXPONENT = 308;
const SAFE = Number.MAX_SAFE_INTEGER;
const SAFE_WIDE = BigInt(SAFE);
/** 10^22 is the largest power of ten that a float holds exactly. */
const MAX_SCALE = 22;
const TENS = Array.from({ length: MAX_SCALE + 1 }, (_, exponent) => Number(`1e${exponent}`));
const DECIMAL = /^([+-]?)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i;

const ten = (exponent: number): number => TENS[exponent] as number;
const isSafe = (whole: number): boolean => whole <= SAFE && whole >= -SAFE;

export function tooLarge(): never {
  return fail('#NUM!', 'The number is too large: it has more than 308 digits.');
}

export function dividedByZero(): never {
  return fail('#DIV/0!', 'This divides by zero.');
}

/**
 * An immutable decimal, `coefficient × 10^-scale`. Prices fit the small form, a safe integer on which float
 * arithmetic is exact; anything else is wide, a BigInt of up to 34 digits.
 */
export class Num {
  static readonly ZERO: Num = new Num(0, 0, undefined);
  static readonly ONE: Num = new Num(1, 0, undefined);

  private constructor(
    private readonly small: number,
    private readonly scale: number,
    private readonly wide: bigint | undefined,
  ) {}

  /** The decimal that a JavaScript number prints as: 0.1 is exactly 0.1. */
  static of(value: number): Num {
    if (Number.isSafeInteger(value)) return new Num(value + 0, 0, undefined);
    if (value < 1e9 && value > -1e9) {
      for (let scale = 1; scale <= 6; scale++) {
        const whole = Math.round(value * ten(scale));
        if (whole / ten(scale) === value) return new Num(whole, scale, undefined);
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
    if (digits.length <= 15 && exponent === undefined) {
      return new Num(Number(sign + digits) + 0, fraction.length, undefined);
    }
    const first = digits.search(/[1-9]/);
    if (first < 0) return Num.ZERO;
    const kept = digits.slice(first, first + CARRIED_DIGITS + 1);
    const dropped = digits.length - first - kept.length;
    return Num.ofDigits(BigInt(sign + kept), fraction.length - dropped - Number(exponent ?? 0));
  }

  /** `coefficient × 10^-scale`, rounded to the carried digits. What is nearer to zero than 1e-308 is zero. */
  static ofDigits(coefficient: bigint, scale = 0): Num {
    if (scale >= 0 && scale <= MAX_SCALE && coefficient <= SAFE_WIDE && coefficient >= -SAFE_WIDE) {
      return new Num(Number(coefficient), scale, undefined);
    }
    if (coefficient === 0n) return Num.ZERO;
    const digits = countDigits(coefficient);
    let exponent = digits - scale - 1;
    if (digits > CARRIED_DIGITS) {
      coefficient = dropDigits(coefficient, digits - CARRIED_DIGITS, 'nearest');
      scale -= digits - CARRIED_DIGITS;
      // At the ends of the range it matters whether rounding carried into a new digit.
      if (Math.abs(exponent) >= MAX_EXPONENT) exponent = countDigits(coefficient) - scale - 1;
    }
    if (exponent < -MAX_EXPONENT) return Num.ZERO;
    if (exponent > MAX_EXPONENT) tooLarge();
    if (coefficient % 10n === 0n) {
      for (let zeros = 32; zeros >= 1; zeros /= 2) {
        if (coefficient % powerOfTen(zeros) !== 0n) continue;
        coefficient /= powerOfTen(zeros);
        scale -= zeros;
      }
    }
    if (exponent === MAX_EXPONENT && (coefficient > 1n || coefficient < -1n)) tooLarge();
    if (scale < 0 && exponent < 16) {
      coefficient *= powerOfTen(-scale);
      scale = 0;
    }
    const fits = scale >= 0 && scale <= MAX_SCALE && coefficient <= SAFE_WIDE && coefficient >= -SAFE_WIDE;
    return fits ? new Num(Number(coefficient), scale, undefined) : new Num(0, scale, coefficient);
  }

  plus(other: Num): Num {
    return this.add(other, 1);
  }

  minus(other: Num): Num {
    return this.add(other, -1);
  }

  times(other: Num): Num {
    const scale = this.scale + other.scale;
    if (this.wide === undefined && other.wide === undefined) {
      const product = this.small * other.small;
      if (isSafe(product) && scale <= MAX_SCALE) return new Num(product + 0, scale, undefined);
    }
    return Num.ofDigits(this.coefficient() * other.coefficient(), scale);
  }

  dividedBy(other: Num): Num {
    if (other.isZero()) dividedByZero();
    if (this.wide === undefined && other.wide === undefined) {
      let scale = this.scale - other.scale;
      for (let dividend = this.small; isSafe(dividend) && scale <= MAX_SCALE; dividend *= 100, scale += 2) {
        const quotient = dividend / other.small;
        if (scale >= 0 && Number.isInteger(quotient) && dividend % other.small === 0) {
          return new Num(quotient + 0, scale, undefined);
        }
      }
    }
    // One digit past the carried ones decides the rounding, as halves go away from zero whatever follows.
    const shift = CARRIED_DIGITS + 1 + other.digits() - this.digits();
    const quotient = (this.coefficient() * powerOfTen(shift)) / other.coefficient();
    return Num.ofDigits(quotient, this.scale - other.scale + shift);
  }

  /** What is left after dividing, with the sign of this number. */
  remainder(other: Num): Num {
    if (other.isZero()) dividedByZero();
    if (this.wide === undefined && other.wide === undefined && this.scale === other.scale) {
      return new Num((this.small % other.small) + 0, this.scale, undefined);
    }
    const [left, right] = [this.seen(), other.seen()];
    const scale = Math.max(left.scale, right.scale);
    return Num.ofDigits(left.scaledTo(scale) % right.scaledTo(scale), scale);
  }

  negated(): Num {
    return new Num(0 - this.small, this.scale, this.wide === undefined ? undefined : -this.wide);
  }

  abs(): Num {
    return this.sign() < 0 ? this.negated() : this;
  }

  /** Rounds to a whole number of decimal places; negative places round to tens, hundreds and so on. */
  round(places = 0, rounding: Rounding = 'nearest'): Num {
    if (this.wide === undefined && places >= 0) {
      if (this.scale <= places) return this;
      const unit = ten(this.scale - places);
      const rest = this.small % unit;
      const away = rest !== 0 && movesAway(rounding, rest < 0, Math.abs(rest) * 2 >= unit);
      return new Num((this.small - rest) / unit + (away ? Math.sign(rest) : 0), places, undefined);
    }
    const seen = this.seen();
    if (seen.scale <= places) return seen;
    const kept = Math.max(places, -MAX_EXPONENT - 2);
    return Num.ofDigits(dropDigits(seen.coefficient(), seen.scale - kept, rounding), kept);
  }

  /** Negative, zero or positive as this number is below, equal to or above the other. */
  compare(other: Num): number {
    if (this.wide === undefined && other.wide === undefined) {
      if (this.scale === other.scale) return Math.sign(this.small - other.small);
      // Each quotient is correctly rounded, so floats that differ are in the decimals' order.
      const gap = this.small / ten(this.scale) - other.small / ten(other.scale);
      // No two decimals of up to 15 digits share a float.
      if (gap !== 0 || Math.max(Math.abs(this.small), Math.abs(other.small)) < 1e15) return Math.sign(gap);
    }
    const [left, right] = [this.seen(), other.seen()];
    const scale = Math.max(left.scale, right.scale);
    const gap = left.scaledTo(scale) - right.scaledTo(scale);
    return gap === 0n ? 0 : gap < 0n ? -1 : 1;
  }

  equals(other: Num): boolean {
    return this.compare(other) === 0;
  }

  sign(): number {
    return this.wide === undefined ? Math.sign(this.small) : this.wide < 0n ? -1 : 1;
  }

  isZero(): boolean {
    return this.wide === undefined && this.small === 0;
  }

  isInteger(): boolean {
    return this.wide === undefined ? this.small % ten(this.scale) === 0 : this.round(0, 'down').equals(this);
  }

  /** About how many steps arithmetic that takes or gives this number costs, for `Context.spend`. */
  steps(): number {
    return this.wide === undefined ? 1 : LONG_STEPS;
  }

  /** This number as comparisons and text see it: its first 28 digits. */
  seen(): Num {
    if (this.wide === undefined) return this;
    const extra = countDigits(this.wide) - SEEN_DIGITS;
    return extra > 0 ? Num.ofDigits(dropDigits(this.wide, extra, 'nearest'), this.scale - extra) : this;
  }

  /** The nearest float. */
  toNumber(): number {
    return this.wide === undefined ? this.small / ten(this.scale) : Number(this.toCarriedString());
  }

  /** Plain digits, never an exponent. */
  toString(): string {
    const seen = this.seen();
    return writeDecimal(String(seen.wide ?? seen.small), seen.scale);
  }

  /** Every carried digit, in a form that `parse` reads back. */
  toCarriedString(): string {
    return `${this.wide ?? this.small}e${-this.scale}`;
  }

  toJSON(): string {
    return this.toString();
  }

  private add(other: Num, direction: 1 | -1): Num {
    const scale = Math.max(this.scale, other.scale);
    if (this.wide === undefined && other.wide === undefined) {
      const left = this.small * ten(scale - this.scale);
      const right = other.small * ten(scale - other.scale) * direction;
      if (isSafe(left) && isSafe(right) && isSafe(left + right)) return new Num(left + right + 0, scale, undefined);
    }
    const left = this.scaledTo(scale);
    const sum = direction > 0 ? left + other.scaledTo(scale) : left - other.scaledTo(scale);
    const cancels =
      this.sign() === -direction * other.sign() && countDigits(left) - countDigits(sum) >= SEEN_DIGITS - 2;
    return cancels && this.abs().equals(other.abs()) ? Num.ZERO : Num.ofDigits(sum, scale);
  }

  private coefficient(): bigint {
    return this.wide ?? BigInt(this.small);
  }

  private digits(): number {
    return countDigits(this.coefficient());
  }

  private scaledTo(scale: number): bigint {
    return scale === this.scale ? this.coefficient() : this.coefficient() * powerOfTen(scale - this.scale);
  }
}
