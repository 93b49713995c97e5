import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith, ROOT, run, SHOP } from './run.js';

describe('formulascript test', () => {
  const failing = folderWith({
    ...SHOP,
    'calculator.json': SHOP['calculator.json'].replace('"gloss"', '"<a> & \\u0001"'),
    'net.formula': 'QA * QB + 1',
  });

  it('shows what was expected, what came and why, and the branches never taken', () => {
    const { status, stdout } = run(failing, ['test', '--coverage']);
    assert.equal(status, 1);
    for (const part of [
      'total: expected 24, got 25',
      'QA = 10, net = 21',
      'fee := IF(QA > 100, 0, 4)  = 4',
      'total.formula:1:21: never taken: 0',
    ])
      assert.ok(stdout.includes(part), part);
  });

  it('escapes names in JUnit', () => {
    assert.match(
      run(failing, ['test', '--format', 'junit']).stdout,
      /<testcase name="&lt;a&gt; &amp; \\u0001" .*\n *<failure /,
    );
  });

  it('fails when a mistake in calculator.json hides the scenarios', () => {
    const folder = folderWith({ ...SHOP, 'calculator.json': SHOP['calculator.json'].replace('scenarios', 'scenario') });
    assert.equal(run(folder, ['test']).status, 1);
  });
});

describe('the example calculators', () => {
  it('pass their scenarios', () => {
    const { status, stdout } = run(ROOT, ['test', 'examples', '--format', 'json']);
    const { passed, failed } = JSON.parse(stdout);
    assert.deepEqual([status, failed], [0, 0]);
    assert.ok(passed >= 10);
  });

  it('have no diagnostics', () => {
    assert.deepEqual(JSON.parse(run(ROOT, ['check', 'examples', '--format', 'json']).stdout), { diagnostics: [] });
  });
});

describe('formulascript init', () => {
  it('starts a calculator that is sound', () => {
    const folder = folderWith({});
    assert.equal(run(folder, ['init', 'my shop']).status, 0);
    assert.match(run(folder, ['test']).stdout, /2 passed, 0 failed\n$/);
    assert.equal(run(folder, ['check']).stdout, 'No problems in 3 files.\n');
  });

  it('writes nothing where one of its files exists', () => {
    const folder = folderWith({ 'total.formula': '1' });
    assert.equal(run(folder, ['init']).status, 2);
    assert.deepEqual(readdirSync(folder), ['total.formula']);
    assert.equal(readFileSync(join(folder, 'total.formula'), 'utf8'), '1');
  });
});
