import assert from 'node:assert/strict';
import { sharedEditor } from './client.js';
import { openAt, ORDER, SHOP, shown } from './editing.js';

describe('finding names', () => {
  let editor;
  before(async () => (editor = await sharedEditor()));
  const ask = async (method, params, more) =>
    (await editor.request(`textDocument/${method}`, { ...params, ...more })).map((place) =>
      shown(editor, { uri: params.textDocument.uri, ...place }),
    );
  const uses = (params, includeDeclaration = false) => ask('references', params, { context: { includeDeclaration } });

  for (const [files, file, around, expected] of [
    [SHOP, 'net.formula', '* ‸QA', 'calculator.json:4 QA'],
    [SHOP, 'net.formula', '* each‸', 'net.formula:1 each'],
    [SHOP, 'net.formula', ' ‸B,', 'prices.csv:1 Price'],
    [SHOP, 'net.formula', 'D‸SA', 'prices.csv:1 From 🍕'],
    [SHOP, 'total.formula', 'DSA_‸B', 'prices.csv:1 Price'],
    [SHOP, 'total.formula', '"D‸SA"', 'prices.csv:1 From 🍕'],
    [SHOP, 'total.formula', '"QA‸"', 'calculator.json:4 QA'],
    [SHOP, 'total.formula', 'QB{la‸bel}', 'calculator.json:5 QB'],
    [SHOP, 'total.formula', 'QB_‸OB', 'calculator.json:5 Gloss'],
    [SHOP, 'total.formula', '‸net', 'net.formula:1'],
    [SHOP, 'calculator.json', '"expect": { ‸"net"', 'net.formula:1'],
    [SHOP, 'calculator.json', '["Q‸A"]', 'calculator.json:4 QA'],
    [ORDER, 'A20.ragic', 'A1‸.RAW', 'calculator.json:2 A1'],
    [ORDER, 'A20.ragic', '‸B12', 'calculator.json:4 B12'],
    [ORDER, 'A20.ragic', 'D‸12', 'D12.ragic:1'],
    [ORDER, 'A24.ragictext', ']‸A20', 'A20.ragic:1'],
  ]) {
    it(`goes from ${around} in ${file} to ${expected}`, async () =>
      assert.deepEqual(await ask('definition', await openAt(editor, files, file, around)), [expected]));
  }

  it('goes nowhere from a built-in, a text, a label or prose', async () => {
    for (const [files, file, around] of [
      [SHOP, 'net.formula', 'VLOO‸KUP'],
      [SHOP, 'total.formula', 'Q‸B`'],
      [SHOP, 'calculator.json', '"label": "Q‸A"'],
      [ORDER, 'A24.ragictext', 'Dear A‸1'],
    ])
      assert.deepEqual(await ask('definition', await openAt(editor, files, file, around)), []);
  });

  it('tells a parameter from a result of the same name, in half-typed text too', async () => {
    const params = await editor.openNew('x := 1\r\nf := FUNCTION(\r\nx:\r\nx‸ + \r\ng := [x for x in\r\n[x]]\r\nx');
    assert.deepEqual(await ask('definition', params), ['test.formula:3 x']);
    assert.deepEqual(await uses(params), ['test.formula:4 x']);
    const first = { ...params, position: { line: 0, character: 0 } };
    assert.deepEqual(await uses(first, true), ['test.formula:1 x', 'test.formula:6 x', 'test.formula:7 x']);
  });

  it('lists the uses of an input, also from calculator.json', async () => {
    const expected = [
      'calculator.json:8 QA',
      'calculator.json:9 QA',
      'net.formula:1 QA',
      'net.formula:2 QA',
      'total.formula:2 QA',
    ];
    const params = await openAt(editor, SHOP, 'calculator.json', '*/ "‸QA"');
    assert.deepEqual(await uses(params), expected);
    assert.deepEqual(await uses(params, true), ['calculator.json:4 QA', ...expected]);
  });

  it("counts the names that come with an input, and a column's letter", async () => {
    assert.deepEqual(await uses(await openAt(editor, SHOP, 'net.formula', '‸QB')), [
      'calculator.json:9 QB',
      'net.formula:2 QB',
      'total.formula:1 QB{label}',
      'total.formula:1 QB_label',
      'total.formula:2 QB_OB',
    ]);
    assert.deepEqual(await uses(await openAt(editor, SHOP, 'total.formula', '‸DSA_B'), true), [
      'prices.csv:1 Price',
      'net.formula:1 B',
      'total.formula:2 DSA_B',
    ]);
  });

  it('keeps lone files apart', async () => {
    const folder = editor.folder();
    await editor.open(`${folder}other.formula`, 'QA');
    assert.deepEqual(await uses(await editor.open(`${folder}one.formula`, '‸QA')), ['one.formula:1 QA']);
  });

  it('highlights a definition as written and its uses as read', async () => {
    const found = await editor.request(
      'textDocument/documentHighlight',
      await editor.openNew('max := 3\r\n"🍕" & max(‸max, 1)'),
    );
    assert.deepEqual(
      found.map(({ range: { start }, kind }) => [start.line, start.character, kind]),
      [
        [0, 0, 3],
        [1, 11, 2],
      ],
    );
    assert.deepEqual(await ask('documentHighlight', await openAt(editor, ORDER, 'A24.ragictext', ']‸A1')), [
      'A24.ragictext:1 A1',
    ]);
  });
});
