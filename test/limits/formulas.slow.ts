import assert from 'node:assert/strict';
import { join } from 'node:path';
import { CLI } from '../cli/run.js';
import { runCapped, TIME_CAP_MS } from './capped.js';
import { ABOVE, BELOW, LARGE, sourcesOf } from './cases.js';
import { growing } from './growing.js';

const WAYS_IN = {
  library: (files) => runCapped(join(import.meta.dirname, 'in-library.mjs'), [], files),
  'command line': (files) => runCapped(CLI, ['eval', '.', '--format', 'json'], files),
};

for (const [way, run] of Object.entries(WAYS_IN)) {
  describe(`the limits of a formula, through the ${way}`, function () {
    this.timeout(TIME_CAP_MS);

    it('let through what is just below them', () => {
      const { results } = JSON.parse(run(sourcesOf(BELOW)).stdout);
      for (const [file, [, value]] of Object.entries(BELOW)) {
        const result = results[file.split('.')[0]];
        assert.equal(String(result.value ?? result.message), value, file);
        assert.ok(!result.codes?.includes('limit'), file);
      }
    });

    it('refuse what is far above them, by name', () => {
      const { results } = JSON.parse(run(sourcesOf(ABOVE)).stdout);
      for (const [file, [, limit]] of Object.entries(ABOVE)) {
        const { code, message } = results[file.split('.')[0]];
        assert.match(`${code} ${message}`, new RegExp(`^#LIMIT! .*past the limit of [\\d,]+ (${limit})`), file);
      }
    });
  });
}

describe('the largest values, on the command line', function () {
  this.timeout(TIME_CAP_MS);
  const print = (source: string, ...flags: string[]) =>
    runCapped(CLI, ['eval', 'a.formula', ...flags], { 'a.formula': source });

  it('are printed whole', () => {
    assert.ok(print(LARGE['text.formula']).stdout === `${'x'.repeat(2 ** 21)}\n`);
    assert.equal(print('REPT(CHAR(1), 10000000)').stdout.length, '\\u0001'.length * 10_000_000 + 1);
    assert.equal(print(LARGE['array.formula']).stdout.replace(/\D/g, '').length, 2 ** 19);
  });

  it('do not fill the memory when each line shows its own copy', () => {
    const { status, stderr } = print(ABOVE['joined_texts.formula'][0], '--steps');
    assert.equal(status, 1);
    assert.match(stderr, /past the limit of 20,000,000 steps/);
  });

  it('do not fill the memory when each line shows its own copy inside an array', () => {
    const lines = Array.from({ length: 2_000 }, (_, index) => `copy${index} := [long & ${index}]`);
    const { status, stderr } = print(['long := REPT("ab", 4_000_000)', ...lines, '1'].join('\n'), '--steps');
    assert.equal(status, 1);
    assert.match(stderr, /past the limit of 20,000,000 steps/);
  });

  it('are not indented as JSON, which deep arrays would make a thousand times as long', () => {
    const { stdout } = print(growing('RANGE(1, 100000)', '[v]', 490), '--format', 'json');
    let result = JSON.parse(stdout).results.a;
    while (result.value.length === 1) [result] = result.value;
    assert.equal(result.value.length, 100_000);
    assert.ok(stdout.length < 4_000_000);
  });

  it('are refused when their digits or their many names make them too long to print', () => {
    const manyNames = growing('RANGE(1, 100000)', 'v', 5_000, '1');
    for (const source of [growing('10 ^ 308', '[v, v]', 19), manyNames]) {
      const { status, stdout, stderr } = print(source, '--steps', '--format', 'json');
      assert.deepEqual([status, stdout], [2, '']);
      assert.match(stderr, /past the limit of 100,000,000 characters of output/);
    }
  });
});
