import assert from 'node:assert/strict';
import { cpSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { EMPTY_VIEW, updated } from '../../packages/language/src/ide/preview/view.js';
import { Editor, eventually } from './client.js';

const settings = ({ input = 'QA', scenario = 'gloss', ...more } = {}) =>
  JSON.stringify({
    inputs: {
      [input]: { label: 'Copies', value: 100, min: 1, max: 1000, step: 1 },
      QB: {
        options: [
          { label: '1.0', value: 1 },
          { label: '1.50', value: 2 },
        ],
      },
    },
    tables: { DSA: 'tiers.csv' },
    outputs: { total: { risesWith: [input] } },
    scenarios: [
      { name: 'small', inputs: { [input]: 10 } },
      { name: scenario, inputs: { QB: '1.50' } },
    ],
    ...more,
  });
const formula = (input = 'QA') => `${input} * QB * VLOOKUP(${input}, DSA, B, true)`;
const SHOP = { 'calculator.json': settings(), 'tiers.csv': 'From,Price\n1,2\n500,1\n', 'total.formula': formula() };

describe('what the server holds beside the files', () => {
  let editor, folder, memories;
  const start = () => editor.start({ initializationOptions: { memories } });
  beforeEach(() => {
    [editor, memories] = [new Editor(), {}];
    return start();
  });
  afterEach(() => editor.kill());

  const sent = (name) => editor.received.filter(({ method }) => method === name).map(({ params }) => params);
  const view = () => sent('formulascript/preview/update').reduce(updated, EMPTY_VIEW);
  const act = (action) => editor.request('formulascript/preview/act', action);
  const set = (path, text) => act({ kind: 'set', key: JSON.stringify([path].flat()), text });
  const uri = (file = 'total.formula') => editor.uri(folder + file);
  const subscribe = (file?) => editor.request('formulascript/preview/subscribe', { uri: uri(file) });
  const pick = (name) => editor.request('formulascript/chooseScenario', { uri: uri(), name });
  const picked = async () => (await editor.request('formulascript/scenarioChoice', { uri: uri() })).chosen;
  const inline = async (file?) => (await editor.labels(uri(file))).at(-1);
  const check = () => editor.request('formulascript/checkBeforePublishing', { uri: uri() });
  const codes = () => editor.codes(uri());

  async function open(files, file = 'total.formula') {
    folder = editor.folder(files);
    await editor.open(folder + file);
  }

  /** The server dies without warning. The next gets what a client has kept, and no preview. */
  async function restart(meanwhile = () => {}, file = 'total.formula') {
    await inline(file);
    for (const { folder, memory } of sent('formulascript/remember')) {
      if (memory) memories[folder] = memory;
      else Reflect.deleteProperty(memories, folder);
    }
    const { root, folders } = editor;
    editor.process.kill('SIGKILL');
    editor.connection.dispose();
    editor = new Editor();
    rmSync(editor.root, { recursive: true });
    Object.assign(editor, { root, folders });
    meanwhile();
    await start();
    await editor.open(folder + file);
  }

  it('keeps the later of two picks and the form’s values, through restarts and with no preview', async () => {
    await open(SHOP);
    await pick('small');
    await subscribe();
    await act({ kind: 'scenario', name: 'gloss' });
    await set('QA', '7');
    for (let time = 0; time < 2; time++) {
      await restart();
      assert.deepEqual([await picked(), await inline()], ['gloss', '= 28']);
    }
    await subscribe();
    await pick('small');
    await set('QB', '1.50');
    await restart();
    assert.deepEqual([await picked(), await inline()], ['small', '= 40']);
    await pick(undefined);
    await restart();
    assert.deepEqual([await picked(), await inline(), memories], [undefined, '= 200', {}]);
  });

  it('drops the form’s values for good when a preview from before the restart is closed', async () => {
    await open(SHOP);
    await subscribe();
    await pick('gloss');
    await set('QA', '7');
    await restart();
    await editor.request('formulascript/preview/unsubscribe');
    assert.equal(await inline(), '= 400');
    await restart();
    assert.equal(await inline(), '= 400');
  });

  it('follows an input and a scenario that are renamed, letter by letter or while it is down', async () => {
    await open(SHOP);
    await subscribe();
    await pick('gloss');
    await set('QA', '7');
    await act({ kind: 'axis', key: '["QA"]' });
    const type = async (text) => (await editor.open(`${folder}calculator.json`, text), inline());
    for (const scenario of ['glos', '', 's', 'small', 'smaller']) await type(settings({ scenario }));
    assert.deepEqual([await picked(), await inline()], ['smaller', '= 28']);

    await type(settings().slice(0, 12));
    for (const input of ['Q', '', 'QB2', 'copies']) await type(settings({ input }));
    await editor.open(uri(), formula('copies'));
    assert.deepEqual([await picked(), await inline(), view().chart.axis], ['gloss', '= 28', '["copies"]']);

    await restart(() => {
      editor.write(`${folder}calculator.json`, settings({ input: 'count', scenario: 'shiny' }));
      editor.write(`${folder}total.formula`, formula('count'));
    });
    assert.deepEqual([await picked(), await inline()], ['shiny', '= 28']);
  });

  it('gives the value of a deleted input to no other', async () => {
    const declare = (inputs) => editor.open(`${folder}calculator.json`, JSON.stringify({ inputs }));
    await open({ 'calculator.json': { inputs: { a: { value: 1 }, b: { value: 1 } } }, 'total.formula': 'b' });
    await subscribe();
    await set('a', '7');
    await declare({ b: { value: 1 } });
    assert.equal(await inline(), '= 1');
    await declare({ c: { value: 2 }, b: { value: 1 } });
    await editor.open(uri(), 'b + c');
    assert.equal(await inline(), '= 3');
  });

  it('follows a subtable and its column, and the free name of a lone formula', async () => {
    const order = (name, cell) => JSON.stringify({ subtables: { [name]: { columns: { [cell]: {} }, rows: [{}] } } });
    await open({ 'calculator.json': order('items', 'B12'), 'A20.ragic': 'SUM(B12)' }, 'A20.ragic');
    await subscribe('A20.ragic');
    await set(['items', 0, 'B12'], '9');
    await editor.open(`${folder}calculator.json`, order('lines', 'B12'));
    await inline('A20.ragic');
    await editor.open(`${folder}calculator.json`, order('lines', 'C12'));
    await editor.open(uri('A20.ragic'), 'SUM(C12)');
    assert.equal(await inline('A20.ragic'), '= 9');

    await open({ 'total.formula': 'hours * rate + hours' });
    await subscribe();
    await set('hours', '3');
    await set('rate', '10');
    for (const text of ['days * rate + days', 'days * fee + days']) {
      await editor.open(uri(), text);
      assert.equal(await inline(), '= 33');
    }
  });

  it('goes with a folder that is moved, and not to a copy', async () => {
    await open(SHOP);
    await subscribe();
    await pick('gloss');
    await set('QA', '7');
    await check();
    const path = (name) => join(editor.root, name);
    cpSync(path(folder), path('copy'), { recursive: true });
    await editor.open('copy/total.formula');
    await eventually(() => assert.equal(sent('formulascript/remember').at(-1).memory.copies?.length, 1));
    for (const name of ['shop/', 'store/']) {
      assert.equal((await editor.labels('copy/total.formula')).at(-1), '= 200');
      const [from, to] = [folder, name].map((each) => editor.uri(each.slice(0, -1)));
      renameSync(path(folder), path(name));
      await editor.close(uri());
      folder = name;
      await editor.open(`${folder}total.formula`);
      await act({ kind: 'moved', from, to });
      await eventually(async () => assert.deepEqual([await inline(), await codes()], ['= 28', ['price-drop']]));
      assert.deepEqual([view().status.uri, view().status.scenario], [uri(), 'gloss']);
    }
    await restart(() => renameSync(path(folder), path((folder = 'moved/'))));
    await editor.open('copy/total.formula');
    await eventually(async () => assert.equal(await inline(), '= 28'));
    assert.equal((await editor.labels('copy/total.formula')).at(-1), '= 200');
  });

  it('brings findings back after a restart, but not while any file is other than it was', async () => {
    await open(SHOP);
    await check();
    await restart();
    assert.deepEqual(await codes(), ['price-drop']);
    const changes = {
      'tiers.csv': 'From,Price\n1,2\n500,2\n',
      'total.formula': formula().replace('QA * QB', 'QB * QB'),
      'calculator.json': settings().replace('1000', '900'),
    };
    for (const [file, text] of Object.entries(changes)) {
      await restart(() => editor.write(folder + file, text));
      assert.deepEqual(await codes(), [], file);
      assert.doesNotMatch(JSON.stringify(sent('textDocument/publishDiagnostics')), /price-drop/);
      await editor.open(folder + file, SHOP[file]);
      assert.deepEqual(await codes(), ['price-drop'], file);
      editor.write(folder + file, SHOP[file]);
    }
  });

  it('brings back no finding from another day, if a formula reads the clock', async () => {
    await open({ ...SHOP, 'due.formula': 'TODAY()' });
    await check();
    await restart();
    assert.deepEqual(await codes(), ['price-drop']);
    await restart(() => (Object.values(memories)[0].check.day &&= '2001-01-01'));
    assert.deepEqual(await codes(), []);
  });

  for (const [kind, files] of [
    ['a calculator', SHOP],
    ['a lone formula', { 'total.formula': 'QA * IF(QA >= 500, 1, 2)' }],
  ]) {
    it(`keeps the findings of ${kind} when they are saved as scenarios`, async () => {
      await open(files);
      await check();
      await subscribe();
      let text = files['calculator.json'] ?? '';
      for (const more of [{}, { QA: '600' }]) {
        const inputs = { ...view().findings[0].inputs, ...more };
        const { edit } = await editor.request('formulascript/preview/scenario', { uri: uri(), inputs });
        text = TextDocument.applyEdits(TextDocument.create('', '', 1, text), edit.documentChanges.at(-1).edits);
        await editor.changeOnDisk(`${folder}calculator.json`, text);
        assert.deepEqual(await codes(), ['price-drop']);
      }
      await restart();
      assert.deepEqual(await codes(), ['price-drop']);
      const narrowed = JSON.parse(readFileSync(join(editor.root, folder, 'calculator.json'), 'utf8'));
      narrowed.inputs.QA.max = 400;
      await editor.changeOnDisk(`${folder}calculator.json`, narrowed);
      assert.ok(!(await codes()).includes('price-drop'));
    });
  }
});
