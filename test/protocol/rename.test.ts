import assert from 'node:assert/strict';
import { sharedEditor } from './client.js';
import { apply, openAt, ORDER, SHOP, textAt } from './editing.js';

describe('renaming', () => {
  let editor;
  before(async () => (editor = await sharedEditor()));
  const rename = (params, newName) => editor.request('textDocument/rename', { ...params, newName });

  /** Renames in a calculator, and checks that it still has no problem and gives the same values. */
  async function renamed(files, file, around, newName, result = 'total.formula') {
    const params = await openAt(editor, files, file, around);
    const values = async () => (await editor.labels(params.folder + result)).filter((label) => label.startsWith('='));
    const before = await values();
    const texts = await apply(editor, await rename(params, newName));
    assert.deepEqual(await values(), before);
    assert.doesNotMatch(before.at(-1), /#/);
    for (const name of [result, 'calculator.json']) assert.deepEqual(await editor.codes(params.folder + name), []);
    return texts;
  }

  it('renames an input everywhere, but not in comments or labels', async () => {
    assert.deepEqual(await renamed(SHOP, 'calculator.json', '["‸QA"]', 'copies'), {
      'calculator.json': SHOP['calculator.json'].replaceAll('"QA":', '"copies":').replace('["QA"]', '["copies"]'),
      'net.formula': SHOP['net.formula'].replaceAll('QA', 'copies'),
      'total.formula': SHOP['total.formula'].replace('QA', 'copies'),
    });
  });

  it('renames an input from a name that comes with it', async () => {
    const params = await openAt(editor, SHOP, 'total.formula', '& QB_la‸bel');
    const { range, placeholder } = await editor.request('textDocument/prepareRename', params);
    assert.deepEqual([textAt(editor, params.textDocument.uri, range), placeholder], ['QB', 'QB']);
    for (const typed of ['paper', 'paper_label']) {
      const texts = await renamed(SHOP, 'total.formula', '& QB_la‸bel', typed);
      assert.equal(texts['total.formula'], SHOP['total.formula'].replace(/QB(?!`)/g, 'paper'));
    }
  });

  it('renames a table with its columns, and leaves the letters', async () => {
    const texts = await renamed(SHOP, 'net.formula', '‸DSA', 'prices');
    for (const file of ['calculator.json', 'net.formula', 'total.formula'])
      assert.equal(texts[file], SHOP[file].replaceAll('DSA', 'prices'));
  });

  it('renames a formula with its file', async () => {
    assert.deepEqual(await renamed(SHOP, 'total.formula', '‸net', 'subtotal'), {
      'calculator.json': SHOP['calculator.json'].replaceAll('"net"', '"subtotal"'),
      'total.formula': SHOP['total.formula'].replace('net', 'subtotal'),
      'subtotal.formula': SHOP['net.formula'],
      'net.formula': undefined,
    });
  });

  it('renames the columns of a subtable, in its rows too', async () => {
    const given = await renamed(ORDER, 'D12.ragic', '‸B12', 'C12', 'A24.ragictext');
    for (const file of ['calculator.json', 'D12.ragic', 'A20.ragic'])
      assert.equal(given[file], ORDER[file].replaceAll('B12', 'C12'));
    const filled = await renamed(ORDER, 'A20.ragic', '‸D12', 'E12', 'A24.ragictext');
    assert.deepEqual(
      [filled['E12.ragic'], filled['calculator.json']],
      ['B12 * 2', ORDER['calculator.json'].replaceAll('D12', 'E12')],
    );
    const named = await renamed(ORDER, 'A24.ragictext', ']‸A1', 'B1', 'A24.ragictext');
    assert.equal(named['A24.ragictext'], ORDER['A24.ragictext'].replace(']A1', ']B1'));
  });

  for (const [before, newName, after] of [
    ['a := 1\r\n"🍕" & ‸a & FUNCTION(a: a)(a)', 'größe', 'größe := 1\r\n"🍕" & größe & FUNCTION(a: a)(größe)'],
    ['[‸x * 2 for x in [x] where x > 0]', 'y', '[y * 2 for y in [x] where y > 0]'],
    ['‸max := ROUND(QA)\nmax(max, 1)', 'most', 'most := ROUND(QA)\nmax(most, 1)'],
    ['‸sum := FUNCTION(x: x)\nsum(1)', 'same', 'same := FUNCTION(x: x)\nsame(1)'],
    ['‸QA & QA_label & QA{text} & QA_total & QAB', 'n', 'n & n_label & n{text} & QA_total & QAB'],
    ['a_b := 1\n‸a{b}', 'c', 'c := 1\nc'],
    ['‸a := (1 +\nROUND(a,', 'b', 'b := (1 +\nROUND(b,'],
  ]) {
    it(`renames in ${JSON.stringify(before)}`, async () =>
      assert.deepEqual(await apply(editor, await rename(await editor.openNew(before), newName)), {
        'test.formula': after,
      }));
  }

  for (const [text, newName, reason] of [
    ['‸a := 1\na', '2nd', /"2nd" cannot be a name/],
    ['‸a := 1\na', 'unit price', /cannot be a name/],
    ['‸a := 1\na', 'True', /word of the language/],
    ['‸a := 1\nb := 2\na', 'b', /already an intermediate result b/],
    ['FUNCTION(‸a, b: a)', 'b', /already has a parameter b/],
    ['‸a := 1\nFUNCTION(x: x + a)', 'x', /something else on line 2/],
    ['a := 1\nFUNCTION(‸x: x + a)', 'a', /something else on line 2/],
    ['‸a := 1\na + QA', 'QA', /something else on line 2/],
    ['‸f := FUNCTION(x: 1)\nf(1) + ROUND(2)', 'ROUND', /something else/],
    ['‸a := 0\nVLOOKUP(a, [[0, 5]], B)', 'B', /something else/],
    ['‸QA + QB', 'QB', /QB is already the name of an input/],
    ['‸ROUND(1)', 'R', /built-in function/],
  ]) {
    it(`refuses ${newName} in ${JSON.stringify(text)}`, async () =>
      assert.rejects(rename(await editor.openNew(text), newName), reason));
  }

  for (const [files, file, around, newName, reason] of [
    [SHOP, 'net.formula', '‸QA', 'total', /already the name of a formula/],
    [SHOP, 'net.formula', '‸QA', 'QB_OA', /already the name of a part of an input/],
    [{ ...SHOP, 'x_label.formula': '1' }, 'net.formula', '‸QB', 'x', /x_label is already the name of a formula/],
    [SHOP, 'total.formula', '"‸QA"', 'each', /something else on line 2 of net.formula/],
    [SHOP, 'total.formula', '‸net', 'Total', /already a file total.formula/],
    [{ ...SHOP, 'f.formula': 'FUNCTION(x: 1)', 'g.formula': 'f(1)' }, 'g.formula', '‸f', 'SUM', /line 2 of total/],
    [SHOP, 'total.formula', '‸net', '../net', /cannot be a name/],
    [SHOP, 'net.formula', ' ‸B,', 'C', /position of a column/],
    [{ ...SHOP, 'calculator.json': '{ "inputs": { "QA": {} ' }, 'net.formula', '‸QA', 'n', /Mend the mistake/],
    [ORDER, 'D12.ragic', '‸B12', 'price', /goes by its header cell/],
    [ORDER, 'D12.ragic', '‸B12', 'A1', /already the name of an input/],
  ]) {
    it(`refuses ${newName} for ${around} in ${file}`, async () =>
      assert.rejects(rename(await openAt(editor, files, file, around), newName), reason));
  }

  it('is not held up by a table that cannot be read', async () => {
    const files = {
      'calculator.json': '{ "inputs": { "QA": {} }, "tables": { "DSA": "t" } }',
      't/x': '',
      'a.formula': 'QA * SUM(DSA_B)',
    };
    const texts = await apply(editor, await rename(await openAt(editor, files, 'a.formula', '‸QA'), 'n'));
    assert.equal(texts['a.formula'], 'n * SUM(DSA_B)');
  });

  it('warns of a name that is put together from text', async () => {
    const params = await openAt(editor, { ...SHOP, 'pick.formula': 'REFERENCE("Q" & "A")' }, 'net.formula', '‸QA');
    await rename(params, 'copies');
    const { message } = editor.received.findLast(({ method }) => method === 'window/showMessage').params;
    assert.match(message, /^pick.formula puts a name together/);
  });
});
