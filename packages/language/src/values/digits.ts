/** Whole-number helpers for the wide form of a number. */

/** Up and down are away from and toward zero; `nearest` takes halves away from zero. */
export type Rounding = 'nearest' | 'up' | 'down' | 'ceiling' | 'floor';

const powers: bigint[] = [1n];
const halves: bigint[] = Array.from({ length: 40 }, (_, exponent) => powerOfTen(exponent) >> 1n);

export function powerOfTen(exponent: number): bigint {
  for (let next = powers.length; next <= exponent; next++) powers.push((powers[next - 1] as bigint) * 10n);
  return powers[exponent] as bigint;
}

/** It is quickest when told the `most` digits that there can be, if there are nearly that many. */
export function countDigits(whole: bigint, most = 0): number {
  const size = whole < 0n ? -whole : whole;
  for (let digits = most; digits > 0 && digits > most - 3; digits--) if (size >= powerOfTen(digits - 1)) return digits;
  const estimate = Math.log10(Number(size));
  if (estimate === -Infinity) return 1;
  if (estimate === Infinity) return countPastFloats(size);
  const nearest = Math.round(estimate);
  // The float cannot tell 99…9 from 100…0.
  if (Math.abs(estimate - nearest) < 1e-9) return size >= powerOfTen(nearest) ? nearest + 1 : nearest;
  return Math.floor(estimate) + 1;
}

/** Comparing with powers of ten is many times quicker than writing the digits out. */
function countPastFloats(size: bigint): number {
  let digits = 1;
  for (let stride = 256; stride >= 1; stride /= 2) {
    while (size >= powerOfTen(digits + stride - 1)) digits += stride;
  }
  return digits;
}

/** A count of zeros that a multiple of ten ends in, though it may end in more. Most have one, and some have dozens. */
export function someZeros(whole: bigint): number {
  if (whole % 100n !== 0n) return 1;
  let zeros = 32;
  while (whole % powerOfTen(zeros) !== 0n) zeros /= 2;
  return zeros;
}

/** Whether a quotient that was cut toward zero, and left a remainder, moves one away from zero. */
export function movesAway(rounding: Rounding, negative: boolean, halfOrMore: boolean): boolean {
  if (rounding === 'nearest') return halfOrMore;
  return rounding === 'up' || rounding === (negative ? 'floor' : 'ceiling');
}

export function dropDigits(whole: bigint, count: number, rounding: Rounding): bigint {
  const unit = powerOfTen(count);
  const negative = whole < 0n;
  if (rounding === 'nearest') {
    const half = halves[count] ?? unit >> 1n;
    return (negative ? whole - half : whole + half) / unit;
  }
  const kept = whole / unit;
  if (kept * unit === whole || !movesAway(rounding, negative, false)) return kept;
  return negative ? kept - 1n : kept + 1n;
}

/** Writes `digits × 10^-scale` with no exponent and no trailing zeros. */
export function writeDecimal(digits: string, scale: number): string {
  if (scale <= 0) return digits + '0'.repeat(-scale);
  const sign = digits.startsWith('-') ? '-' : '';
  const padded = digits.slice(sign.length).padStart(scale + 1, '0');
  const point = padded.length - scale;
  let end = padded.length;
  while (end > point && padded[end - 1] === '0') end--;
  return sign + padded.slice(0, point) + (end > point ? `.${padded.slice(point, end)}` : '');
}
