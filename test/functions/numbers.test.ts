import fc from 'fast-check';
import assert from 'node:assert/strict';
import { unitNames } from '../../packages/language/src/functions/numbers/units.js';
import { Exact, runs } from '../values/decimals.js';
import { itEvaluates } from './formula-cases.js';
import { resultOf } from './result-of.js';

const price = fc.integer({ min: -1e9, max: 1e9 }).map((cents) => cents / 100);

describe('rounding', () => {
  itEvaluates(`
    ROUND(2.675, 2) → 2.68
    ROUND(1.26, 1.9) → 1.3
    ROUND(1.5, 10 ^ 308) → 1.5
    ROUNDUP(2 / 3 * 3) → 2
    ROUNDDOWN(1 / 3 * 3) → 1
    CEILING(1, 1 / 3) → 1
    CEILING(-2.5, 2) → -2
    CEILING(-2.5, -2) → -4
    CEILING(5, 0) → 0
    CEILINGMATH(-2.5, 1, "0") → -2
    EVEN(-3) → -4
    EVEN(0.9) → 0
    QUOTIENT(0.3, 0.1) → 3
    MOD(0.3, 0.1) → 0
    ROUND(1, "two") → #VALUE! ROUND: digits must be a number, but it is the text "two".
    CEILING(5, -1) → #NUM! CEILING: step must be positive, as number is, but it is -1.
  `);
});

describe('totals', () => {
  itEvaluates(`
    SUM([]) → 0
    SUM(1, [2, [3, []]], 4) → 10
    SUM("1") → #VALUE! SUM: values must be a number, but it is the text "1".
    MAX([1, true]) → #VALUE! MAX: every item of values must be a number, but it is true.
    MAX() → #NULL! MAX:
    MAX(DATE(2026, 1, 2), DATE(2026, 1, 1)) = DATE(2026, 1, 2) → true
    MINA([1, "a"]) → #VALUE! MINA:
    MODE(3, 1.0, 3.00, 1) → 3
    COUNT([[1, "a"], [], [INDEX([], 0)]], 2) → 4
    MEDIAN(1 + 3 / 10 ^ 20, 1 + 1 / 10 ^ 20, 1 + 2 / 10 ^ 20) → 1.00000000000000000002
    PRODUCT([2, "n/a", true, INDEX([], 0)], "3") → 6
    PRODUCT("n/a") → #VALUE! PRODUCT: values must be a number
    SUMPRODUCT([2, "n/a"], [3, 4]) → 6
  `);

  it('adds, averages and ranks prices exactly', () => {
    const exact = (prices) => {
      const total = Exact.sum(...prices);
      const sorted = prices.toSorted((a, b) => a - b);
      const middle = Exact.add(sorted[prices.length >> 1], sorted[(prices.length - 1) >> 1]).div(2);
      const expected = [total, total.div(prices.length).toSignificantDigits(28), middle, sorted[0], sorted.at(-1)];
      const actual = ['SUM', 'AVERAGE', 'MEDIAN', 'MIN', 'MAX'].map((name) => resultOf(`${name}(prices)`, { prices }));
      assert.deepEqual(
        actual,
        expected.map((value) => new Exact(value).toFixed()),
      );
    };
    fc.assert(fc.property(fc.array(price, { minLength: 1 }), exact), runs(50));
  });
});

describe('statistics', () => {
  itEvaluates(`
    VAR([10 ^ 15 + 0.1, 10 ^ 15 + 0.2, 10 ^ 15 + 0.3]) → 0.01
    SLOPE([1, "n/a", 5, 7], [1, 2, 3, "n/a"]) → 2
    SLOPE([1, 2], [3, 3]) → #DIV/0! SLOPE: xs must hold at least two different numbers.
    CORREL([1, 2], [1, 2, 3]) → #N/A CORREL: ys and xs must have the same number of items
    GEOMEAN(10 ^ 300, 10 ^ 300, 1 / 10 ^ 300, 1 / 10 ^ 296) → 10
    FACT(25) → 15511210043330985984000000
    COMBIN(10 ^ 20, 10 ^ 20 - 1) → 100000000000000000000
    NORMINV(0.5, 7, 2) → 7
    NORMDIST(-(10 ^ 300), 0, 1 / 10 ^ 300) → 0
  `);

  it('keeps its digits in the tail of the bell curve', () => {
    for (const [z, chance] of [
      [-1, 0.158655253931457],
      [-2.1, 0.0178644205628166],
      [-6, 9.86587645037698e-10],
      [-10, 7.61985302416053e-24],
    ]) {
      assert.ok(Math.abs(resultOf('NORMSDIST(z)', { z }) / chance - 1) < 1e-13, `at ${z}`);
      assert.ok(Math.abs(resultOf('NORMINV(chance, 0, 1)', { chance }) / z - 1) < 1e-13, `at ${chance}`);
    }
  });
});

describe('units', () => {
  itEvaluates(`
    CONVERT(3, "ft", "in") → 36
    CONVERT(0.1, "C", "celsius") → 0.1
    CONVERT(33.8, "F", "C") → 1
    CONVERT(2, "hours", "m") → 120
    CONVERT(1, "Miles", "km") → #VALUE! CONVERT: from must be the name of a unit, but it is the text "Miles". Did you mean "miles"?
    CONVERT(1, "km", "best") → #VALUE! CONVERT: to must be the name of a unit
    CONVERT(1, "constructor", "km") → #VALUE! CONVERT: from must be the name of a unit
    DISTANCE(10, 180, 10, -180) → 0
    ROUND(DISTANCE(90, 0, -90, 0, "km")) → 20015
    DISTANCE(0, 0, 0, 1, "hours") → #VALUE! DISTANCE: unit must be a unit of length
    DISTANCE(120, 0, 0, 1) → #NUM! DISTANCE: lat1 must be from -90 to 90, but it is 120.
  `);

  it('takes every unit that it lists', () => {
    const units = [...unitNames()];
    assert.ok(units.includes('kg'));
    assert.equal(resultOf('COUNT([CONVERT(1, unit, unit) for unit in units])', { units }), String(units.length));
  });
});

describe('random values', () => {
  it('follow the seed', () => {
    for (const formula of ['RAND()', 'RANDBETWEEN(1, 10 ^ 9)', 'RANDOMID()', 'RANDOMID("quote")']) {
      const [first, again, other] = [1, 1, 2].map((seed) => resultOf(formula, {}, { seed }));
      assert.equal(first, again);
      assert.notEqual(first, other);
    }
  });

  it('reach both ends and nothing beyond', () => {
    assert.equal(
      resultOf('rolls := [RANDBETWEEN(-1.5, 2.5) for n in RANGE(1, 200)]\n`{MIN(rolls)} {MAX(rolls)}`'),
      '-1 2',
    );
  });
});

describe('work on numbers', () => {
  itEvaluates(`
    FACT(10 ^ 308) → #NUM! FACT:
    COMBIN(10 ^ 308, 10 ^ 307) → #NUM! COMBIN:
    SMALL([1], 10 ^ 308) → #NUM! SMALL: place
  `);

  it('takes a list too long to spread into a call', () => {
    const prices = Array.from({ length: 200_000 }, (_, index) => index);
    assert.equal(resultOf('MAX(prices, 1) + MEDIAN(prices)', { prices }), '299998.5');
  });

  it('counts against the limit of steps', () => {
    const prices = Array.from({ length: 1000 }, (_, index) => index + 1);
    for (const call of ['SUM(prices)', 'STDEV(prices)', 'MODE(prices)', 'NPV(0.1, prices)', 'LN(2)', 'ATAN(2)']) {
      assert.match(resultOf(call, { prices }, { limits: { steps: 1500 } }), /^#LIMIT!/, call);
    }
  });
});
