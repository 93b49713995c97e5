import assert from 'node:assert/strict';
import { CancellationTokenSource, ProgressType } from 'vscode-jsonrpc/node.js';
import { Editor } from './client.js';

const CHECK = 'formulascript/checkBeforePublishing';
const COMMANDS = ['formulascript.previewInputs', 'formulascript.saveInputsAsScenario'];
const SETTINGS = {
  inputs: { QA: { label: 'Copies', value: 10, min: 1, max: 1000, step: 1 } },
  outputs: { total: { risesWith: ['QA'] } },
  scenarios: [{ name: 'ten', inputs: { QA: 10 }, expect: { total: 20 } }],
};
const DROPS = 'QA * IF(QA >= 500, 1.5, 2)';

/** No reasoning sees through a hash, and trying each input takes many minutes. */
const ENDLESS = {
  'calculator.json': { inputs: { QA: { min: 1, max: 1e6, step: 1 } } },
  'total.formula': '1 / SUM(MAP(RANGE(1, 500), FUNCTION(x: LEN(SHA256(x & QA)))))',
};

describe('the check before publishing', () => {
  let editor;
  before(async () => (editor = await new Editor().start({ initializationOptions: { commands: COMMANDS } })));
  after(() => editor.stop());

  async function opened(files, file = 'total.formula') {
    const path = editor.folder(files) + file;
    await editor.open(path);
    return { path, uri: editor.uri(path) };
  }
  const check = async (files, file) => editor.request(CHECK, { uri: (await opened(files, file)).uri });

  /** Starts a long search, and calls `meanwhile` once it is under way. */
  async function interrupt(meanwhile) {
    const { path, uri } = await opened(ENDLESS);
    const stop = new CancellationTokenSource();
    const searching = new Promise((resolve) =>
      editor.connection.onProgress(new ProgressType(), path, ({ message }) => /^Searching/.test(message) && resolve(0)),
    );
    const answer = editor.request(CHECK, { uri, seconds: 600, workDoneToken: path }, stop.token);
    await searching;
    await meanwhile(path, stop);
    return answer;
  }

  it('says what it has proved', async () => {
    const { outcome, headline } = await check({ 'calculator.json': SETTINGS, 'total.formula': 'QA * 2' });
    assert.equal(outcome, 'ready');
    assert.match(
      headline,
      /^Ready to publish\. 1 scenario passed\. Proved: total never fails, never cheaper for more copies\./,
    );
  });

  it('counts no scenario that expects nothing as passed, or as failed', async () => {
    for (const [scenarios, said] of [
      [[...SETTINGS.scenarios, {}], /^Ready to publish\. 1 scenario passed\. 1 scenario expects nothing\./],
      [[{}, { expect: {} }], /^Ready to publish\. 2 scenarios expect nothing\./],
    ] as const) {
      const summary = await check({ 'calculator.json': { ...SETTINGS, scenarios }, 'total.formula': 'QA * 2' });
      assert.match(summary.headline, said);
      assert.equal(summary.failedScenarios, 0);
    }
  });

  it('puts a finding among the problems, with two actions, until the next edit', async () => {
    const { path, uri } = await opened({ 'calculator.json': SETTINGS, 'total.formula': DROPS });
    assert.equal((await editor.request(CHECK, { uri })).outcome, 'warnings');
    const [finding, ...others] = await editor.diagnostics(path);
    assert.deepEqual([finding.code, others], ['price-drop', []]);
    const context = { diagnostics: [finding], only: ['quickfix'] };
    const actions = await editor.request('textDocument/codeAction', {
      textDocument: { uri },
      range: finding.range,
      context,
    });
    assert.deepEqual(
      actions.map(({ command }) => [command?.command, command?.arguments]),
      COMMANDS.map((command) => [command, [uri, { QA: '500' }]]),
    );
    await editor.open(path, `${DROPS} `);
    assert.deepEqual(await editor.codes(path), []);
  });

  it('fails on a scenario, and on an error in a file that is not open', async () => {
    const failing = await check({ 'calculator.json': SETTINGS, 'total.formula': 'QA * 3' });
    assert.deepEqual([failing.outcome, failing.failedScenarios], ['failed', 1]);
    assert.match(failing.report, /\n {2}ten: total is 30, but the scenario expects 20\./);
    const broken = await check({ 'calculator.json': SETTINGS, 'total.formula': 'QA * 2', 'fee.formula': '\nQZ' });
    assert.equal(broken.outcome, 'failed');
    assert.match(broken.report, /\n {2}fee\.formula, line 2: Nothing is named QZ/);
  });

  it('says why a result is unknown', async () => {
    const { outcome, headline } = await check({
      'calculator.json': { inputs: { QA: { value: 1, min: 1 } } },
      'total.formula': 'QA * 2',
    });
    assert.equal(outcome, 'unsettled');
    assert.match(headline, /Unknown: total, as QA has no/);
  });

  it('is not ready while a lone formula has an input without a range', async () => {
    assert.equal((await check({ 'total.formula': 'ABS(QA) * 2' })).outcome, 'unsettled');
    assert.equal((await check({ 'total.formula': '3 * 2' })).outcome, 'ready');
  });

  it('searches a Ragic sheet', async () => {
    const files = { 'calculator.json': { inputs: { A1: { min: 1, max: 99, step: 1 } } }, 'A2.ragic': '10/(A1-7)' };
    assert.match((await check(files, 'A2.ragic')).report, /A2\.ragic, line 1: With A1 = 7/);
  });

  it('answers other requests during the search, and can be cancelled', async () => {
    const answer = await interrupt(async (path, stop) => {
      assert.equal((await editor.labels(path)).length, 1);
      stop.cancel();
    });
    assert.equal(answer, null);
  });

  it('stops when an edit overtakes it', async () => {
    assert.equal((await interrupt((path) => editor.open(path, 'QA'))).outcome, 'changed');
  });
});
