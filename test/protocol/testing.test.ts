import assert from 'node:assert/strict';
import { CancellationTokenSource, ProgressType } from 'vscode-jsonrpc/node.js';
import { Editor, eventually } from './client.js';

const SETTINGS = `{
  "inputs": { "QA": { "type": "number", "value": 2 } },
  "scenarios": [
    { "name": "few", "inputs": { "QA": 2 }, "expect": { "total": 24.2 } },
    { "name": "few", "inputs": { "QA": 1000 }, "expect": { "total": 12000 } }
  ]
}`;
const TOTAL = 'net := IF(QA > 5000, QA * 8, QA * 10)\nnet * 1.21';

describe('scenarios as tests', () => {
  let editor;
  before(async () => (editor = await new Editor().start({ initializationOptions: { scenarios: true } })));
  after(() => editor.stop());

  const changesOf = (folder) =>
    editor.received
      .filter(
        ({ method, params }) => method === 'formulascript/calculatorChanged' && params.folder === editor.uri(folder),
      )
      .map(({ params }) => params);
  const listingOf = (folder) => changesOf(folder).findLast(({ listing }) => listing !== undefined).listing;

  /** Makes a calculator on disk without opening it. */
  async function calculator(settings, files = { 'total.formula': TOTAL }) {
    const folder = editor.folder(files);
    await editor.changeOnDisk(`${folder}calculator.json`, settings);
    await eventually(() => listingOf(folder));
    return folder;
  }

  async function run(folder, { coverage = false, onResult = () => undefined, token = undefined } = {}) {
    const results = [];
    const listener = editor.connection.onProgress(new ProgressType(), folder, (result) =>
      onResult(results.push(result)),
    );
    const ids = listingOf(folder).scenarios.map(({ id }) => id);
    const params = { folder: editor.uri(folder), ids, coverage, partialResultToken: folder };
    const files = await editor.request('formulascript/runScenarios', params, ...(token ? [token] : []));
    listener.dispose();
    return { results, files, states: results.map(({ state }) => state) };
  }

  it('lists those of an unopened calculator at their places, and tells apart two of one name', async () => {
    const { scenarios, uri, error } = listingOf(await calculator(SETTINGS));
    assert.match(uri, /\/calculator\.json$/);
    assert.equal(error, undefined);
    assert.deepEqual(
      scenarios.map(({ name, range }) => `${name} ${range.start.line}:${range.start.character}`),
      ['few 3:4', 'few 4:4'],
    );
    assert.notEqual(scenarios[0].id, scenarios[1].id);
  });

  it('tells of an edit without listing again, and of a calculator that is gone', async () => {
    const folder = await calculator(SETTINGS);
    await editor.open(`${folder}total.formula`, '1');
    await eventually(() => assert.deepEqual(changesOf(folder).slice(1), [{ folder: editor.uri(folder) }]));
    await editor.changeOnDisk(`${folder}calculator.json`, undefined);
    await eventually(() => assert.equal(listingOf(folder), null));
  });

  it('gives what was expected, what came, and how', async () => {
    const { states, results } = await run(await calculator(SETTINGS));
    assert.deepEqual(states, ['passed', 'failed']);
    assert.deepEqual(results[1].failures, [
      {
        message: 'total is 12100, but the scenario expects 12000.',
        comparison: { expected: '12000', actual: '12100', working: 'QA = 1000\nnet = 10000' },
        range: { start: { line: 4, character: 68 }, end: { line: 4, character: 73 } },
      },
    ]);
  });

  it('counts the branches taken, and marks a formula that nothing checks', async () => {
    const folder = await calculator(SETTINGS, { 'total.formula': TOTAL, 'unused.formula': '1' });
    const [total, unused] = (await run(folder, { coverage: true })).files;
    assert.deepEqual(
      total.statements.map(({ branches }) => branches.map(({ source, count }) => `${source}: ${count}`)),
      [['QA * 8: 0', 'QA * 10: 2'], []],
    );
    assert.deepEqual([total.isChecked, unused.isChecked], [true, false]);
  });

  it('tells a branch that is never taken from one that is never checked, as expectations come and go', async () => {
    const files = { 'total.formula': 'IF(QA > 5, 1, IF(QA > 1, 2, 3))' };
    const settings = (expect) => ({
      inputs: { QA: { value: 0 } },
      scenarios: [
        { inputs: { QA: 9 }, expect: { total: 1 } },
        { inputs: { QA: 2 }, expect },
      ],
    });
    const folder = await calculator(settings(undefined), files);
    for (const expect of [undefined, { total: 2 }, {}, { total: 2 }]) {
      await editor.open(`${folder}calculator.json`, JSON.stringify(settings(expect)));
      const { states, files } = await run(folder, { coverage: true });
      const checks = expect?.total ? 1 : 0;
      assert.deepEqual(states, ['passed', checks ? 'passed' : 'unchecked']);
      assert.equal(listingOf(folder).scenarios[1].expectsNothing, !checks);
      assert.deepEqual(
        files[0].statements[0].branches.map(({ count, checked }) => [count, checked]),
        [
          [1, 1],
          [1, checks],
          [1, checks],
          [0, 0],
        ],
      );
    }
  });

  it('runs a Ragic sheet', async () => {
    const settings = { inputs: { A1: { type: 'number' } }, scenarios: [{ inputs: { A1: 4 }, expect: { A2: 8 } }] };
    assert.deepEqual((await run(await calculator(settings, { 'A2.ragic': 'A1*2' }))).states, ['passed']);
  });

  it('never passes a scenario that is itself wrong', async () => {
    const scenarios = [{ expects: { total: 1 } }, { inputs: { QZ: 1 } }, { today: 'soon' }, { expect: { total: 1 } }];
    const folder = await calculator({ scenarios }, { 'total.formula': '1' });
    assert.deepEqual((await run(folder)).states, ['errored', 'errored', 'errored', 'passed']);
    assert.match(listingOf(folder).error, /^calculator\.json, line \d+: /);
  });

  const HEAVY = {
    'total.formula': 'SUM(MAP(RANGE(1, 800), FUNCTION(x: SUM(MAP(RANGE(1, 800), FUNCTION(y: 1 + 1 - 1))))))',
  };
  const heavy = (count) => ({ scenarios: Array(count).fill({ expect: { total: 640_000 } }) });

  it('has the full limits, answers typing between scenarios, and can be cancelled', async () => {
    const folder = await calculator(heavy(500), HEAVY);
    assert.match((await editor.diagnostics(`${folder}total.formula`))[0].message, /too much work to show/);
    const stop = new CancellationTokenSource();
    let typed;
    const type = async () => {
      await editor.open(`${folder}total.formula`, '1 + 2');
      const labels = await editor.labels(`${folder}total.formula`);
      stop.cancel();
      return labels;
    };
    const { states } = await run(folder, { token: stop.token, onResult: () => (typed ??= type()) });
    assert.deepEqual(await typed, ['= 3']);
    assert.ok(states.length < 500);
    // The edit came too late for this run, which keeps to the files as they were.
    assert.deepEqual(new Set(states), new Set(['passed']));
  });
});
