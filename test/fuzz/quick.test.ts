import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { REQUESTS } from './requests.js';
import { assertInside, assertNoFault, edited } from './soundness.js';
import { attempt, stopServers, type Target } from './targets.js';

const CASES: Record<Target, number> = {
  formulas: 150,
  calculators: 20,
  tables: 80,
  edits: 20,
  searches: 3,
  workbooks: 40,
  server: 2,
  commands: 2,
  publishing: 2,
};

/** The server sends these, and is never asked them. */
const FROM_THE_SERVER = /Changed$|\/update$|\/save$|\/readFile$|\/listFolder$|\/remember$|\/tableFiles$/;

describe('fuzzing', () => {
  after(stopServers);

  for (const [target, cases] of Object.entries(CASES)) {
    it(`finds no fault in ${target}`, async () => {
      for (let seed = 1; seed <= cases; seed++) {
        const failure = await attempt(target as Target, seed);
        assert.ok(!failure, failure?.report);
      }
    });
  }

  it('makes every request of our own', () => {
    const folder = join(import.meta.dirname, '../../packages/server/src/protocol');
    const methods = readdirSync(folder).flatMap(
      (file) => readFileSync(join(folder, file), 'utf8').match(/(?<=')formulascript\/[\w/]+/g) ?? [],
    );
    assert.deepEqual(
      methods.filter((method) => !FROM_THE_SERVER.test(method)).sort(),
      Object.keys(REQUESTS)
        .filter((method) => method.startsWith('formulascript/'))
        .sort(),
    );
  });

  it('would notice a fault, a range outside the text, and edits that overlap', () => {
    const range = (from: number, to: number) => ({
      start: { line: 0, character: from },
      end: { line: 0, character: to },
    });
    assert.throws(() => assertNoFault([{ message: 'Internal fault: x' }]));
    assert.throws(() => assertNoFault(new Error().stack));
    assert.throws(() => assertInside(range(0, 3), 'ab\r\n', 'it'));
    assert.throws(() =>
      edited(
        'abc',
        [range(0, 2), range(1, 3)].map((range) => ({ range, newText: '' })),
        'it',
      ),
    );
  });
});
