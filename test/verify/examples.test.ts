import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { calculatorOf } from '../../packages/language/src/library/load-calculator.js';
import { verified } from './calculators.js';

const EXAMPLES = new URL('../../examples/', import.meta.url);

describe('the examples', function () {
  this.timeout(0);
  for (const name of readdirSync(EXAMPLES).filter((each) => existsSync(new URL(`${each}/calculator.json`, EXAMPLES))))
    it(`are proved, with no warning: ${name}`, () => {
      const folder = new URL(`${name}/`, EXAMPLES);
      const files = readdirSync(folder).map((file) => [file, readFileSync(new URL(file, folder), 'utf8')]);
      const { findings, advice, unknown, proved } = verified(calculatorOf(Object.fromEntries(files)));
      assert.deepEqual([findings, advice.filter(({ severity }) => severity !== 'info'), unknown], [[], [], {}]);
      assert.ok(Object.keys(proved).length > 0);
    });
});
