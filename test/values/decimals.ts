/** decimal.js as the reference for numbers, and generators that aim at the edges of our own forms. */
import { Decimal } from 'decimal.js';
import fc from 'fast-check';
import assert from 'node:assert/strict';
import { ErrorValue } from '../../packages/language/src/values/error.js';
import { Num } from '../../packages/language/src/values/number.js';

export const Carried = Decimal.clone({ precision: 34, rounding: Decimal.ROUND_HALF_UP });
export const Exact = Decimal.clone({ precision: 1000, rounding: Decimal.ROUND_HALF_UP, modulo: Decimal.ROUND_DOWN });

/** `PROPERTY_RUNS=100 npx mocha test/values` tries a hundred times as many cases. */
export const runs = (count) => ({ seed: 34, numRuns: count * Number(process.env.PROPERTY_RUNS ?? 1) });

export const seen = (decimal) => new Exact(decimal).toSignificantDigits(28);
export const toDecimal = (number) => new Exact(number.toCarriedString());

/** Asserts that a calculation gives this decimal in every carried digit, or the error that its size calls for. */
export function assertGives(calculate, expected) {
  let actual;
  try {
    actual = toDecimal(calculate()).toExponential();
  } catch (thrown) {
    if (!(thrown instanceof ErrorValue)) throw thrown;
    actual = thrown.code;
  }
  assert.equal(actual, typeof expected === 'string' ? expected : inRange(expected));
}

function inRange(decimal) {
  const carried = decimal.toSignificantDigits(34);
  if (carried.abs().gt('1e308')) return '#NUM!';
  return carried.abs().lt('1e-308') ? '0e+0' : carried.toExponential();
}

const integer = (min, max) => fc.noBias(fc.integer({ min, max }));
const digits = (min, max) => integer(min, max).chain((count) => fc.noBias(fc.bigInt(0n, 10n ** BigInt(count) - 1n)));
const nudged = (centre) => fc.tuple(centre, integer(-3, 3)).map(([whole, by]) => whole + BigInt(by));
const tens = (min, max) => integer(min, max).map((zeros) => 10n ** BigInt(zeros));

const coefficient = fc.oneof(
  digits(0, 4),
  digits(1, 17),
  digits(26, 34),
  nudged(fc.constantFrom(2n ** 53n, 2n ** 52n, 2n ** 53n / 10n, 2n ** 53n / 100n, 94_906_266n)),
  nudged(tens(0, 33)),
  fc.tuple(digits(1, 3), tens(12, 17)).map(([start, zeros]) => start * zeros),
  // A half, or all but a half, in a place where something rounds.
  nudged(fc.tuple(fc.oneof(digits(0, 6), digits(27, 28)), tens(0, 5)).map(([start, end]) => (start * 10n + 5n) * end)),
  nudged(fc.tuple(digits(1, 4), tens(24, 29)).map(([start, end]) => (start * 10n + 5n) * end)),
);

/** The text of a number that is within range and has at most 34 digits. */
export const decimalText = fc
  .tuple(
    fc.constantFrom('', '-'),
    coefficient.map((whole) => String(whole < 0n ? -whole : whole)),
    fc.oneof(
      { weight: 4, arbitrary: integer(-4, 1).map((exponent) => () => exponent) },
      { weight: 3, arbitrary: integer(-40, 20).map((exponent) => () => exponent) },
      { weight: 2, arbitrary: fc.constantFrom(-23, -22, -21, -12, -11).map((exponent) => () => exponent) },
      fc.constantFrom(-308, -307, -155, -154, 0, 153, 154, 306, 307).map((size) => (length) => size - length + 1),
    ),
  )
  .map(([sign, whole, exponent]) => `${sign}${whole}e${exponent(whole.length)}`);

/** Two numbers; often they are nearly the same, or nearly opposite. */
export const decimalPair = fc.oneof(
  { weight: 2, arbitrary: fc.tuple(decimalText, decimalText) },
  fc
    .tuple(decimalText, integer(-9, 9), fc.oneof(integer(14, 17), integer(26, 34)), fc.constantFrom(1, -1))
    .map(([text, by, place, sign]) => [text, new Carried(text).times(new Exact(`${by}e-${place}`).plus(sign))])
    .filter(([, near]) => near.abs().lte('1e308') && near.abs().gte('1e-308'))
    .map(([text, near]) => [text, near.toExponential()]),
);

export const parse = (text) => Num.parse(text) ?? assert.fail(`${text} is not a number`);
