import assert from 'node:assert/strict';
import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { CLI, folderWith } from '../cli/run.js';
import { runCapped, TIME_CAP_MS } from './capped.js';

const withTable = (csv: string, formula = '1') => ({
  'calculator.json': '{ "tables": { "T": "t.csv" } }',
  't.csv': csv,
  'a.formula': formula,
});
const row = (cells: number, cell: string) => `${Array(cells).fill(cell).join()}\n`;
const nestedSample = (depth: number) => ({
  'calculator.json': `{ "samples": { "COUPON": ${'['.repeat(depth - 2)}${']'.repeat(depth - 2)} } }`,
  'a.formula': '1',
});

function evaluate(files: Record<string, string>, folder = '.') {
  const { results, diagnostics } = JSON.parse(runCapped(CLI, ['eval', folder, '--format', 'json'], files).stdout);
  return { results, errors: diagnostics.filter(({ severity }) => severity === 'error').map(({ message }) => message) };
}

describe("the limits of a calculator's files", function () {
  this.timeout(TIME_CAP_MS);

  it('let through the deepest calculator.json and the widest table', () => {
    const files = withTable(row(16_384, 'name') + row(16_384, '2'), 'SUM(T)');
    files['calculator.json'] = nestedSample(200)['calculator.json'].replace('{', '{ "tables": { "T": "t.csv" },');
    assert.deepEqual(evaluate(files), { results: { a: { type: 'number', value: '32768' } }, errors: [] });
  });

  for (const [limit, files] of Object.entries({
    '200 levels of nesting': nestedSample(100_000),
    '16,384 columns': withTable(row(200_000, 'name')),
    '5,000,000 cells': withTable(row(1_000, 'name') + row(1_000, '1').repeat(8_000)),
    '2,000 characters in one regular expression': { 'a.formula': 'REGEXMATCH("a", REPT("a", 1000000))' },
  })) {
    it(`refuse what is far past ${limit}`, () => assert.match(evaluate(files).errors.join(), new RegExp(limit)));
  }

  it('refuse a file past 64 MB', () => {
    const folder = folderWith(withTable(''));
    truncateSync(join(folder, 't.csv'), 65 * 2 ** 20);
    assert.match(evaluate({}, folder).errors.join(), /"t.csv" is past the limit of 64 MB/);
  });

  it('refuse a row of orders that never ends', () => {
    const files = { 'a.formula': 'QA', 'rows.csv': `QA\n1\n"${'x'.repeat(3_000_000)}` };
    const { status, stderr } = runCapped(CLI, ['eval', 'a.formula', '--rows', 'rows.csv'], files);
    assert.equal(status, 2);
    assert.match(stderr, /past the limit of 1,000,000 characters/);
  });

  it('do not bound a chain of formulas that use each other', () => {
    const chain = Array.from({ length: 3_000 }, (_, at) => [`f${at}.formula`, at === 2_999 ? '1' : `f${at + 1} + 1`]);
    const { results, errors } = evaluate({ 'calculator.json': '{}', ...Object.fromEntries(chain) });
    assert.deepEqual([results.f0.value, errors], ['3000', []]);
  });
});
