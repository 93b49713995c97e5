import assert from 'node:assert/strict';
import { renameSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { CAPABILITIES, Editor, eventually } from './client.js';

const SHOP = {
  'calculator.json': { tables: { DSA: 'data/prices.dat' }, rules: { 'unused-formula': 'off' } },
  'data/prices.dat': 'From,Price\n1,3\n',
  'total.formula': 'SUM(DSA_B)',
  'broken.formula': '1 +',
};

for (const [kind, capabilities] of [
  ['offers no watching', {}],
  ['offers to watch, and then reports nothing', CAPABILITIES],
] as const) {
  describe(`an editor that ${kind}`, () => {
    let editor, folder;
    beforeEach(async () => {
      editor = new Editor();
      folder = editor.folder(SHOP);
      await editor.start({ capabilities });
      await problems('broken.formula', ['syntax']);
    });
    afterEach(() => editor.stop());

    const pathOf = (file) => join(editor.root, folder, file);
    const problems = (file, codes) =>
      eventually(async () => assert.deepEqual(await editor.codes(folder + file), codes));
    const total = (label) =>
      eventually(async () => assert.deepEqual(await editor.labels(`${folder}total.formula`), [label]));
    const price = (amount, file = 'data/prices.dat') => editor.write(folder + file, `From,Price\n1,${amount}\n`);

    it('sees a table with any ending change, also after its folder is made again', async () => {
      for (const amount of [4, 6]) {
        price(amount);
        await total(`= ${amount}`);
        rmSync(pathOf('data'), { recursive: true });
        if (amount === 4) await total('= #ERROR!');
        price(amount + 1);
        await total(`= ${amount + 1}`);
      }
    });

    it('loses the problems of a deleted file, and gets those of a new one', async () => {
      for (const file of ['broken.formula', 'next.formula']) {
        editor.write(folder + file, '2 *');
        await problems(file, ['syntax']);
        rmSync(pathOf(file));
        await problems(file, []);
      }
    });

    it('follows a calculator that goes and comes back', async () => {
      for (const amount of [4, 5]) {
        if (amount === 4) rmSync(pathOf(''), { recursive: true });
        else renameSync(join(editor.root, folder.slice(0, -1)), join(editor.root, 'moved'));
        await problems('broken.formula', []);
        for (const [file, content] of Object.entries(SHOP)) editor.write(folder + file, content);
        await problems('broken.formula', ['syntax']);
        price(amount);
        await total(`= ${amount}`);
      }
    });

    it('sees a change behind a link', async function () {
      if (process.platform === 'win32') this.skip();
      rmSync(pathOf('data/prices.dat'));
      symlinkSync('../lists/now.csv', pathOf('data/prices.dat'));
      for (const amount of [4, 5]) {
        price(amount, 'lists/now.csv');
        await total(`= ${amount}`);
      }
    });
  });
}

describe('a folder that leaves the workspace', () => {
  let editor, folder;
  beforeEach(async () => {
    editor = new Editor();
    folder = editor.folder(SHOP);
    const capabilities = { workspace: { workspaceFolders: true } };
    await editor.start({ capabilities, initializationOptions: { scenarios: true } });
    await problems(['syntax']);
  });
  afterEach(() => editor.stop());

  const problems = (codes) =>
    eventually(async () => assert.deepEqual(await editor.codes(`${folder}broken.formula`), codes));
  const listing = () => editor.received.findLast(({ params }) => params?.listing !== undefined).params.listing;
  const change = (added, removed) => {
    const folders = (paths) => paths.map((path) => ({ uri: editor.uri(path), name: path }));
    const event = { added: folders(added), removed: folders(removed) };
    return editor.notify('workspace/didChangeWorkspaceFolders', { event });
  };

  it('takes its problems and scenarios along, each time', async () => {
    for (let time = 0; time < 2; time++) {
      await change([], ['']);
      await problems([]);
      assert.equal(listing(), null);
      await editor.changeOnDisk(`${folder}calculator.json`, SHOP['calculator.json']);
      assert.deepEqual(await editor.codes(`${folder}broken.formula`), []);
      await change([''], []);
      await problems(['syntax']);
      assert.ok(listing());
    }
  });

  it('keeps them while another folder of the workspace holds it', async () => {
    await change([folder], ['']);
    assert.deepEqual(await editor.codes(`${folder}broken.formula`), ['syntax']);
    await change([], [folder]);
    await problems([]);
  });

  it('keeps them only while one of its files is open', async () => {
    await editor.open(`${folder}total.formula`);
    await change([], ['']);
    for (let time = 0; time < 2; time++) {
      assert.deepEqual(await editor.labels(`${folder}total.formula`), ['= 3']);
      await problems(['syntax']);
      await editor.close(`${folder}total.formula`);
      await problems([]);
      await editor.open(`${folder}total.formula`);
    }
  });
});
