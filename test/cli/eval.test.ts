import assert from 'node:assert/strict';
import { folderWith, run, SHOP } from './run.js';

describe('formulascript eval', () => {
  const shop = folderWith(SHOP);

  it('prints a bare value, and nothing else', () => {
    assert.deepEqual(run(shop, ['eval', '-e', '-QA * 1000.1', '--set', 'QA=3']), {
      status: 0,
      stdout: '-3000.3\n',
      stderr: '',
    });
  });

  it('reads standard input, with a fixed clock, into JSON', () => {
    const { stdout } = run(
      shop,
      ['eval', '-', '--today', '2026-01-15', '--format', 'json'],
      Buffer.from('\ufeffTODAY()', 'utf16le'),
    );
    assert.deepEqual(JSON.parse(stdout), {
      results: { result: { type: 'date', value: '2026-01-15' } },
      diagnostics: [],
    });
  });

  it('prints each formula of a calculator, with --set over the scenario', () => {
    const { stdout } = run(shop, ['eval', '.', '--scenario', 'gloss', '--set', 'Copies=3']);
    assert.equal(stdout, 'net   = 6\ntotal = 10  (Total: $10.00)\n');
  });

  it('shows the steps of a file within its calculator', () => {
    const { stdout } = run(shop, ['eval', 'total.formula', '--steps']);
    assert.equal(stdout, 'fee := IF(QA > 100, 0, 4)  = 4\nnet + fee                  = $9.00\n');
  });

  it('sends diagnostics to standard error, and fails on an error value', () => {
    const { status, stdout, stderr } = run(shop, ['eval', '-e', '1 / 0']);
    assert.deepEqual([status, stdout], [1, '#DIV/0!\n']);
    assert.match(stderr, /^<formula>:1:\d: error: .*\[evaluation]/);
  });

  it('spells out control characters', () => {
    assert.equal(run(shop, ['eval', '-e', 'QA', '--set', 'QA=\x1b[2J\x9b\ra\nb']).stdout, '\\u001b[2J\\u009b\\ra\nb\n');
  });

  const wrong: [string[], RegExp][] = [
    [['eval', 'gone.formula'], /Cannot read gone.formula: there is no such file/],
    [['eval', '.', '--set', 'QB=Glos'], /Did you mean "Gloss"/],
    [['eval', '.', '--set', 'qa=1'], /no input "qa". Did you mean "QA"/],
    [['eval', '.', '--scenario', 'matte'], /no scenario "matte"/],
    [['evl\x1b'], /unknown command 'evl\\u001b'/],
  ];
  for (const [args, message] of wrong) {
    it(`refuses ${JSON.stringify(args)}`, () => {
      const { status, stdout, stderr } = run(shop, args);
      assert.deepEqual([status, stdout], [2, '']);
      assert.match(stderr, message);
    });
  }
});
