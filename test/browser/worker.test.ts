import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { inRepository } from '../../scripts/tools.mjs';
import { eventually } from '../protocol/client.js';
import { visit } from './site.js';
import { ROOT } from './worker-editor.js';

const EVERYTHING = { start: { line: 0, character: 0 }, end: { line: 1000, character: 0 } };
const SHIPPING = `${ROOT}shipping/`;
const FILES = {
  ...Object.fromEntries(
    readdirSync(inRepository('examples/shipping')).map((file) => [
      `shipping/${file}`,
      readFileSync(inRepository('examples/shipping', file), 'utf8'),
    ]),
  ),
  'sheet/calculator.json': '{ "inputs": { "A1": { "type": "number" } } }',
  'sheet/A2.ragic': 'sum(A1)',
};

describe('the language server in a web worker', () => {
  let page;
  const request = (...message) => page.evaluate((parts) => window.editor.request(...parts), message);
  const notify = (...message) => page.evaluate((parts) => window.editor.notify(...parts), message);
  const received = async (wanted) =>
    (await page.evaluate(() => window.editor.received))
      .filter(({ method }) => method === wanted)
      .map(({ params }) => params);
  const open = (uri, text) =>
    notify('textDocument/didOpen', { textDocument: { uri, languageId: 'formulascript', version: 1, text } });
  const labels = async (uri) =>
    (await request('textDocument/inlayHint', { textDocument: { uri }, range: EVERYTHING })).map(({ label }) => label);

  beforeEach(async () => {
    page = await visit();
    await page.evaluate(async (files) => {
      window.editor = await (await import('/worker-editor.js')).startEditor(files);
    }, FILES);
  });

  it('gives values, help and a layout for an unsaved formula', async () => {
    const textDocument = { uri: 'untitled:one' };
    await open(textDocument.uri, 'a:=0.1+0.2\nROUND(a*10/7,2)');
    assert.deepEqual(await labels(textDocument.uri), ['= 0.3', '= 0.43']);
    const hover = await request('textDocument/hover', { textDocument, position: { line: 1, character: 2 } });
    assert.match(hover.contents.value, /ROUND\(/);
    const options = { tabSize: 2, insertSpaces: true };
    assert.notDeepEqual(await request('textDocument/formatting', { textDocument, options }), []);
  });

  it('finds the mistake in an unopened sheet, which it reads through the editor', () =>
    eventually(async () => {
      const published = await received('textDocument/publishDiagnostics');
      const { diagnostics } = published.find(({ uri }) => uri === `${ROOT}sheet/A2.ragic`);
      assert.equal(diagnostics[0].code, 'function-case');
    }));

  it('prices from a table that it reads through the editor, and again when that changes', async () => {
    const uri = `${SHIPPING}carriage.formula`;
    await open(uri, 'VLOOKUP(5, rates, 2, true)');
    assert.deepEqual(await labels(uri), ['Europe', '= 19.9']);
    await page.evaluate(() => {
      const { files } = window.editor;
      files['shipping/rates.csv'] = files['shipping/rates.csv'].replace('19.9', '21.4');
    });
    await notify('workspace/didChangeWatchedFiles', { changes: [{ uri: `${SHIPPING}rates.csv`, type: 2 }] });
    assert.deepEqual(await labels(uri), ['Europe', '= 21.4']);
  });

  it('checks a calculator before publishing', async () => {
    const uri = `${SHIPPING}total.formula`;
    await open(uri, '100 / (length_cm - 77)');
    const { report } = await request('formulascript/checkBeforePublishing', { uri, seconds: 2 });
    assert.match(report, /total\.formula, line 1: With Length \(cm\) = 77/);
  });

  it('runs scenarios', async () => {
    const { scenarios } = await eventually(
      async () => (await received('formulascript/calculatorChanged')).find(({ folder }) => folder === SHIPPING).listing,
    );
    const ids = scenarios.map(({ id }) => id);
    await request('formulascript/runScenarios', { folder: SHIPPING, ids, partialResultToken: 'run' });
    const states = (await received('$/progress')).map(({ value }) => value.state);
    assert.deepEqual(states, ['passed', 'passed', 'passed', 'passed']);
  });
});
