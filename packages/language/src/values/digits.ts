/** What both forms of a number share in rounding and writing their digits. */

/** Up and down are away from and toward zero; `nearest` takes halves away from zero. */
export type Rounding = 'nearest' | 'up' | 'down' | 'ceiling' | 'floor';

const powers: bigint[] = [1n];

export function powerOfTen(exponent: number): bigint {
  for (let next = powers.length; next <= exponent; next++) powers.push((powers[next - 1] as bigint) * 10n);
  return powers[exponent] as bigint;
}

/** Whether a quotient that was cut toward zero, and left a remainder, moves one away from zero. */
export function movesAway(rounding: Rounding, negative: boolean, halfOrMore: boolean): boolean {
  if (rounding === 'nearest') return halfOrMore;
  return rounding === 'up' || rounding === (negative ? 'floor' : 'ceiling');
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

/** The whole number that a stretch of text spells, which must be all digits. An empty one is 0. */
export function digitsAt(text: string, start: number, end: number): number {
  let whole = 0;
  for (let at = start; at < end; at++) whole = whole * 10 + text.charCodeAt(at) - 48;
  return whole;
}
