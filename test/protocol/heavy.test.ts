/** Heavy work goes to other threads. These tests go by the order of answers; the benchmark has the times. */
import { EMPTY_VIEW, updated } from '@formulascript/language/view';
import assert from 'node:assert/strict';
import { CancellationTokenSource } from 'vscode-jsonrpc/node.js';
import { Editor, eventually, SERVER } from './client.js';

/** Gives `a` times 250,000, and takes most of the editor's steps. */
const HEAVY = 'SUM(MAP(RANGE(1, 800), FUNCTION(j: IF((j / 7) ^ (1 / 3) > 0, a * 312.5, 0))))';
const RUNAWAY = 'SUM(MAP(RANGE(1, 9000), FUNCTION(j: (a + j / 7) ^ (1 / 3))))';
const many = (text, count) =>
  Object.fromEntries(Array.from({ length: count }, (_, at) => [`heavy${at + 10}.formula`, text]));

describe('heavy work', () => {
  let editor;
  const start = async (initializationOptions) => (editor = await new Editor().start({ initializationOptions }));
  afterEach(() => editor.stop());

  const hover = async (path, character = 0) => {
    const at = { textDocument: { uri: editor.uri(path) }, position: { line: 0, character } };
    return (await editor.request('textDocument/hover', at)).contents.value;
  };
  const published = (path) =>
    editor.received
      .findLast(({ method, params }) => method.endsWith('publishDiagnostics') && params.uri === editor.uri(path))
      ?.params.diagnostics.map(({ code }) => code) ?? [];
  const view = () =>
    editor.received
      .filter(({ method }) => method.endsWith('preview/update'))
      .reduce((last, { params }) => updated(last, params), EMPTY_VIEW);

  it('leaves a hover and a light value unhindered, edit after edit', async () => {
    await start();
    const folder = editor.folder({ 'calculator.json': {}, 'a.formula': '1', ...many(RUNAWAY, 90) });
    for (const a of [2, 3, 4]) {
      await editor.open(`${folder}a.formula`, `${a} + 1`);
      assert.deepEqual(await editor.labels(`${folder}a.formula`), [`= ${a + 1}`]);
      assert.match(await hover(`${folder}heavy10.formula`, 1), /Adds[^]*Still being worked out/);
      assert.deepEqual(published(`${folder}heavy99.formula`), []);
      await eventually(() => assert.deepEqual(published(`${folder}heavy10.formula`), ['limit']));
    }
  });

  it('gives the values of the latest edit, never of one before', async () => {
    await start();
    const folder = editor.folder({ 'calculator.json': {}, 'a.formula': '1', 'heavy.formula': HEAVY });
    await editor.open(`${folder}heavy.formula`);
    for (const a of [2, 3]) {
      await editor.open(`${folder}a.formula`, '9');
      const overtaken = editor.labels(`${folder}heavy.formula`);
      await editor.open(`${folder}a.formula`, String(a));
      const expected = [`= ${(a * 250_000).toLocaleString('en')}`];
      assert.deepEqual(await editor.labels(`${folder}heavy.formula`), expected);
      assert.deepEqual(await overtaken, expected);
      await eventually(async () => assert.match(await hover(`${folder}heavy.formula`, 1), RegExp(expected[0])));
    }
  });

  it('reports the error of an unopened file, and takes it back', async () => {
    await start();
    const folder = editor.folder({ 'calculator.json': {}, 'a.formula': '1', 'heavy.formula': `1 / ${HEAVY}` });
    for (const [a, codes] of [
      ['0', ['evaluation']],
      ['1', []],
      ['0', ['evaluation']],
    ]) {
      await editor.open(`${folder}a.formula`, a);
      await editor.labels(`${folder}heavy.formula`);
      await eventually(() => assert.deepEqual(published(`${folder}heavy.formula`), codes));
    }
  });

  it('never lets IFERROR turn a value that is still to come into a price', async () => {
    await start();
    const files = { 'a.formula': '2', 'heavy.formula': HEAVY, 'total.formula': 'IFERROR(heavy, 7)' };
    const folder = editor.folder({ 'calculator.json': {}, ...files, 'own.formula': `IFERROR(${HEAVY}, 7)` });
    await editor.open(`${folder}total.formula`);
    for (const file of ['total', 'own'])
      assert.deepEqual(await editor.labels(`${folder}${file}.formula`), ['= 500,000']);
  });

  it('says that a value is to come to an editor that asks again, and tells it when', async () => {
    await start({ valuesChanged: true });
    const total = Object.keys(many('', 60)).map((file) => file.split('.')[0]);
    const files = { 'a.formula': '1', ...many(RUNAWAY, 60), 'total.formula': total.join(' + ') };
    const folder = editor.folder({ 'calculator.json': {}, ...files });
    await editor.open(`${folder}total.formula`);
    const refreshes = () => editor.received.filter(({ method }) => method.endsWith('inlayHint/refresh')).length;
    for (const a of ['2', '3']) {
      await editor.open(`${folder}a.formula`, a);
      assert.deepEqual(await editor.labels(`${folder}total.formula`), ['= …']);
      const before = refreshes();
      await eventually(async () => assert.deepEqual(await editor.labels(`${folder}total.formula`), ['= #LIMIT!']), 90);
      await eventually(() => assert.ok(refreshes() > before));
    }
  }).timeout(200_000);

  it('says so when the thread dies, and tries again after an edit', async () => {
    // A file with this comment ends the thread, as a lack of memory would.
    const dying = `import { parentPort } from 'node:worker_threads';
      const on = parentPort?.on.bind(parentPort);
      const isFatal = (order) => JSON.stringify(order, (_, each) => each instanceof Map ? [...each] : each).includes('// fatal');
      if (on) parentPort.on = (event, take) => on(event, (order) => isFatal(order) ? process.exit() : take(order));`;
    const preload = `--import=data:text/javascript,${encodeURIComponent(dying)}`;
    editor = await new Editor(undefined, [preload, SERVER, '--stdio']).start();
    const folder = editor.folder({ 'calculator.json': {}, 'a.formula': '1', 'heavy.formula': HEAVY });
    const path = `${folder}heavy.formula`;
    await editor.open(path);
    await editor.request('formulascript/preview/subscribe', { uri: editor.uri(path) });
    for (const [a, shown, codes] of [
      ['2 // fatal', '?', ['limit']],
      ['3', '750,000', []],
    ]) {
      await editor.open(`${folder}a.formula`, a);
      assert.deepEqual(await editor.labels(path), [`= ${shown}`]);
      await eventually(() => assert.deepEqual(published(path), codes));
      await eventually(() => assert.equal(view().results.find(({ name }) => name === 'heavy').text, shown));
    }
  });

  it('fills in the preview for the inputs of its form, move after move', async () => {
    await start();
    const inputs = { a: { type: 'number', value: 1, min: 1, max: 4, step: 1 } };
    const folder = editor.folder({ 'calculator.json': { inputs }, 'heavy.formula': HEAVY, 'light.formula': 'a + 1' });
    await editor.open(`${folder}heavy.formula`);
    await editor.request('formulascript/preview/subscribe', { uri: editor.uri(`${folder}heavy.formula`) });
    const results = () => view().results.map(({ text }) => text);
    for (const [a, heavy] of [
      [2, '500,000'],
      [3, '750,000'],
    ]) {
      await editor.request('formulascript/preview/act', { kind: 'set', key: '["a"]', text: String(a) });
      assert.deepEqual(results(), ['…', String(a + 1)]);
      await eventually(() => {
        assert.deepEqual(results(), [heavy, String(a + 1)]);
        assert.equal(view().steps[view().outline[0]].outcome, heavy);
        assert.equal(view().chart.current.result, heavy);
        assert.equal(view().drawing.points.at(-1).result, '1,000,000');
      });
      const { edit } = await editor.request('formulascript/preview/scenario', { uri: view().status.uri });
      assert.match(edit.documentChanges[0].edits[0].newText, RegExp(`"heavy": ${a * 250_000}\\b`));
    }
  });

  it('ends a check that is cancelled or overtaken, and starts the next', async () => {
    await start();
    const inputs = { a: { type: 'number', min: 1, max: 1000, step: 1 } };
    const folder = editor.folder({ 'calculator.json': { inputs }, 'total.formula': RUNAWAY });
    const path = `${folder}total.formula`;
    await editor.open(path);
    const check = (...token) =>
      editor.request('formulascript/checkBeforePublishing', { uri: editor.uri(path), seconds: 3600 }, ...token);

    const stop = new CancellationTokenSource();
    const cancelled = check(stop.token);
    assert.match(await hover(path, 1), /Adds/);
    stop.cancel();
    assert.equal(await cancelled, null);

    const overtaken = check();
    assert.match(await hover(path, 1), /Adds/);
    await editor.open(path, 'a * 2');
    assert.equal((await overtaken).outcome, 'changed');
    assert.equal((await check()).outcome, 'ready');
  });

  it('works out no heavy value for the sake of a fix', async () => {
    await start();
    const folder = editor.folder({ 'calculator.json': {}, 'a.formula': '2', 'heavy.formula': HEAVY });
    for (const a of ['3', '4']) {
      await editor.open(`${folder}a.formula`, a);
      const at = await editor.open(`${folder}total.formula`, 'heavy + ‸QZ');
      const range = { start: at.position, end: at.position };
      const fixes = await editor.request('textDocument/codeAction', { ...at, range, context: { diagnostics: [] } });
      assert.ok(fixes.some(({ title }) => title.startsWith('Add the input QZ')));
      // Completion shows a heavy value only if the server's own thread has worked it out.
      const { items } = await editor.request('textDocument/completion', at);
      assert.doesNotMatch(items.find(({ label }) => label === 'heavy').detail, /=/);
    }
  });

  it('runs in the server of the command line too', async () => {
    editor = await new Editor(undefined, ['dist/cli.cjs', 'lsp']).start();
    const folder = editor.folder({ 'calculator.json': {}, 'a.formula': '2', 'heavy.formula': HEAVY });
    await editor.open(`${folder}heavy.formula`);
    assert.deepEqual(await editor.labels(`${folder}heavy.formula`), ['= 500,000']);
  });
});
