import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { eventually, eventuallyEqual, inWorkspace, open, replace, run, webview, writeFile } from './harness/index.js';

const control = (role, name) => webview().getByRole(role, { name, exact: typeof name === 'string' });
const click = (name) => control('button', name).click();
const told = (words) => webview().getByRole('log').getByText(words).waitFor();
const priceIs = (text) => eventuallyEqual(() => webview().getByRole('status').textContent({ timeout: 2000 }), text);
const onDisk = (file) =>
  vscode.workspace.fs.readFile(inWorkspace(`edit-form/${file}`)).then(
    (bytes) => Buffer.from(bytes).toString(),
    () => undefined,
  );
const tabs = () =>
  vscode.window.tabGroups.all.flatMap((group) => group.tabs.map(({ label, isDirty }) => label + (isDirty ? '*' : '')));

async function fill(boxes) {
  for (const [name, text] of Object.entries<string>(boxes)) await control('textbox', name).fill(text);
}

describe('Edit form', () => {
  afterEach(async () => {
    const edit = new vscode.WorkspaceEdit();
    edit.deleteFile(inWorkspace('edit-form'), { recursive: true, ignoreIfNotExists: true });
    await vscode.workspace.applyEdit(edit);
  });

  it('goes from undeclared names to a choice and a ranged number, without opening the JSON', async () => {
    await open('edit-form/lone/total.formula', 'copies * IF(copies >= 500, 0.8, 1) * paper');
    await run('formulascript.openPreview');
    await click('Edit form');

    for (let round = 0; round < 2; round++) {
      await click(/^copies/);
      await fill({ Label: 'Copies', Least: '50', Most: '1,000', 'In steps of': '50', Sample: '100' });
      await click('Apply');
      await told('Changed Copies. Made calculator.json.');
      if (round > 0) break;
      await click('Undo');
      await told('Undone');
      assert.equal(await onDisk('lone/calculator.json'), undefined);
      await webview().getByText('guessed from the formula').waitFor();
    }
    await click(/^paper/);
    await control('combobox', 'Kind').selectOption('Choice of one');
    await fill({
      Label: 'Paper',
      'Name in formulas': 'stock',
      'Label of option 1': 'Matte',
      'Value of option 1': '0.10',
    });
    await fill({ 'Label of option 2': 'Gloss', 'Value of option 2': '0.25' });
    await control('textbox', 'Value of option 2').press('Enter');
    await told('Changed Paper. total.formula changed with it.');
    assert.match(await onDisk('lone/total.formula'), /\* stock$/);

    await control('button', /^Paper/).press('Control+z');
    await told('Undone: Changed Paper.');
    assert.match(await onDisk('lone/total.formula'), /\* paper$/);
    await click('Redo');
    await control('button', /^Paper stock/).waitFor();
    await click('Done');

    await priceIs('10');
    await control('combobox', /^Paper/).selectOption('Gloss');
    await control('slider', 'Copies').press('End');
    await priceIs('200');
    assert.match(await onDisk('lone/calculator.json'), /"label": "Matte", "value": 0\.10 /);
    assert.deepEqual(tabs(), ['total.formula', 'Preview lone']);
    await eventuallyEqual(() => vscode.languages.getDiagnostics(inWorkspace('edit-form/lone/calculator.json')), []);
  });

  it('leaves unsaved edits of the user unsaved, and undoes nothing over them', async () => {
    const text = '\ufeff{ "inputs": { "a": { "value": 1.50 }, /* b */ "b": { "value": 2 } } }\r\n';
    await writeFile('edit-form/shop/calculator.json', text);
    await open('edit-form/shop/total.formula', 'a + b');
    await run('formulascript.openPreview');
    await click('Edit form');
    await click('Move b up');
    await told('Moved b.');
    const moved = '\ufeff{ "inputs": { /* b */ "b": { "value": 2 }, "a": { "value": 1.50 } } }\r\n';
    assert.equal(await onDisk('shop/calculator.json'), moved);

    const json = await vscode.window.showTextDocument(inWorkspace('edit-form/shop/calculator.json'), { viewColumn: 1 });
    await replace(json, '1.50', '7');
    await webview().getByText('total: 9').waitFor();
    await click('Undo');
    await told('calculator.json was changed in the meantime');
    await click('Move b down');
    await told('Not saved yet');
    assert.equal(await onDisk('shop/calculator.json'), moved);
    await click('Save now');
    await eventuallyEqual(() => onDisk('shop/calculator.json'), text.replace('1.50', '7'));
  });

  it('adds a suggested scenario, and drops the others when a formula changes', async () => {
    await writeFile('edit-form/tiers/calculator.json', '{ "inputs": { "n": { "min": 1, "max": 900, "step": 1 } } }');
    const editor = await open('edit-form/tiers/total.formula', 'IFS(n < 100, 3, n < 500, 2, true, 1) * n');
    await run('formulascript.openPreview');
    await click('Suggest scenarios');
    await click('Add this scenario');
    await told('Added the scenario');
    await eventually(async () => assert.match(await onDisk('tiers/calculator.json'), /"expect": \{ "total": 3 \}/));
    await control('group', 'Suggested scenario').getByText('1 more after this').waitFor();

    await replace(editor, '500', '600');
    await webview().getByText('The calculator has changed since the last search.').waitFor();
    assert.equal(await control('group', 'Suggested scenario').count(), 0);
    await editor.document.save();
  });
});
