import assert from 'node:assert/strict';
import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith, run } from './run.js';

describe('formulascript check', () => {
  const faulty = folderWith({ 'deep/a, b%.formula': '\t"日本" & ROND(1.5, 0)\n', 'node_modules/c.formula': '(' });

  it('walks folders, and puts carets under the mistake', () => {
    const { status, stdout } = run(faulty, ['check']);
    assert.equal(status, 1);
    assert.deepEqual(stdout.split('\n').slice(1, 3), ['  1 |   "日本" & ROND(1.5, 0)', '    |            ^^^^']);
    assert.match(stdout, /1 error in 1 file\.\n$/);
  });

  it('writes SARIF', () => {
    const [result] = JSON.parse(run(faulty, ['check', '.', '--format', 'sarif']).stdout).runs[0].results;
    assert.equal(result.ruleId, 'unknown-function');
    assert.deepEqual(result.locations[0].physicalLocation, {
      artifactLocation: { uri: 'deep/a%2C%20b%25.formula' },
      region: { startLine: 1, startColumn: 9, endLine: 1, endColumn: 13 },
    });
  });

  it('writes GitHub annotations, and goes on past a path that is missing', () => {
    const { status, stdout } = run(faulty, ['check', 'gone', 'deep', '--format', 'github']);
    assert.equal(status, 2);
    assert.match(
      stdout,
      /^::error file=deep\/a%2C b%25.formula,line=1,endLine=1,col=9,endColumn=13,title=unknown-function::.*\n$/,
    );
  });

  it('fails on a warning only when strict', () => {
    const folder = folderWith({ 'calculator.json': '{ "inputs": { "QA": { "value": 0, "min": 1 } } }' });
    assert.deepEqual([run(folder, ['check']).status, run(folder, ['check', '--strict']).status], [0, 1]);
  });

  it('fixes a file, and keeps its encoding', () => {
    const saved = (text) => Buffer.from(`\ufeff${text}\r\n`, 'utf16le');
    const folder = folderWith({ 'a.formula': saved('=2 × 3') });
    assert.equal(run(folder, ['check', '--fix', 'a.formula']).status, 0);
    assert.deepEqual(readFileSync(join(folder, 'a.formula')), saved('2 * 3'));
  });

  it('refuses a table outside the folder, by its path or by a link', () => {
    const tables = { A: '../other.csv', B: 'link.csv', C: 'up/other.csv' };
    const folder = folderWith({
      'other.csv': 'Name\nprivate\n',
      'shop/calculator.json': JSON.stringify({ tables }),
      'shop/a.formula': 'A',
      'shop/b.formula': 'B',
      'shop/c.formula': 'C',
    });
    symlinkSync(join(folder, 'other.csv'), join(folder, 'shop/link.csv'));
    symlinkSync(folder, join(folder, 'shop/up'), 'junction');
    const { status, stdout } = run(folder, ['eval', 'shop', '--format', 'json']);
    assert.equal(status, 1);
    assert.equal(JSON.parse(stdout).diagnostics.filter(({ message }) => /outside/.test(message)).length, 3);
    assert.doesNotMatch(stdout, /private/);
  });
});
