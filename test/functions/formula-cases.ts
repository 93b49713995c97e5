import assert from 'node:assert/strict';
import { compile, toJson } from '../../packages/language/src/index.js';

/**
 * Makes a test of each line `formula → result`. The result is a formula, or an error code that may be followed by the
 * start of its message.
 */
export function itEvaluates(lines: string, inputs = {}, options = {}) {
  const evaluate = (formula: string) => toJson(compile(formula).evaluate(inputs, options));
  for (const line of lines.trim().split('\n')) {
    const [formula, expected] = line.split('→').map((side) => side.trim());
    it(line.trim(), () => {
      const actual = evaluate(formula);
      if (!expected.startsWith('#')) {
        assert.notEqual(actual.type, 'error', actual.message);
        return assert.deepEqual(actual, evaluate(expected));
      }
      assert.equal(`${actual.code} ${actual.message}`.slice(0, expected.length), expected);
    });
  }
}
