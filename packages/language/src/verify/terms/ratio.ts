import { powerOfTen } from '../../values/digits.js';
import { Num } from '../../values/number.js';

const SMALL = 2n ** 53n;

function commonDivisor(first: bigint, second: bigint): bigint {
  let left = first < 0n ? -first : first;
  let right = second < 0n ? -second : second;
  while (left >= SMALL || right >= SMALL) {
    if (right === 0n) return left;
    const rest = left % right;
    left = right;
    right = rest;
  }
  // Floats are exact from here on, and several times quicker.
  let a = Number(left);
  let b = Number(right);
  while (b !== 0) {
    const rest = a % b;
    a = b;
    b = rest;
  }
  return BigInt(a);
}

/** An exact fraction in lowest terms. Proofs use these, so that they have no rounding of their own. */
export class Ratio {
  static readonly ZERO: Ratio = new Ratio(0n, 1n);
  static readonly ONE: Ratio = new Ratio(1n, 1n);
  static readonly HALF: Ratio = new Ratio(1n, 2n);

  private constructor(
    readonly top: bigint,
    readonly bottom: bigint,
  ) {}

  static of(top: bigint, bottom = 1n): Ratio {
    if (bottom === 1n) return new Ratio(top, bottom);
    const shared = commonDivisor(top, bottom) * (bottom < 0n ? -1n : 1n);
    return new Ratio(top / shared, bottom / shared);
  }

  static whole(value: number): Ratio {
    return new Ratio(BigInt(value), 1n);
  }

  static tenTo(exponent: number): Ratio {
    return exponent < 0 ? new Ratio(1n, powerOfTen(-exponent)) : new Ratio(powerOfTen(exponent), 1n);
  }

  static ofNum(value: Num): Ratio {
    const [digits = '', exponent] = value.toCarriedString().split('e');
    return Ratio.of(BigInt(digits)).times(Ratio.tenTo(Number(exponent)));
  }

  plus({ top, bottom }: Ratio): Ratio {
    if (top === 0n) return this;
    if (bottom === this.bottom) return Ratio.of(this.top + top, bottom);
    const sum = this.top * bottom + top * this.bottom;
    return bottom === 1n || this.bottom === 1n
      ? new Ratio(sum, this.bottom * bottom)
      : Ratio.of(sum, this.bottom * bottom);
  }

  minus(other: Ratio): Ratio {
    return this.plus(other.negated());
  }

  times(other: Ratio): Ratio {
    return other === Ratio.ONE ? this : Ratio.of(this.top * other.top, this.bottom * other.bottom);
  }

  over(other: Ratio): Ratio {
    return other === Ratio.ONE ? this : Ratio.of(this.top * other.bottom, this.bottom * other.top);
  }

  negated(): Ratio {
    return new Ratio(-this.top, this.bottom);
  }

  abs(): Ratio {
    return this.top < 0n ? this.negated() : this;
  }

  sign(): number {
    return this.top === 0n ? 0 : this.top < 0n ? -1 : 1;
  }

  below(other: Ratio): boolean {
    return this.bottom === other.bottom ? this.top < other.top : this.top * other.bottom < other.top * this.bottom;
  }

  equals(other: Ratio): boolean {
    return this.top === other.top && this.bottom === other.bottom;
  }

  min(other: Ratio): Ratio {
    return other.below(this) ? other : this;
  }

  max(other: Ratio): Ratio {
    return this.below(other) ? other : this;
  }

  /** The nearest multiple of a unit at or below this. */
  floor(unit = Ratio.ONE): Ratio {
    const [top, bottom] = [this.top * unit.bottom, this.bottom * unit.top];
    return new Ratio(top / bottom - (top % bottom < 0n ? 1n : 0n), 1n).times(unit);
  }

  ceiling(unit = Ratio.ONE): Ratio {
    return this.negated().floor(unit).negated();
  }

  /** The largest fraction of which both are whole multiples. */
  sharedUnit(other: Ratio): Ratio {
    return Ratio.of(commonDivisor(this.top * other.bottom, other.top * this.bottom), this.bottom * other.bottom);
  }

  /** How many decimals it takes to write; Infinity if they never end. */
  places(): number {
    let [rest, places] = [this.bottom, 0];
    for (; rest !== 1n; places++) {
      const shared = commonDivisor(rest, 10n);
      if (shared === 1n) return Infinity;
      rest /= shared;
    }
    return places;
  }

  toNumber(): number {
    const [top, bottom] = [Number(this.top), Number(this.bottom)];
    if (Number.isFinite(top) && Number.isFinite(bottom)) return top / bottom;
    const shift = 20 + String(this.bottom).length - String(this.top).length;
    return Number(`${this.times(Ratio.tenTo(shift)).floor().top}e${-shift}`);
  }

  /** Rounded to the digits that the evaluator carries. */
  toNum(): Num {
    const top = Num.ofDigits(this.top);
    return this.bottom === 1n ? top : top.dividedBy(Num.ofDigits(this.bottom));
  }

  toString(): string {
    return this.bottom === 1n ? String(this.top) : `${this.top}/${this.bottom}`;
  }
}
