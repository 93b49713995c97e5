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

  const shop = (scenarios, files = {}) =>
    folderWith({
      'calculator.json': JSON.stringify({ inputs: { QA: { value: 1 } }, scenarios }),
      'total.formula': 'QA',
      ...files,
    });

  it('gives no tick to a scenario that expects nothing, and does not fail for it', () => {
    const folder = shop([{ name: 'a' }, { name: 'b', expect: { total: 1 } }, { name: 'c', expect: {} }]);
    const [text, json, junit] = ['text', 'json', 'junit'].map((format) => run(folder, ['test', '--format', format]));
    assert.deepEqual([text.status, json.status, junit.status], [0, 0, 0]);
    assert.match(
      text.stdout,
      /\? a: It has no "expect".*\n {2}✓ b\n {2}\? c: .*\n\n1 passed, 0 failed, 2 unchecked\n$/,
    );
    const { passed, failed, unchecked, scenarios } = JSON.parse(json.stdout);
    assert.deepEqual([passed, failed, unchecked], [1, 0, 2]);
    assert.deepEqual(
      scenarios.map(({ passed, state }) => `${passed} ${state}`),
      ['false unchecked', 'true passed', 'false unchecked'],
    );
    assert.match(junit.stdout, /tests="3" failures="0" errors="0" skipped="2"/);
    assert.equal(junit.stdout.match(/<skipped /g).length, 2);
  });

  it('gives no tick to a scenario of which a part cannot be read', () => {
    const expect = { total: 1 };
    const { status, stdout } = run(shop([{ today: 'soon', expect }, { input: { QA: 2 }, expect }, { expect }]), [
      'test',
    ]);
    assert.deepEqual([status, stdout.match(/[✓✗]/g)], [1, ['✗', '✗', '✓']]);
  });

  it('counts a branch as checked only where an expected result rests on it', () => {
    const files = {
      'total.formula': 'bulk := IF(QA > 50, 7, 8)\nIF(QA > 10, bulk + rush, fee(QA))',
      'rush.formula': 'IF(QA > 50, 11, 12)',
      'fee.formula': 'FUNCTION(n: IF(n > 0, 21, 22))',
      'note.formula': 'IF(QA > 0, fee(0), 32)',
    };
    const gaps = (...scenarios) => {
      const { stdout } = run(shop(scenarios, files), ['test', '--coverage', '--format', 'json']);
      const { untaken, unchecked, untested } = JSON.parse(stdout).coverage;
      return [untaken, unchecked].map((list) => list.map(({ source }) => source).join(' | ')).concat(untested);
    };
    const few = { expect: { total: 21 } };
    assert.deepEqual(gaps(few), ['32 | 11 | 7 | bulk + rush', '22 | fee(0) | 12 | 8', 'note.formula', 'rush.formula']);
    assert.deepEqual(gaps(few, { inputs: { QA: 60 } }).slice(0, 2), [
      '32',
      '22 | fee(0) | 11 | 12 | 7 | 8 | bulk + rush',
    ]);
    assert.deepEqual(gaps(few, { inputs: { QA: 60 }, expect: { total: 18, note: 22 } }), ['32', '12 | 8']);
    const { stdout } = run(shop([few], files), ['test', '--coverage']);
    assert.match(stdout, /take 6 of 10 branches, and check 2\.[^]*rush\.formula:1:17: taken, but never checked: 12/);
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
    const folder = folderWith({ 'calculator.json': '{}' });
    assert.equal(run(folder, ['init']).status, 2);
    assert.deepEqual(readdirSync(folder), ['calculator.json']);
    assert.equal(readFileSync(join(folder, 'calculator.json'), 'utf8'), '{}');
  });
});
