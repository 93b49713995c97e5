import assert from 'node:assert/strict';
import { sharedEditor } from './client.js';

const SHEET = {
  'calculator.json': {
    inputs: {
      A1: { type: 'time', label: 'Start', value: '09:30' },
      A2: { type: 'choice', label: 'Status', options: [{ label: 'Draft' }, { label: 'Approved' }] },
    },
    subtables: {
      items: {
        columns: {
          B12: { type: 'number', label: 'Unit price' },
          C12: { type: 'number', label: 'Quantity' },
          D12: { type: 'number' },
        },
        rows: [
          { B12: 0.35, C12: 24 },
          { B12: 1.1, C12: 3 },
        ],
      },
    },
    scenarios: [{ name: 'approved', inputs: { A2: 'Approved' } }],
  },
};

describe('Ragic in the editor', () => {
  let editor;
  before(async () => (editor = await sharedEditor()));
  const open = (marked, file = 'A20.ragic') => editor.openNew(marked, SHEET, file);

  it("shows each field's label, and each row's value", async () => {
    const { textDocument } = await open('B12*C12', 'D12.ragic');
    assert.deepEqual(await editor.labels(textDocument.uri), ['Unit price', 'Quantity', '= [8.4, 3.3]']);
  });

  it('shows the rows that work beside the one that fails, whichever that is', async () => {
    const folder = editor.folder(SHEET);
    for (const [formula, shown] of [
      ['42/(C12-3)', '[2, #DIV/0!]'],
      ['42/(C12-24)', '[#DIV/0!, -2]'],
      ['24/C12', '[1, 8]'],
    ]) {
      await editor.open(`${folder}D12.ragic`, formula);
      assert.equal((await editor.labels(`${folder}D12.ragic`)).at(-1), `= ${shown}`);
      const { contents } = await editor.request('textDocument/hover', await editor.open(`${folder}A20.ragic`, 'D‸12'));
      assert.ok(contents.value.includes(`D12 = ${shown}`), contents.value);
    }
  });

  it('puts a label after .RAW, and follows the chosen scenario', async () => {
    const { uri } = (await open("IF(A2.RAW=='Approved',1,2)")).textDocument;
    const shown = async () => (await editor.hints(uri)).map(({ position, label }) => [position.character, label]);
    assert.deepEqual(await shown(), [
      [9, 'Status'],
      [26, '= 2'],
    ]);
    await editor.request('formulascript/chooseScenario', { uri, name: 'approved' });
    assert.deepEqual((await shown())[1], [26, '= 1']);
    assert.equal((await editor.request('formulascript/scenarioChoice', { uri })).chosen, 'approved');
  });

  it('shows the value of each formula in a description', async () => {
    const { textDocument } = await open(
      'Due: [formula]1+2[/formula] and [formula](3[/formula] or [formula]4[/formula]',
      'A24.ragictext',
    );
    assert.deepEqual(await editor.labels(textDocument.uri), ['= 3', '= 4']);
    assert.deepEqual(await editor.codes(textDocument.uri), ['syntax']);
  });

  for (const [marked, label, after, file] of [
    ['2*unit price‸', 'B12', '2*B12'],
    ['A2.‸', 'RAW', 'A2.RAW'],
    ["A2.RAW=='‸'", 'Approved', "A2.RAW=='Approved'"],
    ['MODE.S‸(B12)', 'MODE.SNGL', 'MODE.SNGL(B12)'],
    ['F‸', 'FUNCTION', undefined],
    [
      'Due [formula]1[/formula] [formula]‸[/formula]',
      'A2',
      'Due [formula]1[/formula] [formula]A2[/formula]',
      'A24.ragictext',
    ],
    ['Due [formula]1[/formula] A‸', 'A2', undefined, 'A24.ragictext'],
  ]) {
    it(`${after ? 'offers' : 'does not offer'} ${label} in ${marked}`, async () => {
      const at = await open(marked, file);
      const item = (await editor.request('textDocument/completion', at)).items.find((each) => each.label === label);
      assert.equal(item && editor.edited(at.textDocument.uri, [item.textEdit]), after);
    });
  }

  for (const [marked, pattern] of [
    ['A‸1', /A1 = 570[^]*Start/],
    ['B‸12', /B12 = \[0\.35, 1\.1\][^]*Unit price/],
    ['M‸ID("ab",0)', /^\*\*Differs[^]*from 0/],
  ]) {
    it(`explains ${marked}`, async () =>
      assert.match((await editor.request('textDocument/hover', await open(marked))).contents.value, pattern));
  }

  it('helps with signatures', async () => {
    const help = await editor.request('textDocument/signatureHelp', await open('NETWORKDAYS.INTL(A1,A1,‸'));
    assert.deepEqual([help.signatures[0].label.split('(')[0], help.activeParameter], ['NETWORKDAYS.INTL', 2]);
  });
});
