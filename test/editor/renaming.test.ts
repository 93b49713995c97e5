import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import {
  eventuallyEqual,
  inWorkspace,
  open,
  page,
  putCursor,
  rangeOf,
  run,
  token,
  writeFile,
} from './harness/index.js';

const textOf = async (name: string) => (await vscode.workspace.openTextDocument(inWorkspace(name))).getText();

describe('changes to several files', () => {
  it('makes calculator.json for a pasted formula, in one click', async () => {
    const editor = await open('declared/price.formula', 'IF(QB_label = "Gloss", QA * 1.25, QA)');
    await eventuallyEqual(() => vscode.languages.getDiagnostics(editor.document.uri).length, 2);
    await putCursor(editor, rangeOf(editor, 'QA').start);
    await run('editor.action.codeAction', { kind: 'quickfix', apply: 'first' });
    await token('= 12.5', 'price.formula').waitFor();
    assert.match(await textOf('declared/calculator.json'), /"QB": \{\s+"type": "choice"/);
  });

  it('renames a formula with its file, and keeps the value', async () => {
    await writeFile('renamed/calculator.json', '{ "outputs": { "net": {} } }');
    await writeFile('renamed/net.formula', '40');
    const editor = await open('renamed/total.formula', 'net * 2');
    await token('= 80').waitFor();
    void run('editor.action.rename');
    const box = page.locator('.rename-box input:visible');
    await box.fill('subtotal');
    await box.press('Enter');
    await eventuallyEqual(() => editor.document.getText(), 'subtotal * 2');
    await eventuallyEqual(() => textOf('renamed/subtotal.formula'), '40');
    assert.equal(await textOf('renamed/calculator.json'), '{ "outputs": { "subtotal": {} } }');
    await editor.edit((edit) => edit.replace(rangeOf(editor, '2'), '3'));
    await token('= 120').waitFor();
  });
});
