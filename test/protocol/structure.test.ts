import assert from 'node:assert/strict';
import { sharedEditor } from './client.js';
import { openAt, ORDER, SHOP, shown, textAt } from './editing.js';

let editor;
const ask = (method, params, more?) => editor.request(`textDocument/${method}`, { ...params, ...more });

describe('the structure of a formula', () => {
  before(async () => (editor = await sharedEditor()));

  async function tokens(params, range?) {
    const { tokenTypes, tokenModifiers } = editor.capabilities.semanticTokensProvider.legend;
    const { data } = await ask(`semanticTokens/${range ? 'range' : 'full'}`, params, { range });
    let [line, character] = [0, 0];
    return Array.from({ length: data.length / 5 }, (_, index) => {
      const [down, right, length, type, modifiers] = data.slice(index * 5);
      [line, character] = [line + down, (down ? 0 : character) + right];
      const text = textAt(editor, params.textDocument.uri, {
        start: { line, character },
        end: { line, character: character + length },
      });
      return [text, tokenTypes[type], ...tokenModifiers.filter((_, bit) => modifiers & (1 << bit))].join(' ');
    });
  }

  it('colours each kind of name', async () => {
    const params = await editor.openNew(
      'f := FUNCTION(x: "🍕" & x)\r\na := VLOOKUP(QA, DSA, B)\r\nf(a + net + nothing',
      SHOP,
    );
    const last = ['f function', 'a variable', 'net class'];
    assert.deepEqual(await tokens(params), [
      ...['f function declaration', 'x parameter declaration', 'x parameter', 'a variable declaration'],
      ...['VLOOKUP function defaultLibrary', 'QA variable readonly', 'DSA struct', 'B enumMember', ...last],
    ]);
    assert.deepEqual(await tokens(params, { start: { line: 2, character: 0 }, end: { line: 3, character: 0 } }), last);
    assert.deepEqual(await tokens(await openAt(editor, ORDER, 'A24.ragictext')), ['A1 variable readonly', 'A20 class']);
  });

  it('outlines the statements with their values', async () => {
    const outline = async (params) => (await ask('documentSymbol', params)).map(({ name, detail }) => [name, detail]);
    assert.deepEqual(await outline(await editor.openNew('a := 1250\r\nb := (\r\nc := QA\r\na')), [
      ['a', '= 1,250'],
      ['b', undefined],
      ['c', undefined],
      ['test', '= 1,250'],
    ]);
    assert.deepEqual(await outline(await openAt(editor, ORDER, 'A24.ragictext')), [
      ['A1', '= "Ann"'],
      ['A20', '= 10'],
    ]);
  });

  it('finds symbols by name or by label, in unopened files too', async () => {
    const files = {
      'calculator.json': { inputs: { zq_in: {}, B7: { label: 'Zq rate' } }, tables: { zq_t: 't.csv' } },
      'zq_f.formula': '/* 🍕 */\r\nzq_r := 1\r\nzq_r',
    };
    await editor.openNew('1', files);
    const found = await editor.request('workspace/symbol', { query: 'ZQ' });
    assert.deepEqual(
      found.map(({ name, location }) => `${name} at ${shown(editor, location).replace(/:\d+/, '')}`).sort(),
      [
        'B7 Zq rate at calculator.json B7',
        'zq_f at zq_f.formula',
        'zq_in at calculator.json zq_in',
        'zq_r at zq_f.formula zq_r',
        'zq_t at calculator.json zq_t',
      ],
    );
  });

  it('folds comments, regions, statements and brackets', async () => {
    const folds = async (params) =>
      (await ask('foldingRange', params)).map(({ startLine, endLine, kind }) =>
        `${startLine}-${endLine} ${kind ?? ''}`.trim(),
      );
    const text = '// #region a\n// b\n// c\na := IF(1,\n  [\n    2,\n  ],\n  3\n)\n// #endregion\na +\n  1'.replaceAll(
      '\n',
      '\r\n',
    );
    assert.deepEqual(await folds(await editor.openNew(text)), ['0-9 region', '1-2 comment', '3-7', '4-5', '10-11']);
    assert.deepEqual(await folds(await openAt(editor, ORDER, 'A20.ragic')), ['0-1']);
  });

  it('widens a selection a step at a time', async () => {
    const steps = async (params) => {
      const texts = [];
      let [step] = await ask('selectionRange', params, { positions: [params.position] });
      for (; step; step = step.parent) texts.push(textAt(editor, params.textDocument.uri, step.range));
      return texts;
    };
    assert.deepEqual(await steps(await editor.openNew('a := LEFT("🍕‸x" & 1, 2)\r\na')), [
      ...['🍕x', '"🍕x"', '"🍕x" & 1', '"🍕x" & 1, 2', 'LEFT("🍕x" & 1, 2)'],
      ...['a := LEFT("🍕x" & 1, 2)', 'a := LEFT("🍕x" & 1, 2)\r\na'],
    ]);
    assert.deepEqual(await steps(await editor.openNew('🍕 [formula]‸A1+1[/formula]', {}, 'A.ragictext')), [
      'A1',
      'A1+1',
      '🍕 [formula]A1+1[/formula]',
    ]);
  });
});

describe('formatting and publishing', () => {
  before(async () => (editor = await sharedEditor()));
  const format = (params, options = { tabSize: 2, insertSpaces: true }) => ask('formatting', params, { options });

  it('changes only the spaces that are wrong', async () => {
    for (const [file, before, after, count] of [
      ['test.formula', 'a := "🍕"&1 // x\r\na', 'a := "🍕" & 1 // x\r\na\r\n', 3],
      ['A1.ragic', 'SUM( 1,2)\n', 'SUM(1, 2)\n', 2],
      ['A1.ragictext', '🍕  [formula]1+2[/formula]', '🍕  [formula]1 + 2[/formula]', 2],
      ['test.formula', 'a:=(1+\n', 'a:=(1+\n', 0],
    ]) {
      const params = await editor.openNew(before, {}, file);
      const edits = await format(params);
      assert.deepEqual([editor.edited(params.textDocument.uri, edits), edits.length], [after, count]);
    }
  });

  it("keeps to the user's width and indentation", async () => {
    const params = await editor.openNew('MAX(first, second)\n');
    const setWidth = (width) =>
      editor.notify('workspace/didChangeConfiguration', { settings: { formulascript: { format: { width } } } });
    await setWidth(12);
    const edits = await format(params, { tabSize: 4, insertSpaces: false });
    await setWidth(80);
    assert.equal(editor.edited(params.textDocument.uri, edits), 'MAX(\n\tfirst,\n\tsecond\n)\n');
  });

  it('gives the text to publish, with its errors', async () => {
    const publish = async (text, oneLine, file?) =>
      editor.request('formulascript/publishText', { ...(await editor.openNew(text, {}, file)).textDocument, oneLine });
    assert.deepEqual(await publish('a := 1 // x\r\na', false), { text: 'a := 1 // x\r\na', errors: [] });
    assert.deepEqual(await publish('a := 1 // x\r\na', true), { text: 'a := 1 a', errors: [] });
    assert.deepEqual(await publish('A1 // x', false, 'A2.ragic'), { text: 'A1', errors: [] });
    const { text, errors } = await publish('a := 1\n(a', true);
    assert.deepEqual([text, errors.map((error) => error.slice(0, 7))], ['a := 1\n(a', ['Line 2:']]);
    assert.equal(await publish('{}', true, 'calculator.json'), null);
  });
});

describe('branches not taken', () => {
  before(async () => (editor = await sharedEditor()));
  const untaken = async ({ textDocument: { uri } }) =>
    (await editor.request('formulascript/untakenBranches', { uri })).map((range) => textAt(editor, uri, range));

  for (const [text, expected, files, file] of [
    ['// a\r\nIF("🍕" = "", IF(1, 2, 3), true ? 4 : (5))', ['IF(1, 2, 3)', '(5)']],
    ['IFS(QA > 50, 1, QA > 10, 2, QA > 5, 3)', ['1', '3'], SHOP],
    ['MAP([1, 2], FUNCTION(x: IFS(x = 1, 10, x = 2, 20, 30)))', ['30']],
    ['f := FUNCTION(x: IF(x, 1, 2))\n3', []],
    ['IF(QA > 1, 1, 2)', []],
    ['a := (1 +\nIF(a > 1, 1, 2)', []],
    ['IF(true, 1 / 0, 2)', ['2']],
    ['B12 > 2 ? 1 : B12 > 9 ? 2 : 3', ['2'], ORDER, 'D12.ragic'],
    ["🍕 [formula]IF(A1.RAW = 'Ann', 'a', 'b')[/formula]", ["'b'"], ORDER, 'A24.ragictext'],
  ]) {
    it(`finds ${expected.join(' and ') || 'none'} in ${JSON.stringify(text)}`, async () =>
      assert.deepEqual(await untaken(await editor.openNew(text, files, file)), expected));
  }

  it('follows the inputs', async () => {
    const params = await openAt(editor, { ...SHOP, 'a.formula': 'IF(QA > 10, 1, 2)' }, 'a.formula');
    assert.deepEqual(await untaken(params), ['2']);
    await editor.open(`${params.folder}calculator.json`, SHOP['calculator.json'].replace('20', '5'));
    assert.deepEqual(await untaken(params), ['1']);
  });
});

describe('half-typed text', () => {
  before(async () => (editor = await sharedEditor()));

  for (const [files, file] of [
    [SHOP, 'total.formula'],
    [SHOP, 'calculator.json'],
    [ORDER, 'A20.ragic'],
    [ORDER, 'A24.ragictext'],
  ]) {
    it(`fails no request in ${file}`, async () => {
      const path = editor.folder(files) + file;
      for (let cut = 0; cut < files[file].length; cut += Math.ceil(files[file].length / 20)) {
        const params = await editor.open(path, `${files[file].slice(0, cut)}‸`);
        const range = { start: { line: 0, character: 0 }, end: params.position };
        const more = { range, positions: [params.position], newName: 'Z9', options: {}, context: { diagnostics: [] } };
        const methods =
          'definition references documentHighlight prepareRename rename codeAction formatting semanticTokens/full documentSymbol foldingRange selectionRange';
        const replies = await Promise.allSettled([
          ...methods.split(' ').map((method) => ask(method, params, more)),
          ...['untakenBranches', 'publishText'].map((name) =>
            editor.request(`formulascript/${name}`, { ...params.textDocument, oneLine: true }),
          ),
        ]);
        // A refused rename is the one error that is meant.
        assert.deepEqual(
          replies.filter(({ reason }) => reason && reason.code !== -32803),
          [],
        );
      }
    });
  }
});
