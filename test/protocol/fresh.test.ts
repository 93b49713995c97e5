/** What is shown follows changes that are no edit of its file. */
import assert from 'node:assert/strict';
import { mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Editor, eventually, sharedEditor } from './client.js';

describe('a change of language', () => {
  const TEXT = 'A1.RAW';
  for (const place of ['unsaved', 'on disk']) {
    it(`is followed for a file that is ${place}, there and back`, async () => {
      const editor = await sharedEditor();
      const folder = editor.folder({ 'calculator.json': {}, 'a.formula': TEXT });
      const path = place === 'unsaved' ? 'untitled:Language-1' : `${folder}a.formula`;
      await editor.open(path, TEXT, 'formulascript');
      for (let turn = 0; turn < 12; turn++) {
        const language = turn % 2 ? 'formulascript' : 'ragic';
        await Promise.all([editor.close(path), editor.open(path, TEXT, language)]);
        const codes = await editor.codes(path);
        assert.equal(codes.includes('syntax'), language === 'formulascript', `${language}: ${codes}`);
      }
      await editor.close(path);
    });
  }
});

describe('a table that two calculators share', () => {
  it('has the problems of both, each once', async () => {
    const editor = await sharedEditor();
    const settings = (file) => JSON.stringify({ tables: file ? { T: file } : {} });
    const folder = editor.folder({ 'a.formula': '1', 'in/t.csv': 'Size,Price\n1,"5\n', 'in/a.formula': '1' });
    const table = `${folder}in/t.csv`;
    await editor.open(`${folder}calculator.json`, settings('in/t.csv'));
    const one = await editor.codes(table);
    assert.notDeepEqual(one, []);
    for (const [outer, inner, codes] of [
      ['in/t.csv', 't.csv', one],
      ['in/t.csv', undefined, one],
      ['in/t.csv', 't.csv', one],
      [undefined, 't.csv', one],
      [undefined, undefined, []],
    ]) {
      await editor.open(`${folder}calculator.json`, settings(outer));
      await editor.open(`${folder}in/calculator.json`, settings(inner));
      assert.deepEqual(await editor.codes(table), codes);
    }
  });
});

describe('a server that is left running', () => {
  let editor;
  afterEach(() => editor.stop());

  it('moves on to the next day without an edit', async () => {
    const clock = mkdtempSync(join(tmpdir(), 'clock'));
    const setDay = (day) => {
      writeFileSync(join(clock, 'next'), `2026-03-0${day}T23:59:59.950`);
      renameSync(join(clock, 'next'), join(clock, 'now'));
    };
    setDay(1);
    writeFileSync(
      join(clock, 'clock.cjs'),
      `const Real = Date;
      const now = () => Real.parse(require('fs').readFileSync(__dirname + '/now', 'utf8'));
      Date = class extends Real { static now = now; constructor(...given) { super(...(given.length ? given : [now()])); } };`,
    );
    const command = ['--require', join(clock, 'clock.cjs'), 'packages/extension/dist/server.cjs', '--stdio'];
    editor = await new Editor(undefined, command).start();
    after(() => rmSync(clock, { recursive: true }));
    await editor.open('untitled:Day', '10 * DAY(TODAY())', 'formulascript');
    assert.deepEqual(await editor.labels('untitled:Day'), ['= 10']);
    for (const day of [2, 3]) {
      setDay(day);
      await eventually(async () => assert.deepEqual(await editor.labels('untitled:Day'), [`= ${day}0`]));
    }
  });

  it('gets round to every unopened calculator', async () => {
    editor = new Editor();
    const files = { 'calculator.json': {}, 'a.formula': '1 +', 'b.formula': '1', 'c.formula': '1' };
    const paths = Array.from({ length: 10 }, () => `${editor.folder(files)}a.formula`);
    await editor.start({ capabilities: {} });
    for (const [text, codes] of [
      ['1 +', ['syntax']],
      ['1', []],
      ['2 *', ['syntax']],
    ]) {
      for (const path of paths) editor.write(path, text);
      for (const path of paths) await eventually(async () => assert.deepEqual(await editor.codes(path), codes));
    }
  });
});

describe('a new name at the end of a line', () => {
  it('is offered as it stands, unless it starts a longer one', async () => {
    const editor = await sharedEditor();
    const settings = { inputs: { QA: { type: 'number', label: 'Unit price' } } };
    for (const [text, isOffered] of [
      ['2 * rate‸', true],
      ['2 * tax‸\n1', true],
      ['2 * roun‸', false],
      ['2 * RATE‸', false],
      ['2 * pri‸', false],
      ['rates := 1\n2 * rate‸', false],
      ['ROUND(rate‸)', false],
    ]) {
      const at = await editor.openNew(text, { 'calculator.json': settings });
      const { items, isIncomplete } = await editor.request('textDocument/completion', at);
      const own = items.filter(({ detail }) => detail === 'a new name').map(({ textEdit }) => textEdit.newText);
      assert.deepEqual(own, isOffered ? [/(\w+)‸/.exec(text)[1]] : [], text);
      if (isOffered) assert.ok(isIncomplete);
    }
  });
});
