/** Whole-number helpers for the wide form of a number. */

/** Up and down are away from and toward zero; `nearest` takes halves away from zero. */
export type Rounding = 'nearest' | 'up' | 'down' | 'ceiling' | 'floor';

const powers: bigint[] = [1n];

export function powerOfTen(exponent: number): bigint {
  for (let next = powers.length; next <= exponent; next++) powers.push((powers[next - 1] as bigint) * 10n);
  return powers[exponent] as bigint;
}

export function countDigits(whole: bigint): number {
  const size = whole < 0n ? -whole : whole;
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

/** Whether a quotient that was cut toward zero, and left a remainder, moves one away from zero. */
export function movesAway(rounding: Rounding, negative: boolean, halfOrMore: boolean): boolean {
  if (rounding === 'nearest') return halfOrMore;
  return rounding === 'up' || rounding === (negative ? 'floor' : 'ceiling');
}

export function dropDigits(whole: bigint, count: number, rounding: Rounding): bigint {
  const unit = powerOfTen(count);
  const negative = whole < 0n;
  if (rounding === 'nearest') return (negative ? whole - (unit >> 1n) : whole + (unit >> 1n)) / unit;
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
