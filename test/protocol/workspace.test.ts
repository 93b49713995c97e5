import assert from 'node:assert/strict';
import { renameSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { sharedEditor } from './client.js';

const SHOP = {
  'calculator.json': {
    inputs: { QA: { type: 'number', value: 20 } },
    tables: { DSA: 'data/prices.csv' },
    outputs: { total: { format: '$#,##0.00' } },
  },
  'data/prices.csv': 'From,Price\n1,3\n10,2\n',
  'net.formula': 'QA * VLOOKUP(QA, DSA, B, true)',
  'total.formula': 'net * 1.5',
  'other.formula': '7',
};

describe('values and problems in the editor', () => {
  let editor;
  before(async () => (editor = await sharedEditor()));

  it('serves a document whose URI has a query on its own', async () => {
    const uri = 'revision:/shop/total.formula?before';
    await editor.open(uri, '1 + 2', 'formulascript');
    assert.deepEqual(await editor.labels(uri), ['= 3']);
  });

  it('shows a grouped value at the end of each statement', async () => {
    const { textDocument } = await editor.openNew('a := 1250 // note\r\nb := "🍕" & a\r\nb');
    const hints = await editor.hints(textDocument.uri);
    assert.deepEqual(
      hints.map(({ position, label }) => [position.line, position.character, label]),
      [
        [0, 9, '= 1,250'],
        [1, 13, '= "🍕1250"'],
        [2, 1, '= "🍕1250"'],
      ],
    );
  });

  it('shortens a long value, and keeps the whole in the tooltip', async () => {
    const [third, list] = await editor.hints((await editor.openNew('a := 2 / 3\nRANGE(a - a, 99)')).textDocument.uri);
    assert.deepEqual([third.label, third.tooltip], ['= 0.666666…', '0.6666666666666666666666666667']);
    assert.match(list.label, /^= \[0, 1, .*… \d+ more\]$/);
    assert.match(list.tooltip, /98, 99\]$/);
  });

  it('gives one diagnostic for one mistake, and keeps the other values', async () => {
    const { textDocument } = await editor.openNew('a := ROUND(1.5\nb := 2\nc := a + b\nc * b');
    assert.deepEqual(await editor.codes(textDocument.uri), ['syntax']);
    assert.deepEqual(await editor.labels(textDocument.uri), ['= 2', '= #ERROR!', '= #ERROR!']);
  });

  it('points at where an error begins', async () => {
    const { textDocument } = await editor.openNew('zero := 0\neach := 1 + 100 / zero\neach * 2');
    const [found, ...others] = await editor.diagnostics(textDocument.uri);
    assert.deepEqual([found.code, found.range.start, others], ['evaluation', { line: 1, character: 12 }, []]);
    assert.deepEqual(await editor.labels(textDocument.uri), ['= 0', '= #DIV/0!', '= #DIV/0!']);
  });

  it('works in an unsaved buffer, where a free name is an input', async () => {
    await editor.open('untitled:Untitled-1', 'rate := 2\nQA * rate', 'formulascript');
    assert.deepEqual(await editor.codes('untitled:Untitled-1'), ['undeclared-input']);
    assert.deepEqual(await editor.labels('untitled:Untitled-1'), ['= 2']);
    await editor.close('untitled:Untitled-1');
    assert.deepEqual(await editor.codes('untitled:Untitled-1'), []);
  });

  it('gives up on a runaway formula, and the next edit works', async () => {
    const path = `${editor.folder()}slow.formula`;
    await editor.open(path, 'xs := RANGE(1, 9000)\nSUM(MAP(xs, FUNCTION(x: SUM(MAP(xs, FUNCTION(y: x * y))))))');
    assert.deepEqual(await editor.codes(path), ['limit']);
    await editor.open(path, '1 + 1');
    assert.deepEqual(await editor.labels(path), ['= 2']);
  });

  it('turns values off and on', async () => {
    const { textDocument } = await editor.openNew('1');
    for (const [enabled, labels] of [
      [false, []],
      [true, ['= 1']],
    ]) {
      await editor.notify('workspace/didChangeConfiguration', {
        settings: { formulascript: { inlineValues: { enabled } } },
      });
      assert.deepEqual(await editor.labels(textDocument.uri), labels);
    }
  });
});

describe('a calculator in the editor', () => {
  let editor, folder;
  const total = () => editor.labels(`${folder}total.formula`);
  beforeEach(async () => {
    editor = await sharedEditor();
    folder = editor.folder(SHOP);
    await editor.open(`${folder}total.formula`);
    assert.deepEqual(await total(), ['= $60.00']);
  });

  it('follows unsaved edits of a formula, a table and the settings, and goes back when they are dropped', async () => {
    await editor.open(`${folder}data/prices.csv`, 'From,Price\n1,4\n');
    assert.deepEqual(await total(), ['= $120.00']);
    await editor.open(`${folder}net.formula`, 'QA');
    assert.deepEqual(await total(), ['= $30.00']);
    await editor.open(`${folder}calculator.json`, '{ "inputs": { "QA": { "value": 2 } } }');
    assert.deepEqual(await total(), ['= 3']);
    for (const file of ['data/prices.csv', 'net.formula', 'calculator.json']) await editor.close(folder + file);
    assert.deepEqual(await total(), ['= $60.00']);
  });

  it('follows files that change, go and come on disk', async () => {
    await editor.changeOnDisk(`${folder}data/prices.csv`, 'From,Price\n1,1\n');
    assert.deepEqual(await total(), ['= $30.00']);
    await editor.changeOnDisk(`${folder}net.formula`, undefined);
    assert.deepEqual(await editor.codes(`${folder}total.formula`), ['unknown-name']);
    await editor.changeOnDisk(`${folder}net.formula`, '2');
    assert.deepEqual(await total(), ['= $3.00']);
    await editor.changeOnDisk(`${folder}calculator.json`, undefined);
    assert.deepEqual(await editor.codes(`${folder}total.formula`), ['undeclared-input']);
  });

  it('shows the problems of unopened files, and sends nothing for files that an edit does not concern', async () => {
    const before = editor.received.length;
    await editor.open(`${folder}net.formula`, 'total');
    await editor.changeOnDisk(`${folder}late.formula`, 'ROND(1)');
    assert.deepEqual(await editor.codes(`${folder}late.formula`), ['unknown-function']);
    assert.deepEqual(await editor.codes(`${folder}total.formula`), ['cycle']);
    assert.ok(!editor.received.slice(before).some(({ params }) => params?.uri?.endsWith('other.formula')));
  });

  it("shows a column's header beside its letter", async () => {
    assert.deepEqual(await editor.labels(`${folder}net.formula`), ['Price', '= 40']);
  });

  it('refuses a table that a link takes outside the folder', async () => {
    const outside = editor.folder({ 'secret.csv': 'From,Price\n1,999\n' });
    await editor.changeOnDisk(`${folder}data`, undefined);
    symlinkSync(join(editor.root, outside), join(editor.root, folder, 'data'), 'junction');
    renameSync(join(editor.root, outside, 'secret.csv'), join(editor.root, outside, 'prices.csv'));
    await editor.notify('workspace/didChangeWatchedFiles', {
      changes: [{ uri: editor.uri(`${folder}data`), type: 1 }],
    });
    assert.match((await editor.diagnostics(`${folder}calculator.json`))[0].message, /leads outside/);
    assert.deepEqual(await total(), ['= #ERROR!']);
  });
});
