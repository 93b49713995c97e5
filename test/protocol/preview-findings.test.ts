import assert from 'node:assert/strict';
import { findingsOf } from '../../packages/language/src/ide/preview/results.js';
import { slotsOf } from '../../packages/language/src/ide/preview/slots.js';
import { EditorFolder as Folder } from '../../packages/server/src/folder.js';

describe('the findings in the preview', () => {
  it('are all listed, and marked on the curve when they bear on its result and its input', () => {
    const folder = new Folder('file:///shop/', {
      list: async () => ({ files: [], folders: [] }),
      read: async () => undefined,
    });
    folder.calculator.update([
      ['calculator.json', '{ "inputs": { "QA": {}, "QB": {} } }'],
      ['each.formula', '// per copy\n10 / QA'],
      ['total.formula', 'each + QB'],
      ['other.formula', 'QA'],
    ]);
    const finding = (message, more) => ({ message, severity: 'error', start: 12, end: 19, ...more });
    folder.findings = new Map([
      ['each.formula', [finding('behind', { formula: 'each', inputs: { QA: '0' } }), finding('no inputs', {})]],
      [
        'total.formula',
        [
          finding('another input', { formula: 'total', inputs: { QB: '3' } }),
          finding('a drop along another', { formula: 'total', input: 'QB', inputs: { QA: '2', QB: '3' } }),
        ],
      ],
      ['other.formula', [finding('unrelated', { formula: 'other', inputs: { QA: '5' } })]],
    ]);
    const total = folder.calculator.formula('total');
    const lines = findingsOf(folder, total, slotsOf(folder.calculation, total).get('["QA"]'));
    assert.deepEqual(
      lines.map(({ message, x }) => `${message}: ${x ?? 'unmarked'}`),
      [
        'behind: 0',
        'no inputs: unmarked',
        'another input: unmarked',
        'a drop along another: unmarked',
        'unrelated: unmarked',
      ],
    );
    assert.deepEqual(lines[0].location, {
      uri: 'file:///shop/each.formula',
      range: { start: { line: 1, character: 0 }, end: { line: 1, character: 7 } },
    });
  });
});
