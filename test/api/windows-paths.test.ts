import assert from 'node:assert/strict';
import { join } from 'node:path';
import { loadCalculator, toJson } from '../../packages/language/src/index.js';
import { folderWith, run } from '../cli/run.js';
import { Editor, sharedEditor } from '../protocol/client.js';

const SHOP = {
  'calculator.json': JSON.stringify({ tables: { T: '.\\price lists\\2026.csv' } }),
  'price lists/2026.csv': 'From,Price\r\n1,5\r\n10,7\r\n',
  'net.formula': 'SUM(T_B)\r\n',
  'total.formula': 'net * 2\r\n',
};

describe('Windows paths', () => {
  it('name files for the library', () => {
    const files = Object.entries(SHOP).map(([file, text]) => [`.\\${file.replace('/', '\\')}`, text]);
    const calculator = loadCalculator(Object.fromEntries(files));
    assert.deepEqual([calculator.diagnostics, toJson(calculator.evaluate().total).value], [[], '24']);
  });

  it('name a table for the command line', () => {
    assert.equal(run(folderWith(SHOP), ['eval', 'total.formula']).stdout, '24\n');
  });

  it("cannot name a table outside the calculator's folder", () => {
    for (const T of ['C:\\prices.csv', 'c:prices.csv', '\\\\office\\share\\prices.csv', 'a\\..\\..\\prices.csv']) {
      const { diagnostics } = loadCalculator({ 'calculator.json': JSON.stringify({ tables: { T } }) });
      assert.match(diagnostics[0].message, /outside the calculator's folder/, T);
    }
  });

  it('are refused where a backslash has become another character', () => {
    for (const written of ['prices\\new.csv', 'prices\\ud83d.csv']) {
      const { diagnostics } = loadCalculator({ 'calculator.json': `{ "tables": { "T": "${written}" } }` });
      assert.match(diagnostics[0].message, /cannot be the name of a file. Write \/ between folders/, written);
    }
  });

  it("are followed when a table's change is reported in another case", async () => {
    const editor = await sharedEditor();
    const folder = editor.folder(SHOP);
    await editor.open(`${folder}total.formula`);
    assert.deepEqual(await editor.labels(`${folder}total.formula`), ['= 24']);
    editor.write(`${folder}price lists/2026.csv`, 'From,Price\n1,50\n');
    const changes = [{ uri: editor.uri(`${folder}Price Lists/2026.CSV`), type: 2 }];
    await editor.notify('workspace/didChangeWatchedFiles', { changes });
    assert.deepEqual(await editor.labels(`${folder}total.formula`), ['= 100']);
  });

  // Elsewhere, the server takes `c:` for a folder in its working folder. On Windows every test has a drive letter.
  if (process.platform === 'win32') return;

  describe('in the protocol', () => {
    const SPELLINGS = ['file:///c%3A/My%20Shop/', 'file:///C:/My%20Shop/', 'file:///C%3a/My%20Shop/'];
    let editor: Editor;

    beforeEach(async () => {
      const files = Object.entries(SHOP).map(([file, text]) => [join('c:', 'My Shop', file), text]);
      editor = await new Editor(folderWith(Object.fromEntries(files))).start();
    });
    afterEach(() => editor.stop());

    for (const [index, folder] of SPELLINGS.slice(0, 2).entries()) {
      it(`mean one folder, however ${folder} is spelled`, async () => {
        const [total, net] = [`${folder}total.formula`, `${SPELLINGS[index + 1]}net.formula`];
        const at = await editor.open(total, 'net * 2');
        assert.deepEqual(await editor.labels(total), ['= 24']);

        await editor.open(net, '1 / 0');
        assert.deepEqual([await editor.labels(total), await editor.codes(net)], [['= #DIV/0!'], ['evaluation']]);
        const [{ uri, targetUri }] = [await editor.request('textDocument/definition', at)].flat();
        assert.equal(uri ?? targetUri, net);

        await editor.close(net);
        assert.deepEqual([await editor.labels(total), await editor.codes(net)], [['= 24'], []]);
      });
    }
  });
});
