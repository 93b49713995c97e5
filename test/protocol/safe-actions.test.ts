import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { Editor, eventually } from './client.js';
import { apply, openAt, ORDER, SHOP } from './editing.js';

const SIGNATURE = 'editor.action.triggerParameterHints';

describe('actions that break nothing', () => {
  let editor;
  before(async () => {
    editor = await new Editor().start({
      capabilities: {
        workspace: {
          workspaceEdit: { documentChanges: true, resourceOperations: ['create', 'rename'] },
          didChangeWatchedFiles: { dynamicRegistration: true },
          fileOperations: { willRename: true },
        },
        textDocument: {
          completion: { completionItem: { snippetSupport: true } },
          codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix'] } } },
        },
      },
      initializationOptions: { commands: ['formulascript.saveFiles', SIGNATURE] },
    });
  });
  after(() => editor.stop());
  const read = (path) => readFileSync(join(editor.root, path), 'utf8');

  describe('saving a scenario', () => {
    const save = ({ textDocument: { uri } }, inputs) =>
      editor.request('formulascript/preview/scenario', { uri, inputs });

    it('gives the neighbours of a lone file their inputs and tables, and adds each order once', async () => {
      const others = { 'post.formula': 'VLOOKUP(kg, DSA, B) + QA', 'note.formula': 'IF(QB_label = "Gloss", post, 0)' };
      const at = await openAt(editor, { 'total.formula': 'QA * 2', ...others }, 'total.formula');
      const made = await apply(editor, (await save(at, { QA: '7' })).edit);
      assert.deepEqual(Object.keys(made), ['calculator.json', 'DSA.csv']);
      for (const file of ['total.formula', 'calculator.json', ...Object.keys(others)])
        assert.deepEqual(await editor.codes(at.folder + file), [], file);

      await apply(editor, (await save(at, { QA: '8' })).edit);
      for (const QA of ['7', '8'])
        assert.deepEqual(await save(at, { QA }), {
          reason: `These inputs are saved already, as the scenario "QA ${QA}".`,
          isSaved: true,
        });
      const { scenarios } = JSON.parse(read(`${at.folder}calculator.json`));
      assert.deepEqual(
        scenarios.map(({ expect }) => expect.total),
        [14, 16],
      );
      await editor.open(`${at.folder}total.formula`, 'QA * 3');
      assert.equal((await save(at, { QA: '8' })).name, 'QA 8 (2)');
    });

    for (const [others, reason] of [
      [{ 'QA.formula': '1' }, /QA\.formula would get an error: QA already belongs to the input/],
      [{ 'a.formula': 'b', 'b.formula': 'a' }, /[ab]\.formula would get an error/],
    ]) {
      it(`is refused where a calculator.json would break ${Object.keys(others)}`, async () => {
        const at = await openAt(editor, { 'total.formula': 'QA * 2', ...others }, 'total.formula');
        assert.match((await save(at, { QA: '7' })).reason, reason);
      });
    }
  });

  it('saves calculator.json after each added input, open or not, unless it holds unsaved edits', async () => {
    const files = { 'calculator.json': '{}', 'total.formula': 'QA + QB + QC' };
    const { folder, textDocument } = await openAt(editor, files, 'total.formula');
    async function add(character) {
      const range = { start: { line: 0, character }, end: { line: 0, character } };
      const actions = await editor.request('textDocument/codeAction', {
        textDocument,
        range,
        context: { diagnostics: [] },
      });
      const { edit, command } = actions.find(({ title }) => title.startsWith('Add the input'));
      await apply(editor, edit);
      return command?.arguments.map((uri) => basename(uri));
    }
    assert.deepEqual(await add(0), ['calculator.json']);
    await editor.open(`${folder}calculator.json`);
    assert.deepEqual(await add(5), ['calculator.json']);
    await editor.open(`${folder}calculator.json`, `// mine\n${read(`${folder}calculator.json`)}`);
    assert.equal(await add(10), undefined);
  });

  describe('renaming a file', () => {
    const ask = (folder, from, to) =>
      editor.request('workspace/willRenameFiles', {
        files: [{ oldUri: editor.uri(folder + from), newUri: editor.uri(folder + to) }],
      });

    async function move(folder, from, to) {
      const texts = await apply(editor, await ask(folder, from, to));
      await editor.changeOnDisk(folder + to, read(folder + from));
      await editor.changeOnDisk(folder + from, undefined);
      return texts;
    }

    it('rewrites the uses of a formula and of a table, each time', async () => {
      const { folder } = await openAt(editor, SHOP, 'total.formula');
      const before = await editor.labels(`${folder}total.formula`);
      for (const [from, to] of [
        ['net.formula', 'subtotal.formula'],
        ['subtotal.formula', 'größe.formula'],
        ['data/prices.csv', 'data/rates 2.csv'],
        ['data/rates 2.csv', 'rates.txt'],
      ]) {
        await move(folder, from, to);
        assert.deepEqual(await editor.labels(`${folder}total.formula`), before, to);
        assert.deepEqual(await editor.codes(`${folder}calculator.json`), [], to);
      }
      assert.equal(read(`${folder}total.formula`), SHOP['total.formula'].replace('net', 'größe'));
    });

    it('follows a subfolder of tables, and a Ragic cell', async () => {
      const tables = { a: 'data/a.csv', b: { file: './data/b.csv' }, c: 'data2/c.csv' };
      const { folder } = await openAt(editor, { 'calculator.json': { tables }, 'x.formula': '1' }, 'x.formula');
      const texts = await apply(editor, await ask(folder, 'data', 'lists'));
      assert.deepEqual(JSON.parse(texts['calculator.json']).tables, {
        ...tables,
        a: 'lists/a.csv',
        b: { file: 'lists/b.csv' },
      });
      const sheet = await openAt(editor, ORDER, 'A20.ragic');
      assert.equal(
        (await move(sheet.folder, 'D12.ragic', 'E12.ragic'))['A20.ragic'],
        ORDER['A20.ragic'].replace('D12', 'E12'),
      );
    });

    it('changes nothing for a name that is taken or is none, and says why', async () => {
      const { folder } = await openAt(editor, SHOP, 'total.formula');
      for (const [name, reason] of [
        ['note', /note already means something else on line 2 of total/],
        ['each', /already an intermediate result each/],
        ['QA', /already the name of an input/],
        ['net price', /cannot be a name/],
        ['sub ', /end with a space/],
      ]) {
        assert.equal(await ask(folder, 'net.formula', `${name}.formula`), null);
        await eventually(() =>
          assert.match(
            editor.received.findLast(({ method }) => method === 'window/showMessage').params.message,
            reason,
          ),
        );
      }
    });
  });

  for (const [text, newName, reason] of [
    ['count := ‸QA * 2\n5', 'count', /already an intermediate result count\./],
    ['‸QA * 2', 'note', /already an intermediate result note in total\.formula/],
    ['a := 1\nFUNCTION(‸x: x)(a)', 'a', /already an intermediate result a/],
    ['‸a := QA * 2\na', 'QA', /QA is already the name of an input/],
  ]) {
    it(`refuses to rename to ${newName} in ${JSON.stringify(text)}`, async () => {
      const at = await editor.openNew(text, SHOP);
      await assert.rejects(editor.request('textDocument/rename', { ...at, newName }), reason);
    });
  }

  it('puts a name before those that start with it, and opens signature help after a function', async () => {
    const { items } = await editor.request(
      'textDocument/completion',
      await editor.openNew('QAB := "x"\n"a" & Q‸', SHOP),
    );
    const order = items
      .sort((a, b) => (a.sortText + a.label < b.sortText + b.label ? -1 : 1))
      .map(({ label }) => label);
    assert.ok(order.indexOf('QA') < order.indexOf('QAB'));
    const commandOf = (name) => items.find(({ label }) => label === name).command?.command;
    assert.deepEqual(['ROUND', 'IF', 'TODAY', 'QA'].map(commandOf), [SIGNATURE, SIGNATURE, undefined, undefined]);
  });

  it('leaves another program’s calculator.json alone, until a formula stands beside it', async () => {
    for (const content of [
      { title: 'Rechner', clear: 'Löschen', today: 'Heute' },
      { inputs: { amount: { label: 'Betrag', placeholder: 'z. B. 5' } } },
      { name: 'calculator', version: 3 },
      [1, 2],
    ]) {
      const folder = editor.folder({ 'calculator.json': content });
      await editor.open(`${folder}calculator.json`);
      for (const [step, formula] of [undefined, '1', undefined].entries()) {
        if (step > 0) await editor.changeOnDisk(`${folder}total.formula`, formula);
        assert.equal((await editor.codes(`${folder}calculator.json`)).length > 0, formula !== undefined);
      }
    }
    const own = editor.folder({ 'calculator.json': { inputs: { QA: { value: 1, mni: 0 } } } });
    await editor.open(`${own}calculator.json`);
    assert.match((await editor.diagnostics(`${own}calculator.json`))[0].message, /no key "mni"/);
  });
});
