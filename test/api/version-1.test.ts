import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadCalculator, toJson } from '../../packages/language/src/index.js';
import { run } from '../cli/run.js';

/** Users have files like these. They are never edited to suit a change: a new format gets a folder beside them. */
const STORED = join(import.meta.dirname, 'version-1');

const plain = ({ value }) => (Array.isArray(value) ? value.map(plain) : value);

function resultsOf(folder: string, inputs = {}) {
  const files = readdirSync(join(STORED, folder)).map((file) => [file, readFileSync(join(STORED, folder, file))]);
  const calculator = loadCalculator(Object.fromEntries(files));
  assert.deepEqual(
    calculator.diagnostics.filter(({ severity }) => severity === 'error'),
    [],
  );
  return Object.fromEntries(
    Object.entries(calculator.evaluate(inputs)).map(([name, each]) => [name, plain(toJson(each))]),
  );
}

describe('a calculator stored in version 1', () => {
  it('opens and gives the same prices', () => {
    const given = ['Ada', true, '2026-01-20', '2026-01-15T09:30:00', '0.75'];
    const derived = ['Matte', '0', 'Fold, Staple', 'No', '1', 'Ring twice', '15', '2', ['6', '9']];
    assert.deepEqual(resultsOf('shop'), { days: '5', form: [...given, ...derived], total: '45' });
    assert.deepEqual(resultsOf('sheet'), { A10: '9.1', A11: '7', A12: 'Pay 9.1.', C8: ['9', '0.1'] });
  });

  it('gives, in every digit that shows, what commit 2910ded gave for loans', () => {
    const recorded = JSON.parse(readFileSync(join(import.meta.dirname, 'lending-results.json'), 'utf8'));
    assert.equal(recorded.length, 6);
    for (const { inputs, results } of recorded) assert.deepEqual(resultsOf('lending', inputs), results);
  });

  it('passes its scenarios', () => {
    const { passed, failed } = JSON.parse(run(STORED, ['test', '--format', 'json']).stdout);
    assert.deepEqual({ passed, failed }, { passed: 3, failed: 0 });
  });
});
