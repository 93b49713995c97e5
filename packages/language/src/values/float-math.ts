/**
 * Some of what `Math` offers, with the same result everywhere. Engines differ in the last bit of `Math.sin` and its like,
 * which shows in the fifteenth digit, and then a page and its server disagree about a price. The four operations and
 * the square root are the same in all of them, so only those are used here.
 */
import { Decimal } from 'decimal.js';

/** Constants in parts so short that a whole multiple of each but the last is exact. */
const QUARTER_TURN = [1.5707963267341256, 6.077100506303966e-11, 2.0222662487959506e-21] as const;
const LN2 = [0.6931471803691238, 1.9082149292705877e-10] as const;
/** The whole turns are taken out of a larger one in decimal. */
export const LARGEST_QUICK_ANGLE = 800_000;
/** Enough digits to take the whole turns out of the largest float. */
const Long = Decimal.clone({ precision: 340 });
let longQuarterTurn: Decimal | undefined;

/** `r(1) + r(1) r(2) + …`, summed from its small end. */
function series(terms: number, ratio: (index: number) => number): number {
  let sum = 0;
  for (let index = terms; index >= 1; index--) sum = ratio(index) * (1 + sum);
  return sum;
}

/** An angle as a count of quarter turns, from 0 to 3, and a small rest. */
function inQuarters(angle: number): [count: number, rest: number] {
  const count = Math.round(angle / (Math.PI / 2));
  if (!Number.isFinite(angle) || Math.abs(angle) <= LARGEST_QUICK_ANGLE)
    return [count & 3, QUARTER_TURN.reduce((rest, part) => rest - count * part, angle)];
  longQuarterTurn ??= Long.acos(0);
  const exact = new Long(Number.isInteger(angle) ? BigInt(angle).toString() : angle.toFixed(40));
  const turns = exact.dividedBy(longQuarterTurn).round();
  return [turns.modulo(4).toNumber() & 3, exact.minus(turns.times(longQuarterTurn)).toNumber()];
}

function wave(angle: number, quartersAhead: number): number {
  const [count, x] = inQuarters(angle);
  const quarter = count + quartersAhead;
  const size =
    quarter & 1
      ? 1 + series(10, (n) => (-x * x) / (2 * n * (2 * n - 1)))
      : x + x * series(10, (n) => (-x * x) / (2 * n * (2 * n + 1)));
  return quarter & 2 ? -size : size;
}

export const sin = (angle: number): number => wave(angle, 0);
export const cos = (angle: number): number => wave(angle, 1);
export const tan = (angle: number): number => sin(angle) / cos(angle);

/** For a sine from 0 to 1. */
export function asin(x: number): number {
  if (x > 0.5) return Math.PI / 2 - 2 * asin(Math.sqrt((1 - x) / 2));
  return x + x * series(28, (n) => (x * x * (2 * n - 1) * (2 * n - 1)) / (2 * n * (2 * n + 1)));
}

/** Made by doubling, which is exact. */
const POWERS_OF_TWO = [1];
while (POWERS_OF_TWO.length < 600) POWERS_OF_TWO.push(2 * (POWERS_OF_TWO.at(-1) as number));

/** In two halves, as the power alone may be more than a float holds. */
function timesPowerOfTwo(value: number, power: number): number {
  const half = Math.abs(power) >> 1;
  const first = POWERS_OF_TWO[half] as number;
  const second = POWERS_OF_TWO[Math.abs(power) - half] as number;
  return power < 0 ? value / first / second : value * first * second;
}

/** e to the power of `x`, times two to the power of `doublings`. */
export function exp(x: number, doublings = 0): number {
  if (!(Math.abs(x) < 750)) return x < 0 ? 0 : x * Infinity;
  if (x === 0 && doublings === 0) return 1;
  const count = Math.round(x / Math.LN2);
  const rest = x - count * LN2[0] - count * LN2[1];
  // Finding a rate calls this and the next two by the thousand, so they sum their series without a closure.
  let sum = 0;
  for (let n = 15; n >= 1; n--) sum = (rest / n) * (1 + sum);
  return timesPowerOfTwo(1 + sum, count + doublings);
}

/** `exp(x) - 1`, without the loss of digits near zero. */
export function expm1(x: number): number {
  if (!(Math.abs(x) < 1)) return exp(x) - 1;
  let sum = 0;
  for (let n = 20; n >= 1; n--) sum = (x / (n + 1)) * (1 + sum);
  return x + x * sum;
}

export function ln(x: number): number {
  if (!(x > 0 && x < Infinity)) return x === 0 ? -Infinity : x > 0 ? x : NaN;
  if (x === 1) return 0;
  let rest = x;
  let count = 0;
  for (; rest > Math.SQRT2; count++) rest /= 2;
  for (; rest < Math.SQRT1_2; count--) rest *= 2;
  const s = (rest - 1) / (rest + 1);
  let sum = 0;
  for (let n = 12; n >= 1; n--) sum = ((s * s * (2 * n - 1)) / (2 * n + 1)) * (1 + sum);
  const small = 2 * s + 2 * s * sum;
  return count * LN2[0] + (count * LN2[1] + small);
}

export const cosh = (x: number): number => exp(x, -1) + exp(-x, -1);

/** Near zero, the difference of the two powers would lose its digits. */
export const sinh = (x: number): number =>
  Math.abs(x) < 2 ? x + x * series(13, (n) => (x * x) / (2 * n * (2 * n + 1))) : exp(x, -1) - exp(-x, -1);

export const tanh = (x: number): number => (Math.abs(x) > 20 ? Math.sign(x) : sinh(x) / cosh(x));
