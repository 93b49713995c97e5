import fc from 'fast-check';
import assert from 'node:assert/strict';
import { compile } from '../../packages/language/src/index.js';
import * as floatMath from '../../packages/language/src/values/float-math.js';
import recorded from './float-digits.json' with { type: 'json' };

const { asin, cos, cosh, exp, expm1, ln, sin, sinh, tan, tanh } = floatMath;

const ANY = fc.oneof(
  fc.double({ noNaN: true }),
  fc.integer({ min: -800_000, max: 800_000 }).map((n) => n / 1000),
);

describe('float functions that are the same in every engine', () => {
  for (const [name, ours, given = ANY] of [
    ...Object.entries({ sin, cos, tan, sinh, cosh, tanh, exp, expm1, log: ln }),
    ['asin', asin, fc.double({ min: 0, max: 1, noNaN: true })],
  ]) {
    it(`${name} is within a few bits of this engine's`, () => {
      const isClose = (x) => {
        const [actual, expected] = [ours(x), Math[name](x)];
        assert.ok(Object.is(actual, expected) || Math.abs(actual - expected) <= Math.abs(expected) * 1e-15 + 1e-323);
      };
      fc.assert(fc.property(given, isClose), { seed: 1, numRuns: 300, examples: name === 'asin' ? [] : [[Math.PI]] });
    });
  }
});

describe('the recorded digits', () => {
  const INEXACT = 'sin cos tan asin acos atan atan2 sinh cosh tanh exp expm1 log log1p log2 pow cbrt hypot'.split(' ');
  const own = INEXACT.map((name) => Math[name]);
  // An engine may round these otherwise, so none of them may count.
  beforeEach(() => INEXACT.forEach((name, index) => (Math[name] = (...args) => own[index](...args) * (1 + 1e-9))));
  afterEach(() => INEXACT.forEach((name, index) => (Math[name] = own[index])));

  it('of each function come out to the last bit', () => {
    for (const [call, value] of Object.entries(recorded.functions)) {
      const [name, given] = call.split(' ');
      assert.equal(floatMath[name](Number(given)), value, call);
    }
  });

  it('of the formulas that rest on them come out', () => {
    for (const [formula, digits] of Object.entries(recorded.formulas))
      assert.equal(String(compile(formula).evaluate()), digits, formula);
  });
});
