import assert from 'node:assert/strict';
import fc from 'fast-check';
import { asin, cos, cosh, exp, ln, sin, sinh, tan, tanh } from '../../packages/language/src/values/float-math.js';

const ANY = fc.oneof(
  fc.double({ noNaN: true }),
  fc.integer({ min: -800_000, max: 800_000 }).map((n) => n / 1000),
);

describe('float functions that are the same in every engine', () => {
  for (const [name, ours, given = ANY] of [
    ...Object.entries({ sin, cos, tan, sinh, cosh, tanh, exp, log: ln }),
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
