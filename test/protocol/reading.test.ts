import assert from 'node:assert/strict';
import { sharedEditor } from './client.js';

const SHOP = {
  'calculator.json': {
    inputs: {
      QA: { type: 'number', label: 'Unit price', value: 2.5, min: 1 },
      QB: {
        type: 'choice',
        label: '[Paper](https://example.com) ```',
        options: [
          { label: 'Matte', value: 1 },
          { label: 'High gloss', value: 2 },
        ],
      },
    },
    tables: { DSA: 'prices.csv' },
  },
  'prices.csv': 'From,Price\n1,3\n',
  'discount.formula': '// takes a share off\nFUNCTION(amount, share: amount * (1 - share))',
};

let editor;
const ask = async (method, marked, files, file) =>
  editor.request(`textDocument/${method}`, await editor.openNew(marked, files, file));

describe('hover', () => {
  before(async () => (editor = await sharedEditor()));
  const hover = async (marked, files) => (await ask('hover', marked, files))?.contents.value;
  const holds = async (marked, pattern, files) => assert.match(await hover(marked, files), pattern);

  it("gives a function's signature, parameters, example and value", () =>
    holds('ro‸und(2.567, 2)', /ROUND\(number, digits\?\)[^]*`digits`[^]*ROUND\(.*\/\/[^]*round\(2\.567, 2\) = 2\.57/));
  it('says first how a function differs from spreadsheets', () => holds('DA‸YS(1', /^\*\*Differs from spreadsheets/));
  it("gives a name's value and the comment above it", () =>
    holds(
      'x := 1 // no\n// per 🍕\n// slice\n// formulascript-ignore limit\nrate := 1250\nra‸te',
      /rate = 1,250[^]*text\nper 🍕\nslice\n```/,
    ));
  it('gives the value of a sub-expression', () => holds('"🍕" & (1 + 2‸* 3 + 4)', /2\* 3 = 6/));
  it('gives the value that a branch not taken would have', () => holds('IF(true, 1, 4 ‸* 5)', /= 20[^]*Not used/));
  it("gives a parameter's values", () => holds('MAP(RANGE(1, 9), FUNCTION(‸x: x))', /x = 1; 2; 3; 4; 5; …[^]*9 times/));
  it('evaluates nothing that needs a parameter without one', () =>
    holds('MAP([], FUNCTION(x: x ‸* 2))', /Not calculated/));
  it("gives an input's label, value and range", () =>
    holds('Q‸A', /QA = 2\.5[^]*Unit price\nmin 1[^]*number input/, SHOP));
  it("keeps users' text inside a fence that it cannot close", () =>
    holds('Q‸B', /````text\n\[Paper\]\(https:\/\/example\.com\) ```\n[^`]*````/, SHOP));
  it('says nothing in a comment', async () => assert.equal(await hover('1 + // RO‸UND\n2'), undefined));
});

describe('completion', () => {
  before(async () => (editor = await sharedEditor()));
  const items = async (marked, files) =>
    (await ask('completion', marked, files)).items.sort((a, b) => (a.sortText < b.sortText ? -1 : 1));
  const labels = async (marked, files) => (await items(marked, files)).map(({ label }) => label);
  async function accept(marked, label, files, file) {
    const at = await editor.openNew(marked, files, file);
    const item = (await editor.request('textDocument/completion', at)).items.find((each) => each.label === label);
    return item && editor.edited(at.textDocument.uri, [item.textEdit]);
  }

  for (const [marked, label, after] of [
    ['1 + rou‸', 'ROUND', '1 + ROUND(${1:number})'],
    ['ROU‸(1)', 'ROUND', 'ROUND(1)'],
    ['MAP(["a"], UP‸)', 'UPPER', 'MAP(["a"], UPPER)'],
    ['days := 3\r\nIF("🍕" = da‸', 'days', 'days := 3\r\nIF("🍕" = days'],
    ['days := 3\n‸', 'days', 'days := 3\ndays'],
    ['days := 3 + ‸\nlater := 1\ndays', 'days', undefined],
    ['days := ‸\nlater := 1\ndays', 'later', undefined],
    ['MAP([1], FUNCTION(item: 2 * ‸', 'item', 'MAP([1], FUNCTION(item: 2 * item'],
    ['MAP([1], FUNCTION(item: item)) + ‸', 'item', undefined],
    ['[pr‸ for price in [1]]', 'price', '[price for price in [1]]'],
    ['`Total {Q‸}`', 'QA', '`Total {QA}`'],
    ['2 * unit pr‸', 'QA', '2 * QA'],
    ['QB_label = "Hi‸"', 'High gloss', 'QB_label = "High gloss"'],
    ['IF(QB{label} = "‸', 'Matte', 'IF(QB{label} = "Matte"'],
    ['SWITCH(QB_label, ‸', '"Matte"', 'SWITCH(QB_label, "Matte"'],
    ['CONVERT(1, "km", "mi‸")', 'miles', 'CONVERT(1, "km", "miles")'],
    ['CONVERT(1, "km", "‸")', 'kg', undefined],
    ['VLOOKUP(1, DSA, ‸)', 'B', 'VLOOKUP(1, DSA, B)'],
    ['dis‸', 'discount', 'discount'],
  ]) {
    it(`${after ? 'offers' : 'does not offer'} ${label} in ${JSON.stringify(marked)}`, async () =>
      assert.equal(await accept(marked, label, SHOP), after));
  }

  it('shows values, signatures and docs', async () => {
    const all = await items('days := 1500\n‸');
    assert.equal(all[0].detail, '= 1,500');
    const round = all.find(({ label }) => label === 'ROUND');
    assert.equal(round.detail, 'ROUND(number, digits?)');
    assert.match(round.documentation.value, /digits/);
  });

  it('ranks by the expected type', async () => {
    const above = 'name := "a"\nsizes := [1]\nrate := 2\nrush := true\n';
    for (const [typed, first] of [
      ['UPPER(‸', 'name'],
      ['FIRST(‸', 'sizes'],
      ['3 * ‸', 'rate'],
      ['IF(‸', 'rush'],
    ]) {
      assert.equal((await labels(above + typed))[0], first);
    }
  });

  it("offers a lone file's inputs, but not the word being typed", async () => {
    const found = await labels('copies * cop‸');
    assert.deepEqual([found.includes('copies'), found.includes('cop')], [true, false]);
  });

  it('offers nothing in a comment, a number or plain text', async () => {
    for (const marked of ['1 // RO‸', '12‸', '1.‸', '"RO‸"', '`RO‸`']) assert.deepEqual(await labels(marked), []);
  });
});

describe('signature help', () => {
  before(async () => (editor = await sharedEditor()));
  for (const [marked, name, active] of [
    ['ROUND(‸', 'ROUND', 'number'],
    ['ROUND(1; ‸)', 'ROUND', 'digits?'],
    ['ROUND(MAX(1, 2)‸', 'ROUND', 'number'],
    ['ROUND(IF(true, "a,b"‸), 2)', 'IF', 'then?'],
    ['ROUND([1, 2, ‸', 'ROUND', 'number'],
    ['IFS(false, 1, ‸', 'IFS', 'condition'],
    ['IFS(false, 1, true, ‸', 'IFS', 'value'],
    ['IFS(false, 1, 2‸)', 'IFS', 'fallback?'],
    ['area := FUNCTION(w, h: w * h)\narea(1,\n  ‸', 'area', 'h'],
    ['discount(10, ‸)', 'discount', 'share'],
    ['ROUND(1)‸', undefined, undefined],
  ]) {
    it(`shows ${active} in ${JSON.stringify(marked)}`, async () => {
      const help = await ask('signatureHelp', marked, SHOP);
      const signature = help?.signatures[0];
      assert.deepEqual(
        [signature?.label.split('(')[0], signature?.label.slice(...signature.parameters[help.activeParameter].label)],
        [name, active],
      );
    });
  }
});
