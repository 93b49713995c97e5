import assert from 'node:assert/strict';
import { setTimeout as pause } from 'node:timers/promises';
import * as vscode from 'vscode';
import {
  eventually,
  eventuallyEqual,
  inWorkspace,
  open,
  openUntitled,
  page,
  putCursor,
  rangeOf,
  replace,
  run,
  screenshot,
  token,
  webview,
  writeFile,
} from './harness/index.js';

const onDisk = async (name) => new TextDecoder().decode(await vscode.workspace.fs.readFile(inWorkspace(name)));
const unsaved = () => vscode.workspace.textDocuments.filter(({ isDirty }) => isDirty).map(({ uri }) => uri.path);
const problems = (uri) => vscode.languages.getDiagnostics(uri).map(({ message }) => message);

async function fix(editor, name, title) {
  const range = rangeOf(editor, name);
  await putCursor(editor, range.start);
  await eventually(async () =>
    assert.match(
      (await run('vscode.executeCodeActionProvider', editor.document.uri, range, 'quickfix'))[0].title,
      title,
    ),
  );
  // The editor drops a request for fixes when the marks change meanwhile.
  await pause(1000);
  void run('editor.action.codeAction', { kind: 'quickfix', apply: 'first' });
}

describe('actions that lose no work', () => {
  after(() => vscode.workspace.fs.delete(inWorkspace('safe'), { recursive: true }));

  it('saves the scenario of a lone file with a whole calculator.json, once for a double click', async () => {
    await writeFile('safe/lone/post.formula', 'kg * 3');
    await open('safe/lone/total.formula', 'QA * 2');
    await run('formulascript.openPreview');
    const button = webview().getByRole('button', { name: 'Save as scenario' });
    async function save(amount) {
      await webview().getByRole('textbox', { name: 'QA', exact: true }).fill(String(amount));
      await eventuallyEqual(() => webview().getByRole('status').textContent(), String(amount * 2));
      await button.dblclick();
      await eventuallyEqual(() => {
        const { document, selection } = vscode.window.visibleTextEditors[0];
        return document.getText(selection);
      }, `QA ${amount}`);
    }
    await save(7);
    await eventuallyEqual(
      async () => Object.keys(JSON.parse(await onDisk('safe/lone/calculator.json')).inputs),
      ['QA', 'kg'],
    );
    const settings = await vscode.workspace.openTextDocument(inWorkspace('safe/lone/calculator.json'));
    await save(8);
    await button.click();
    await page.locator('.notifications-toasts').getByText('saved already, as the scenario "QA 8"').waitFor();
    await screenshot('.vscode-test/saved-already.png');
    assert.deepEqual(
      JSON.parse(settings.getText()).scenarios.map(({ name }) => name),
      ['QA 7', 'QA 8'],
    );

    await vscode.window.showTextDocument(settings, vscode.ViewColumn.One);
    await run('workbench.action.revertAndCloseActiveEditor');
    await open('safe/lone/post.formula');
    await token('= 30', 'post.formula').waitFor();
  });

  it('takes the new calculator.json away again on undo', async () => {
    const { document } = await open('safe/undone/total.formula', 'QA * 2');
    const severities = () => vscode.languages.getDiagnostics(document.uri).map(({ severity }) => severity);
    for (const QA of ['7', '8']) {
      // The editor closes the file a moment after deleting it. Only then is QA a lone file's input again, with its note.
      await eventuallyEqual(severities, [vscode.DiagnosticSeverity.Information]);
      await run('formulascript.saveInputsAsScenario', document.uri.toString(), { QA });
      assert.match(await onDisk('safe/undone/calculator.json'), new RegExp(`"QA ${QA}"`));
      await eventuallyEqual(severities, []);
      void run('undo');
      await eventually(() => assert.rejects(onDisk('safe/undone/calculator.json')));
      await eventuallyEqual(unsaved, []);
    }
  });

  it('saves each input that a fix adds', async () => {
    await writeFile('safe/added/calculator.json', '{}');
    const editor = await open('safe/added/total.formula', 'copies + weight');
    for (const name of ['copies', 'weight']) {
      await fix(editor, name, /^Add the input/);
      await eventually(async () => assert.ok(JSON.parse(await onDisk('safe/added/calculator.json')).inputs[name]));
      await eventuallyEqual(unsaved, []);
    }
  });

  it('puts a file in the place of an untitled formula, and keeps the formula when that is cancelled', async () => {
    await writeFile('safe/keep.txt', '');
    const box = page.locator('.quick-input-box input:visible');
    for (const file of ['first.formula', 'second.formula']) {
      const editor = await openUntitled('formulascript', 'QA * 2 / 5');
      await fix(editor, 'QA', /^Save this formula/);
      await eventually(async () => assert.match(await box.inputValue(), /\/price(_\d)?\.formula$/));
      await box.press('Escape');
      await box.waitFor({ state: 'hidden' });
      assert.equal(editor.document.isClosed, false);

      await fix(editor, 'QA', /^Save this formula/);
      await eventually(async () => assert.match(await box.inputValue(), /\.formula$/));
      await screenshot('.vscode-test/save-buffer.png');
      await box.fill(inWorkspace(`safe/${file}`).fsPath);
      await pause(500);
      await box.press('Enter');
      await eventuallyEqual(() => vscode.window.activeTextEditor?.document.uri.path, inWorkspace(`safe/${file}`).path);
      assert.equal(await onDisk(`safe/${file}`), 'QA * 2 / 5');
      await eventuallyEqual(unsaved, []);
    }
  });

  it('rewrites and saves the uses of a formula that is renamed in the Explorer', async () => {
    await writeFile('safe/moved/calculator.json', '{ "outputs": { "net": {} } }');
    await writeFile('safe/moved/net.formula', '40');
    await open('safe/moved/total.formula', 'fee := 2\nnet * fee');
    await token('= 80').waitFor();
    async function rename(from, to) {
      const row = page.locator('.explorer-folders-view .monaco-list-row.focused', { hasText: from });
      // The Explorer moves to the open file when it hears of new ones.
      await eventually(async () => {
        await run('revealInExplorer', inWorkspace(`safe/moved/${from}.formula`));
        await pause(500);
        assert.ok(await row.isVisible());
      });
      await page.keyboard.press('F2');
      const box = page.locator('.explorer-folders-view input');
      await box.fill(`${to}.formula`);
      await box.press('Enter');
    }
    async function isNamed(name) {
      await eventuallyEqual(() => onDisk(`safe/moved/${name}.formula`), '40');
      await eventuallyEqual(() => onDisk('safe/moved/total.formula'), `fee := 2\n${name} * fee`);
      await eventuallyEqual(() => onDisk('safe/moved/calculator.json'), `{ "outputs": { "${name}": {} } }`);
      await eventuallyEqual(() => [unsaved(), problems(inWorkspace('safe/moved/total.formula'))], [[], []]);
    }
    await rename('net', 'subtotal');
    await isNamed('subtotal');
    await rename('subtotal', 'goods');
    await isNamed('goods');
    await rename('goods', 'fee');
    const back = page.locator('.notifications-toasts').getByRole('button', { name: 'Rename It Back' });
    await back.waitFor();
    await screenshot('.vscode-test/rename-back.png');
    await back.click();
    await isNamed('goods');

    await rename('goods', 'wares');
    await isNamed('wares');
    await run('workbench.files.action.focusFilesExplorer');
    await run('undo');
    await isNamed('goods');
    await run('redo');
    await isNamed('wares');
  });

  it('starts a new line after a whole name, and completes part of one', async () => {
    const inputs = {
      QA: { label: 'Copies', value: 2 },
      QB: { label: 'Paper', options: [{ label: 'Matte', value: 1 }] },
    };
    await writeFile('safe/typed/calculator.json', JSON.stringify({ inputs }));
    const { document } = await open('safe/typed/total.formula', '');
    for (const text of ['net := 2 * QA', 'note := "a" & QB', 'more := net', 'b := rate', 'c := tax', 'roun']) {
      await page.keyboard.type(text, { delay: 60 });
      await page.locator('.suggest-widget.visible .monaco-list-row.focused').waitFor();
      await page.keyboard.press('Enter');
    }
    await eventuallyEqual(
      () => document.getText(),
      'net := 2 * QA\nnote := "a" & QB\nmore := net\nb := rate\nc := tax\nROUND(number)',
    );
    const hints = page.locator('.parameter-hints-widget.visible');
    await hints.getByText('ROUND(').waitFor();
    await page.keyboard.type('MRO', { delay: 60 });
    await page.locator('.suggest-widget.visible .monaco-list-row.focused').waitFor();
    await page.keyboard.press('Enter');
    await hints.getByText('MROUND(').waitFor();
    await screenshot('.vscode-test/signature.png');
  });

  it('marks nothing in another program’s calculator.json, and claims no table’s colours', async () => {
    const editor = await open('safe/de/calculator.json', '{ "title": "Rechner", "inputs": { "amount": "Betrag" } ! }');
    // The editor's own JSON check has run once it reports the stray sign, and again once it no longer does.
    await eventually(() => assert.ok(problems(editor.document.uri).length > 0));
    await replace(editor, ' !', '');
    await eventuallyEqual(() => problems(editor.document.uri), []);
    await replace(editor, '"title"', '"outputs": 1, "title": "", "title"');
    await eventuallyEqual(() => [...new Set(problems(editor.document.uri))], ['Duplicate object key']);

    const legendOf = async (name) =>
      run('vscode.provideDocumentSemanticTokensLegend', (await open(name, '1')).document.uri);
    await eventually(async () => assert.ok(await legendOf('safe/colours/a.formula')));
    assert.equal(await legendOf('safe/colours/a.csv'), undefined);
  });
});
