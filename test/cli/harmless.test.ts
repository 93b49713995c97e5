import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { CLI, folderWith, run, SHOP } from './run.js';

describe('another program’s calculator.json', () => {
  const files = {
    ...SHOP,
    'locales/de/calculator.json': '{ "title": "Rechner", "inputs": { "amount": "Betrag" } }',
    'locales/fr/calculator.json': '{ "inputs": { "amount": { "label": "Montant", "hint": "en €" } } }',
  };

  it('is passed over in a folder, and skipped with a note when it is named', () => {
    const folder = folderWith(files);
    assert.deepEqual(run(folder, ['check']), { status: 0, stdout: 'No problems in 3 files.\n', stderr: '' });
    assert.equal(run(folder, ['test']).status, 0);
    const named = run(folder, ['check', 'locales/de/calculator.json', 'total.formula']);
    assert.deepEqual([named.status, named.stdout], [0, 'No problems in 1 file.\n']);
    assert.match(named.stderr, /^Skipped locales/);
    assert.match(run(folder, ['check', 'locales']).stderr, /There is no formula in locales/);
  });

  it('is not taken for a calculator that has lost its formulas', () => {
    const folder = folderWith({ ...files, 'lost/calculator.json': SHOP['calculator.json'] });
    for (const command of ['check', 'test']) assert.equal(run(folder, [command]).status, 1);
  });
});

describe('formulascript init on a full disk', () => {
  it('leaves nothing behind, so that it works later', function () {
    if (process.platform === 'win32') this.skip();
    const folder = folderWith({});
    for (const name of ['.', 'shops/mugs', '.']) {
      const args = ['-c', 'ulimit -f 0; exec "$@"', 'sh', process.execPath, CLI, 'init', name];
      const { status, stderr } = spawnSync('sh', args, { cwd: folder, encoding: 'utf8' });
      assert.deepEqual([status, readdirSync(folder)], [2, []]);
      assert.match(stderr, /Cannot write/);
    }
    assert.equal(run(folder, ['init']).status, 0);
  });
});
