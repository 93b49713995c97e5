import assert from 'node:assert/strict';
import { encoded } from '../support/encode.js';
import { sharedEditor } from './client.js';
import { apply, openAt } from './editing.js';

const SETTINGS = '{ "tables": { "T": "t.csv" } }';
const BANDS = '數量,價格\n1-9,5\n10+,4\n';

describe('a table in the editor', () => {
  let editor;
  before(async () => (editor = await sharedEditor()));

  const actions = (uri, position) =>
    editor.request('textDocument/codeAction', {
      textDocument: { uri },
      range: { start: position, end: position },
      context: { diagnostics: [], only: ['quickfix'] },
    });
  const titles = async (path, line) =>
    (await actions(editor.uri(path), { line, character: 0 })).map(({ title }) => title);
  const messages = async (path) => (await editor.diagnostics(path)).map(({ message }) => message).join('\n');

  it('is read from its bytes, however the editor shows it, and edited only where that is safe', async () => {
    const bytes = encoded(BANDS, 'big5');
    const folder = editor.folder({ 'calculator.json': SETTINGS, 't.csv': bytes, 'a.formula': 'SUM(T_B)' });
    const path = `${folder}t.csv`;
    await editor.open(`${folder}a.formula`, 'SUM(T_B)');
    for (const shown of [BANDS, bytes.toString()]) {
      await editor.open(path, shown);
      assert.match(await messages(path), /looks garbled/);
    }
    const [{ title, edit }] = await actions(editor.uri(path), { line: 0, character: 0 });
    assert.equal(title, 'Read as Big5: 數量, 價格');
    await apply(editor, edit);
    assert.deepEqual(await titles(path, 1), ['Read column A as text: "1-9"']);
    await editor.open(path, BANDS);
    assert.deepEqual(await titles(path, 1), ['Write the lower bounds: 1, 10', 'Read column A as text: "1-9"']);
    await editor.open(path, `${bytes.toString()}20+,3\n`);
    assert.match(await messages(path), /Do not save it like this/);
  });

  it('has its answers on its declaration too', async () => {
    const files = { 'calculator.json': SETTINGS, 't.csv': 'A,5\nB,4\n', 'a.formula': 'SUM(T_B)' };
    const { textDocument, position } = await openAt(editor, files, 'calculator.json', 't.‸csv');
    const [{ edit }] = await actions(textDocument.uri, position);
    assert.equal(
      (await apply(editor, edit))['calculator.json'],
      '{ "tables": { "T": { "file": "t.csv", "header": false } } }',
    );
  });

  it('is asked about again when a formula stops naming its bands', async () => {
    const folder = editor.folder({ 'calculator.json': SETTINGS, 't.csv': BANDS, 'a.formula': '' });
    for (const [key, asks] of [
      ['"10+"', false],
      ['12', true],
      ['"1-9"', false],
    ]) {
      await editor.open(`${folder}a.formula`, `VLOOKUP(${key}, T, B)`);
      assert.equal(/is a band/.test(await messages(`${folder}t.csv`)), asks, key);
    }
  });

  it('shows how it was read, in a formula and in calculator.json', async () => {
    const csv = 'Acme list\n\nItem;Price\nMug;1.250,50\n```;4\nSumme;1.254,50\n* net prices\n';
    const files = { 'calculator.json': SETTINGS, 't.csv': csv, 'a.formula': 'COUNT(T)' };
    for (const [file, around] of [
      ['a.formula', '(‸T'],
      ['calculator.json', '"‸T"'],
    ]) {
      const { textDocument, position } = await openAt(editor, files, file, around);
      const { contents } = await editor.request('textDocument/hover', { textDocument, position });
      assert.deepEqual(
        contents.value.split('\n').filter((line) => line !== '' && !line.startsWith('```')),
        [
          'T: 2 rows from t.csv, header in row 3',
          'A Item  B Price',
          'text    numbers',
          '------  -------',
          '"Mug"    1250.5',
          '"```"         4',
          '**Left out:** ',
          'Row 1, above the table: Acme list',
          'Row 6, a total: Summe, 1.254,50',
          'Row 7, a note: * net prices',
          'table',
        ],
      );
    }
  });
});
