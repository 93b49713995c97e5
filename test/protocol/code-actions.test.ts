import { parse } from 'jsonc-parser';
import assert from 'node:assert/strict';
import { CAPABILITIES, Editor, sharedEditor } from './client.js';
import { apply, openAt, ORDER, SHOP, textAt } from './editing.js';

let editor;
const actionsAt = ({ textDocument, position }, only?, end = position, client = editor) =>
  client.request('textDocument/codeAction', {
    textDocument,
    range: { start: position, end },
    context: { diagnostics: [], only },
  });

async function take(params, title, only?, end?) {
  const actions = await actionsAt(params, only, end);
  const action = actions.find((each) => title.test(each.title));
  assert.ok(action, `not among: ${actions.map((each) => each.title).join(' | ')}`);
  return apply(editor, action.edit);
}

describe('quick fixes and refactorings', () => {
  before(async () => (editor = await sharedEditor()));

  for (const [file, before, title, after] of [
    ['test.formula', '// a\r\n"🍕" & RO‸ND(1)', /ROUND/, '// a\r\n"🍕" & ROUND(1)'],
    ['A1.ragic', "'🍕' +\r\n‸sum(1)", /SUM/, "'🍕' +\r\nSUM(1)"],
    ['A1.ragictext', '🍕\r\n🍕 [formula]‸sum(1)[/formula]', /SUM/, '🍕\r\n🍕 [formula]SUM(1)[/formula]'],
    ['calculator.json', '{ /* 🍕 */ "in‸put": {} }', /inputs/, '{ /* 🍕 */ "inputs": {} }'],
    [
      'test.formula',
      'a := 1\r\n  ‸b := 2\r\na',
      /^Ignore/,
      'a := 1\r\n  // formulascript-ignore unused-result\r\n  b := 2\r\na',
    ],
    [
      'test.formula',
      'LEN("a\nb") + ‸-2^2',
      /^Ignore/,
      'LEN("a\nb") + -2^2 // formulascript-ignore ambiguous-precedence',
    ],
    [
      'A1.ragictext',
      'a [formula]2 ‸^ 2[/formula] b',
      /^Ignore/,
      'a [formula]2 ^ 2 // formulascript-ignore power-operands[/formula] b',
    ],
  ]) {
    it(`mends ${JSON.stringify(before)}`, async () => {
      const params = await editor.openNew(before, {}, file);
      assert.deepEqual(await take(params, title, ['quickfix']), { [file]: after });
      assert.deepEqual(await editor.codes(params.textDocument.uri), []);
    });
  }

  it('offers neither to ignore an error, nor to pick a price unasked', async () => {
    const actions = await actionsAt(await editor.openNew('2 * 1‸,500'), ['quickfix']);
    assert.deepEqual(
      actions.map(({ isPreferred, diagnostics }) => [isPreferred, diagnostics[0].code]),
      [
        [false, 'decimal-comma'],
        [false, 'decimal-comma'],
      ],
    );
  });

  it('applies every safe fix, and no guess', async () => {
    const params = await editor.openNew('a := “🍕”\r\nROND(a == "b") // 🍕');
    assert.deepEqual(await take(params, /./, ['source.fixAll']), {
      'test.formula': 'a := "🍕"\r\nROND(a = "b") // 🍕',
    });
    assert.deepEqual(await actionsAt(params, ['source.fixAll']), []);
  });

  it('extracts an expression, or every repeat of it', async () => {
    const text = '// 🍕\r\nMAX(‸2 * 3, 1) + 2 * 3';
    const [once, all] = await actionsAt(await editor.openNew(text), ['refactor.extract'], { line: 1, character: 9 });
    assert.match((await apply(editor, once.edit))['test.formula'], /(\w+) := 2 \* 3\r\n.*MAX\(\1, 1\) \+ 2 \* 3$/s);
    const params = await editor.openNew(text);
    const texts = await take(params, new RegExp(all.title), ['refactor'], { line: 1, character: 9 });
    assert.match(texts['test.formula'], /(\w+) := 2 \* 3\r\n.*MAX\(\1, 1\) \+ \1$/s);
  });

  it('offers a refactoring unasked only for a selection in a short file', async () => {
    const counts = [];
    for (const [padding, character] of [
      [1, 5],
      [1, 0],
      [30_000, 5],
    ]) {
      const { textDocument, position } = await editor.openNew(`2 * 3 + 1 //${'.'.repeat(padding)}`);
      const params = { textDocument, range: { start: position, end: { line: 0, character } } };
      const actions = await editor.request('textDocument/codeAction', {
        ...params,
        context: { diagnostics: [], triggerKind: 2 },
      });
      counts.push(actions.length);
    }
    assert.deepEqual(counts, [1, 0, 0]);
  });

  it('inlines a result, and turns nested IFs into IFS', async () => {
    const inlined = await take(await editor.openNew('a := 1 + 2\r\nLEN("🍕") * ‸a'), /^Inline/, ['refactor.inline']);
    assert.deepEqual(inlined, { 'test.formula': 'LEN("🍕") * (1 + 2)' });
    for (const file of ['test.formula', 'A9.ragic']) {
      const texts = await take(await editor.openNew('‸IF(A1 > 2, 1, IF(A1 > 1, 2, 3))', {}, file), /IFS/);
      assert.match(texts[file], /^IFS\(A1 > 2, 1, A1 > 1, 2, (true, )?3\)$/);
    }
  });
});

describe('declaring inputs', () => {
  before(async () => (editor = await sharedEditor()));

  /** Takes the fix, and checks that the formula then works. */
  async function declared(params, title = /^Create/) {
    const texts = await take(params, title);
    const { uri } = params.textDocument;
    const serious = (await editor.diagnostics(uri)).filter(({ severity }) => severity === 1);
    assert.deepEqual([serious, await editor.diagnostics(uri.replace(/[^/]*$/, 'calculator.json'))], [[], []]);
    assert.match((await editor.labels(uri)).at(-1), /^= [^#]/);
    return { ...texts, settings: structuredClone(parse(texts['calculator.json'])) };
  }

  for (const [text, types, file] of [
    ['‸QA * 2 + LEN(QB) + YEAR(QC) + IF(QD, 1, 0)', { QA: 'number', QB: 'text', QC: 'date', QD: 'boolean' }],
    ['IF(‸QA, QA * 2, 0) & QA & name', { QA: 'number', name: 'text' }],
    ['start := ‸QA\nMONTH(start) + (QB > TODAY() ? 1 : 0)', { QA: 'date', QB: 'date' }],
    ['SWITCH(‸QA, "S", 1, "M", 2, 0) + IF(QB = "x", 1, 2)', { QA: 'choice', QB: 'text' }],
    ['IF(‸QA_label = "Gloss", QA, QA_OD) & QB{text}', { QA: 'choice', QB: 'text-field' }],
    ['IF(‸QA_label = "Yes", QB_qty, QB_IC) + item_qty', { QA: 'checkbox', QB: 'order-list', item_qty: 'number' }],
    ['‸QA + REFERENCE("QB")', { QA: 'number', QB: 'number' }],
    [
      "IF(‸A1.RAW = 'Paid', YEAR(A2), A3 * 2) + ' ' + A4",
      { A1: 'text', A2: 'date', A3: 'number', A4: 'text' },
      'A9.ragic',
    ],
    ['🍕 [formula]‸A1 * 2[/formula]', { A1: 'number' }, 'A9.ragictext'],
  ]) {
    it(`makes calculator.json for ${JSON.stringify(text)}`, async () => {
      const { settings } = await declared(await editor.openNew(text, {}, file));
      assert.deepEqual(
        Object.fromEntries(Object.entries(settings.inputs).map(([name, { type }]) => [name, type])),
        types,
      );
    });
  }

  it('declares what the unopened formulas need too, and no formula as an input', async () => {
    const { settings } = await declared(await editor.openNew('‸QA + net', { 'net.formula': 'QB * 2' }));
    assert.deepEqual(Object.keys(settings.inputs), ['QA', 'QB']);
    assert.deepEqual((await declared(await editor.openNew('‸net', { 'net.formula': '2' }))).settings, {});
  });

  it('starts a table, unless its file is there', async () => {
    const text = 'VLOOKUP(‸QA, DSA, C) + SUM(DSA_B)';
    const started = await declared(await editor.openNew(text));
    assert.deepEqual(started.settings.tables, { DSA: 'DSA.csv' });
    assert.match(started['DSA.csv'], /^Column A,Column B,Column C\n/);
    const kept = await declared(await editor.openNew(text, { 'dsa.csv': 'a,b,c\n10,2,3' }));
    assert.deepEqual([kept.settings.tables, Object.keys(kept)], [{ DSA: 'dsa.csv' }, ['calculator.json', 'settings']]);
  });

  it('starts a subtable for the cells of one row, or adds to it', async () => {
    const { settings } = await declared(
      await editor.openNew("SUMIF(‸A12, 'pear', D12) + A1", { 'D12.ragic': 'B12 * 2' }, 'A20.ragic'),
    );
    assert.deepEqual(settings.subtables.row_12.columns, { A12: { type: 'text' }, B12: { type: 'number' }, D12: {} });
    assert.deepEqual(Object.keys(settings.inputs), ['A1']);
    const added = await declared(await editor.openNew('B12 * ‸C12', ORDER, 'D12.ragic'), /^Add the column C12/);
    assert.deepEqual(Object.keys(added.settings.subtables.items.columns), ['B12', 'D12', 'C12']);
  });

  it('extends calculator.json in its own layout', async () => {
    const texts = await declared(await editor.openNew('QA * ‸rush', SHOP), /^Add the input rush/);
    const added = '\r\n    "rush": { "type": "number", "value": 10 },\r\n  },';
    assert.equal(texts['calculator.json'], SHOP['calculator.json'].replace('\r\n  },', added));
  });

  it('declares what every formula lacks with one fix, but no misspelling', async () => {
    const files = { ...SHOP, 'extra.formula': 'QC_label & QB_lable & totl' };
    const texts = await take(await editor.openNew('‸rush * 2', files), /^Add all .* made-up samples: rush and QC$/);
    assert.deepEqual(Object.keys(parse(texts['calculator.json']).inputs), ['QA', 'QB', 'rush', 'QC']);
  });
});

describe('an editor with commands of its own', () => {
  let own;
  before(async () => {
    own = await new Editor().start({
      capabilities: {
        workspace: { workspaceEdit: { documentChanges: true, resourceOperations: ['create'] } },
        textDocument: {
          codeAction: { ...CAPABILITIES.textDocument.codeAction, disabledSupport: true },
          formatting: { dynamicRegistration: true },
        },
      },
      initializationOptions: { commands: ['formulascript.startRename', 'formulascript.saveFiles'] },
    });
  });
  after(() => own.stop());

  it('is asked to save a buffer first, and a new calculator.json afterwards', async () => {
    const [first] = await actionsAt(await own.open('untitled:1', '‸QA', 'formulascript'), ['quickfix'], undefined, own);
    assert.match(first.title, /^Save this formula as a \.formula file first/);
    assert.deepEqual([first.edit, first.command.arguments], [undefined, ['untitled:1']]);
    const [{ title, edit, command }] = await actionsAt(await own.openNew('‸QA'), ['quickfix'], undefined, own);
    assert.equal(title, 'Create calculator.json with a sample value for QA');
    assert.deepEqual([command.command, command.arguments], ['formulascript.saveFiles', [edit.documentChanges[0].uri]]);
  });

  it('is asked to rename what was extracted', async () => {
    const [{ edit, command }] = await actionsAt(
      await own.openNew('a := 1\r\na + ‸2 * 3'),
      ['refactor.extract'],
      { line: 1, character: 9 },
      own,
    );
    await apply(own, edit);
    const [uri, start] = command.arguments;
    assert.match(textAt(own, uri, { start, end: { line: start.line, character: 99 } }), /^\w+ := 2 \* 3/);
  });

  it('is told why a refactoring or a rename cannot be done', async () => {
    const [action] = await actionsAt(
      await own.openNew('IF(QA = 0, 0, ‸1 / QA)'),
      ['refactor.extract'],
      { line: 0, character: 20 },
      own,
    );
    assert.deepEqual([action.edit, typeof action.disabled.reason], [undefined, 'string']);
    const params = await openAt(own, SHOP, 'total.formula', '‸net');
    await assert.rejects(own.request('textDocument/rename', { ...params, newName: 'n' }), /cannot rename files/);
  });

  it('formats formulas only', () => {
    const [{ registerOptions }] = own.received.find(({ method }) => method === 'client/registerCapability').params
      .registrations;
    assert.deepEqual(
      registerOptions.documentSelector.map(({ language }) => language),
      ['formulascript', 'ragic', 'ragic-text'],
    );
  });
});
