import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith, run, SHOP } from './run.js';

describe('formulascript test --suggest', () => {
  const files = { ...SHOP, 'total.formula': 'fee := IF(QA > 100, 0, 4)\nnet + fee + IF(QA < 1, 99, 0)\n' };

  it('prints a scenario to paste, names the branch that it found nothing for, and writes nothing', () => {
    const folder = folderWith(files);
    const settings = join(folder, 'calculator.json');
    const { status, stdout } = run(folder, ['test', '--suggest']);
    assert.equal(status, 0);
    assert.match(
      stdout,
      /takes total\.formula:1:21: 0\n {4}with {2}Copies = 200; Paper = Matte\n {4}gives net = 100; Total = \$100\.00\n/,
    );
    assert.match(stdout, /No inputs were found that take this branch\n {2}total\.formula:2:24: 99\n/);
    assert.equal(readFileSync(settings, 'utf8'), files['calculator.json']);

    writeFileSync(settings, files['calculator.json'].replace('"scenarios":[', `$&${/\{ "name".*/.exec(stdout)[0]}`));
    const again = run(folder, ['test', '--suggest']).stdout;
    assert.match(again, /2 passed, 0 failed/);
    assert.doesNotMatch(again, /to add/);
  });

  it('gives the same as JSON, only when asked', () => {
    const folder = folderWith(files);
    const report = (...flags) => JSON.parse(run(folder, ['test', '--format', 'json', ...flags]).stdout);
    const [{ scenarios, unreached, ranOutOfTime }] = report('--suggest').suggestions;
    assert.deepEqual([scenarios[0].inputs, scenarios[0].takes[0].source], [{ QA: '200', QB: 'Matte' }, '0']);
    assert.deepEqual(JSON.parse(scenarios[0].text).expect, { net: 100, total: 100 });
    assert.deepEqual([unreached.map(({ source }) => source), ranOutOfTime], [['99'], false]);
    assert.equal(report().suggestions, undefined);
  });
});
