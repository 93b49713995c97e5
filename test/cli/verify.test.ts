import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { WITNESSES } from '../ide/witnesses.js';
import { CLI, folderWith, run } from './run.js';

const settings = JSON.stringify({
  inputs: { QA: { type: 'number', label: 'Copies', min: 1, max: 1e6, step: 1 } },
  tables: { DSA: 'data/tiers.csv' },
});
const shop = (folder, formula, from = 500) => ({
  [`${folder}/calculator.json`]: settings,
  [`${folder}/data/tiers.csv`]: `From,Each\n1,3\n${from},2\n`,
  [`${folder}/total.formula`]: formula,
});
const TIERED = 'QA * VLOOKUP(QA, DSA, B, true)';

describe('formulascript verify', () => {
  const folder = folderWith({
    ...shop('sound', 'QA * 2'),
    ...shop('tiered', TIERED),
    'open/calculator.json': '{ "inputs": { "QA": { "value": 1, "min": 1 } } }',
    'open/total.formula': 'QA * 2',
    ...shop('faulty', '1 / (QA - 4321)'),
    'empty/note.txt': '',
  });

  it('gives inputs that eval takes', () => {
    const { status, stdout } = run(folder, ['verify', 'faulty']);
    assert.equal(status, 1);
    assert.match(stdout, /total.formula:1:1: error: With Copies = 4,321 the total fails \(#DIV\/0!\)/);
    const flags = /eval (.*)/.exec(stdout)[1].split(' ');
    assert.match(run(folder, ['eval', ...flags]).stdout, /#DIV\/0!/);
  });

  it('prints JSON, and ends with 0 when nothing is found', () => {
    const { status, stdout } = run(folder, ['verify', 'sound', '--format', 'json']);
    assert.deepEqual(
      [status, JSON.parse(stdout)],
      [
        0,
        {
          findings: [],
          advice: [],
          verdicts: { total: 'proved' },
          proved: { total: 'never fails' },
          unknown: {},
          unchecked: [
            'whether the amounts are the ones that you mean',
            'how low or high total may go, as nothing is promised of that',
          ],
          diagnostics: [],
        },
      ],
    );
  });

  it('says what is proved and what is not checked', () => {
    const { status, stdout } = run(folder, ['verify', 'sound', '--strict']);
    assert.equal(status, 0);
    assert.match(stdout, /^total {2}proved {2}never fails\n\nNot checked:\n {2}whether .*\n.*\n\nNo findings\.\n$/);
  });

  it('gives advice in each format, and fails on it only with --strict', () => {
    const { status, stdout } = run(folder, ['verify', 'tiered']);
    assert.equal(status, 0);
    assert.match(stdout, /warning: Advice: With Copies = 500 .*\[price-drop\]/);
    assert.match(stdout, /to see it: eval tiered --set QA=500\n/);
    assert.match(stdout, /add { "code": "price-drop", "formula": "total", "input": "QA" } to "intended"/);
    assert.match(stdout, /\nNo findings, but 1 piece of advice\.\n$/);
    const { findings, advice } = JSON.parse(run(folder, ['verify', 'tiered', '--format', 'json']).stdout);
    assert.deepEqual(
      [findings, advice.map(({ code, severity }) => [code, severity])],
      [[], [['price-drop', 'warning']]],
    );
    const strict = run(folder, ['verify', 'tiered', '--strict', '--format', 'github']);
    assert.equal(strict.status, 1);
    assert.match(strict.stdout, /^::warning file=tiered\/total.formula,.*title=price-drop::Advice: With Copies = 500/);
  });

  it('fails on an unknown verdict only with --strict, and says why', () => {
    const { status, stdout } = run(folder, ['verify', 'open']);
    assert.equal(status, 0);
    assert.match(stdout, /\nNo findings, but 1 formula that is not proved\.\n$/);
    const strict = run(folder, ['verify', 'open', '--strict', '--format', 'github']);
    assert.equal(strict.status, 1);
    assert.match(strict.stdout, /^::warning file=open\/total.formula,.*title=unknown::.*QA has no "max"/);
  });

  for (const [name, files] of Object.entries(WITNESSES)) {
    it(`prints a command that a shell runs to the same error, with ${name}`, function () {
      const cwd = folderWith(
        Object.fromEntries(Object.entries(files).map(([file, text]) => [`my shop/${file}`, text])),
      );
      const command = /#DIV\/0![^]*?to see it: (.*)/.exec(run(cwd, ['verify', 'my shop']).stdout)[1];
      const shell = spawnSync('bash', ['-c', `"$0" "$1" ${command}`, process.execPath, CLI], { cwd, encoding: 'utf8' });
      // Only Node is needed to run the tests.
      if (shell.error) this.skip();
      assert.match(shell.stdout, /= #DIV\/0!/, command + shell.stderr);
      assert.doesNotMatch(shell.stderr, /No visitor can enter/);
    });
  }

  it('refuses a wrong call', () => {
    for (const args of [['empty'], ['sound/total.formula'], ['sound', '--seconds', 'soon']])
      assert.equal(run(folder, ['verify', ...args]).status, 2, args.join(' '));
  });
});

describe('formulascript diff', () => {
  const changed = (stdout) => JSON.parse(stdout).changes.map(({ inputs }) => inputs);

  it('compares two folders', () => {
    const folder = folderWith({ ...shop('old', TIERED), ...shop('new', TIERED, 501) });
    const { status, stdout } = run(folder, ['diff', 'old', 'new', '--format', 'json']);
    assert.deepEqual([status, changed(stdout)], [1, [{ QA: '500' }]]);
    assert.equal(run(folder, ['diff', 'old']).status, 2);
  });

  it('says in its last line that a formula is not settled', () => {
    const open = '{ "inputs": { "QA": { "value": 1, "min": 1, "step": 1 } } }';
    const folder = folderWith({
      'old/calculator.json': open,
      'old/total.formula': 'QA',
      'new/calculator.json': open,
      'new/total.formula': 'MIN(QA, 5_000_000_000)',
    });
    const { stdout } = run(folder, ['diff', 'old', 'new']);
    assert.match(stdout, /No changes found, but 1 formula that may have changed\.\n$/);
  });

  it('compares a folder with a git revision, which is never read as an option', function () {
    const folder = folderWith(shop('my shop', TIERED));
    const git = (...args) =>
      spawnSync('git', ['-c', 'user.name=Test', '-c', 'user.email=test@example.com', ...args], { cwd: folder });
    // Only Node is needed to run the tests, so without git it is the refusal that is tested.
    if (git('init').error)
      return assert.match(run(folder, ['diff', 'my shop', '--against', 'HEAD']).stderr, /needs git/);
    git('add', '.');
    git('-c', 'commit.gpgsign=false', 'commit', '-m', 'Start');
    assert.equal(run(folder, ['diff', 'my shop', '--against', 'HEAD']).status, 0);
    writeFileSync(join(folder, 'my shop/data/tiers.csv'), 'From,Each\n1,3\n499,2\n');
    assert.deepEqual(changed(run(folder, ['diff', 'my shop', '--against', 'HEAD', '--format', 'json']).stdout), [
      { QA: '499' },
    ]);

    for (const revision of ['--output=written', 'nowhere']) {
      const { status, stderr } = run(folder, ['diff', 'my shop', `--against=${revision}`]);
      assert.deepEqual([status, stderr], [2, `error: There is no git revision "${revision}".\n`]);
    }
    assert.ok(!readdirSync(join(folder, 'my shop')).includes('written'));
  });
});
