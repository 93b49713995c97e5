import * as ide from '@formulascript/language/ide';
import { doJob } from '@formulascript/language/jobs';
import assert from 'node:assert/strict';
import { FILE, INPUTS, requiring, shop, written } from './shop.js';

function previewOf(settings, files?) {
  const { folder } = shop(settings, files);
  const preview = new ide.Preview();
  preview.follow({ folder, file: Object.keys(files ?? {})[0] ?? 'total.formula' });
  const view = () => ({ ...preview.refresh(), drawing: preview.curve && doJob(folder, preview.curve) });
  const set = (path, text) => preview.act({ kind: 'set', key: JSON.stringify([path].flat()), text });
  return { folder, preview, view, set, box: (...path) => view().boxes[JSON.stringify(path)] };
}

describe('the preview of inputs that no visitor can enter', () => {
  it('gives the message while a requirement is broken, and still the price', () => {
    const { view, set } = previewOf(requiring('qty >= 100'));
    assert.equal(view().status.ruledOut, undefined);
    set('qty', '50');
    assert.deepEqual([view().status.ruledOut, view().results[0].text], [['Not so.'], '50']);
    assert.equal(view().chart.current.y, null);
    set('qty', '');
    assert.deepEqual(view().status.ruledOut, ['Copies cannot be empty.']);
    set('qty', '100');
    assert.equal(view().status.ruledOut, undefined);
  });

  it('tells a mistake in the condition from inputs that break it', () => {
    assert.match(previewOf(requiring('qtty > 0')).view().status.ruledOut[0], /^Not so. \(Its condition gives #NAME/);
  });

  it('leaves the part that is ruled out off the curve, and follows edits', () => {
    const { view, folder } = previewOf(requiring('qty >= least'), { 'total.formula': 'qty', 'least.formula': '100' });
    const gaps = () => view().drawing.gaps.map(({ text, fails }) => [text, fails]);
    assert.deepEqual(gaps(), [['Ruled out for Copies from 1 to 99: Not so.', false]]);
    assert.deepEqual(view().drawing.extent, [100, 1000]);
    assert.ok(view().drawing.points.every(({ x, y }) => x < 100 === (y === null)));
    folder.update([['least.formula', '300']]);
    assert.deepEqual(gaps(), [['Ruled out for Copies from 1 to 299: Not so.', false]]);
    folder.update([['least.formula', '3000']]);
    assert.equal(view().drawing.note, 'Every value that was tried is ruled out: Not so.');
    folder.update([[FILE, written({})]]);
    assert.deepEqual(gaps(), []);
  });

  it('finds one value that is ruled out in a wide range, and does not call it a failure', () => {
    const inputs = { qty: { ...INPUTS.qty, max: 1_000_000 } };
    const { view } = previewOf({ inputs, ...requiring('qty <> 77777') }, { 'total.formula': '1 / (qty - 77777)' });
    assert.deepEqual(view().drawing.gaps, [
      { from: 77777, to: 77777, fails: false, text: 'Ruled out for Copies at 77,777: Not so.' },
    ]);
  });

  it('holds an order list to its minimum, but not a line that is not ordered', () => {
    const list = { type: 'order-list', label: 'Order', options: INPUTS.paper.options };
    const { view, set, box } = previewOf({ inputs: { a: { ...list, min: 5 }, b: list } }, { 'total.formula': 'a + b' });
    assert.deepEqual(view().status.ruledOut, ['Order needs at least one item.']);
    assert.equal(box('a').message, 'Order needs at least one item.');
    set(['a', 'Matte'], '5');
    assert.deepEqual([view().status.ruledOut, box('a').message, box('a', 'Gloss').message], Array(3).fill(undefined));
    set(['b', 'Gloss'], '-24');
    assert.equal(box('b', 'Gloss').message, 'Order: Gloss must be at least 0, but it is -24.');
    assert.equal(view().status.ruledOut.length, 1);
  });

  it('adds rows up to maxRows', () => {
    const items = { columns: { B9: {} }, rows: [{ B9: 1 }], maxRows: 2 };
    const { view, preview } = previewOf({ subtables: { items } }, { 'A1.ragic': 'SUM(B9)' });
    const after = (action) => {
      preview.act({ subtable: 'items', ...action });
      const [{ rows, isFull }] = view().form.subtables;
      return [rows.length, isFull];
    };
    assert.deepEqual(after({ kind: 'add-row' }), [2, true]);
    assert.deepEqual(after({ kind: 'add-row' }), [2, true]);
    assert.deepEqual(after({ kind: 'remove-row', row: 0 }), [1, false]);
  });
});
