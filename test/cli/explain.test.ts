import assert from 'node:assert/strict';
import { folderWith, run } from './run.js';

describe('formulascript eval --explain', () => {
  const shop = folderWith({
    'calculator.json': '{ "inputs": { "QA": { "label": "Copies\\u001b[2J", "value": 4 } } }',
    'each.formula': '10 / QA',
    'total.formula': 'IF(true, each, 0)',
  });

  it('prints one tree for a calculator with one final result, and keeps a label from acting on the terminal', () => {
    const lines = [
      'total := IF(true, each, 0) → 2.5',
      '├─ condition: true',
      '├─ then: each := 10 / QA → 2.5',
      '│  └─ QA (Copies\\u001b[2J) → 4',
      '└─ else: 0 (not taken)',
    ];
    assert.deepEqual(run(shop, ['eval', '.', '--explain']), { status: 0, stdout: `${lines.join('\n')}\n`, stderr: '' });
  });

  it('says in JSON where an error began', () => {
    const { status, stdout } = run(shop, ['eval', 'total.formula', '--explain', '--set', 'QA=0', '--format', 'json']);
    const { file, range, value, depth } = JSON.parse(stdout).explanations.total.find(({ origin }) => origin);
    assert.deepEqual([status, file, range.end.character, value.code, depth], [1, 'each.formula', 7, '#DIV/0!', 1]);
  });
});
