import assert from 'node:assert/strict';
import { folderWith, run } from './run.js';

const shop = (total, step = 1) => ({
  'calculator.json': JSON.stringify({ inputs: { QA: { type: 'number', value: 10, min: 1, max: 100, step } } }),
  'total.formula': total,
  'orders.csv': 'QA\n40\n50\n',
});

describe('floats on the command line', () => {
  it('evaluates in floats only when asked, also for rows and in Ragic', () => {
    const folder = folderWith(shop('CEILING(QA * 1.1)'));
    const printed = (...args) => run(folder, ['eval', ...args]).stdout.replaceAll('\r', '');
    assert.equal(printed('total.formula', '--set', 'QA=50'), '55\n');
    assert.equal(printed('total.formula', '--set', 'QA=50', '--floats'), '56\n');
    assert.equal(printed('.', '--rows', 'orders.csv', '--floats'), 'QA,total\n40,44\n50,56\n');
    assert.equal(printed('-e', '0.1+0.2', '--dialect', 'ragic', '--floats'), '0.30000000000000004\n');
  });

  it('advises with a command that shows the drift, and has the fix in its JSON', () => {
    const folder = folderWith(shop('CEILING(QA * 1.1)'));
    const { stdout, status } = run(folder, ['verify', '--strict', '--seconds', '60']);
    assert.match(stdout, /to see it: eval \. --set QA=50 --floats\n/);
    assert.equal(status, 1);
    const [{ fixes, largest }] = JSON.parse(
      run(folder, ['verify', '--format', 'json', '--seconds', '60']).stdout,
    ).advice;
    assert.deepEqual([fixes[0].edits[0].newText, largest], ['ROUND(QA * 1.1, 8)', { QA: '50' }]);
  });

  it('does not fail --strict for a cent', () => {
    const { stdout, status } = run(folderWith(shop('ROUND(QA * 0.15, 2)', 0.5)), [
      'verify',
      '--strict',
      '--seconds',
      '60',
    ]);
    assert.match(stdout, /info: Advice: With QA = 1\.5 the total may be 0\.22 on the platform/);
    assert.equal(status, 0);
  });
});
