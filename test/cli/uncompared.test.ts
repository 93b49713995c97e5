import assert from 'node:assert/strict';
import { folderWith, run } from './run.js';

const form = (...labels) =>
  JSON.stringify({
    inputs: { paper: { type: 'choice', options: labels.map((label, index) => ({ label, value: index + 1 })) } },
  });

describe('what formulascript diff cannot compare', () => {
  it('leaves out the orders for an option that came or went', () => {
    const root = folderWith({
      'old/calculator.json': form('Plain', 'Gloss'),
      'old/setup.formula': '25',
      'new/calculator.json': form('Plain', 'Silk'),
      'new/setup.formula': '25',
      'orders.csv': 'paper\nPlain\nGloss\nSilk\n',
    });
    const { stdout } = run(root, ['diff', 'old', 'new', '--rows', 'orders.csv', '--format', 'json']);
    const { count, refused, outputs } = JSON.parse(stdout).orders;
    assert.deepEqual([count, refused, outputs.setup.otherwiseChanged], [1, { now: 1, before: 1, both: 0 }, 0]);
  });

  it('says that the prices of a renamed output were not compared', () => {
    const root = folderWith({
      'old/calculator.json': form('Plain'),
      'old/total.formula': 'paper * 10',
      'new/calculator.json': form('Plain'),
      'new/price.formula': 'paper * 100',
    });
    const { stdout } = run(root, ['diff', 'old', 'new']);
    assert.match(stdout, /price is new, so its results were not compared.* If it was called total/);
  });
});
