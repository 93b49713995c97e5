import assert from 'node:assert/strict';
import { checkingBeforePublishing } from '../../packages/language/src/ide/publishing/check.js';
import * as ide from '../../packages/language/src/ide/index.js';

function previewOfChecked(files, file) {
  const at = { folder: new ide.Folder(), file };
  at.folder.update(Object.entries(files));
  const work = checkingBeforePublishing(at, {}, () => performance.now());
  let step;
  while (!(step = work.next()).done);
  ide.showFindings(at.folder, step.value);
  const preview = new ide.Preview();
  preview.follow(at);
  const act = (action) => (preview.act(action), preview.refresh());
  const finding = (words) => preview.refresh().findings.find(({ message }) => message.includes(words));
  const show = (words) => act({ kind: 'inputs', inputs: finding(words).inputs, result: finding(words).result });
  return { act, finding, show, set: (name, text) => act({ kind: 'set', key: `["${name}"]`, text }) };
}

const SHOP = {
  'calculator.json': JSON.stringify({
    inputs: {
      QB: { label: 'Covers', value: 2, min: 1, max: 9, step: 1 },
      QA: { label: 'Copies', value: 250, min: 1, max: 1000, step: 1 },
      QC: { label: 'People', value: 2, min: 0, max: 9, step: 1 },
    },
    outputs: { total: { risesWith: ['QB', 'QA'] } },
  }),
  'total.formula': 'QB + QA * IF(QA >= 500, 1, 2)',
  'share.formula': '// for each\n100 / QC',
  'gross.formula': 'MAX(total, 5000)',
  'words.formula': '"Pay " & share',
};

describe('a finding in the preview', () => {
  it('shows the formula that goes wrong, at the order that its message leads with', () => {
    const { show, finding } = previewOfChecked(SHOP, 'gross.formula');
    const headline = ({ results }) => results.filter(({ picked }) => picked).map(({ name, text }) => `${name} ${text}`);
    for (let time = 0; time < 2; time++) {
      const drop = show('With Copies = 500 the total is 502');
      assert.deepEqual([headline(drop), drop.chart.axis], [['total 502'], '["QA"]']);
      assert.deepEqual(headline(show('the share fails')), ['share #DIV/0!']);
    }
    assert.deepEqual(finding('the share fails').location.range.start.line, 1);
  });

  it('is marked only on the curve of its result, along its input, with its other inputs', () => {
    const { show, finding, act, set } = previewOfChecked(SHOP, 'total.formula');
    const mark = () => finding('Copies = 500').x;
    show('Copies = 500');
    assert.equal(mark(), 500);
    set('QA', '20');
    set('QC', '7');
    assert.equal(mark(), 500);
    set('QB', '3');
    assert.equal(mark(), undefined);
    set('QB', '2.0');
    assert.equal(mark(), 500);
    act({ kind: 'result', name: 'gross' });
    assert.equal(mark(), undefined);
    show('Copies = 500');
    act({ kind: 'axis', key: '["QB"]' });
    assert.equal(mark(), undefined);
  });

  it('leaves it to the curve of a formula further on whether a failure reaches it', () => {
    const { finding, act } = previewOfChecked(SHOP, 'share.formula');
    const markOn = (name) => {
      act({ kind: 'result', name });
      const { x, ifFails } = finding('the share fails');
      return [x, ifFails];
    };
    act({ kind: 'axis', key: '["QC"]' });
    assert.deepEqual(['share', 'words', 'total'].map(markOn), [
      [0, false],
      [0, true],
      [undefined, undefined],
    ]);
  });
});
