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
  webview,
  writeFile,
} from './harness/index.js';

const settings = (condition, message = 'Not so.') =>
  JSON.stringify(
    {
      requires: [{ condition, message }],
      inputs: { copies: { label: 'Copies', value: 250, min: 1, max: 1000, step: 1 }, rush: { type: 'checkbox' } },
      subtables: { items: { columns: { B9: { label: 'Extra' } }, rows: [{ B9: 1 }], maxRows: 2 } },
      outputs: { total: { label: 'Total', format: '$#,##0.00' } },
      rules: { 'unused-input': 'off' },
    },
    undefined,
    2,
  );

describe('a condition in calculator.json', () => {
  it('gets suggestions as it is typed, a hover, and a rename', async () => {
    await writeFile('typed/total.formula', 'copies * 2');
    const editor = await open('typed/calculator.json', settings('rush || 0 < '));
    const { document } = editor;
    const marked = () => vscode.languages.getDiagnostics(document.uri).map(({ code }) => code.value ?? code);
    await eventuallyEqual(marked, ['syntax']);
    await putCursor(editor, rangeOf(editor, '0 < ').end);
    await page.keyboard.type('cop', { delay: 150 });
    await page.locator('.suggest-widget.visible .focused', { hasText: 'copies' }).waitFor();
    await page.keyboard.press('Enter');
    await eventuallyEqual(() => JSON.parse(document.getText()).requires[0].condition, 'rush || 0 < copies');
    await eventuallyEqual(marked, []);

    await putCursor(editor, rangeOf(editor, 'pies').start);
    await run('editor.action.showHover');
    await page.locator('.monaco-hover:visible', { hasText: /copies\s=\s250/ }).waitFor();
    void run('editor.action.rename');
    const box = page.locator('.rename-box input:visible');
    await box.fill('count');
    await box.press('Enter');
    await eventuallyEqual(() => JSON.parse(document.getText()).requires[0].condition, 'rush || 0 < count');
    const formula = await vscode.workspace.openTextDocument(inWorkspace('typed/total.formula'));
    assert.equal(formula.getText(), 'count * 2');
  });

  it('rules inputs out in the preview, in plain text and without moving the form', async () => {
    const message = 'Over 600 copies go only as a <b>rush</b> order. Please call us for anything else.';
    await writeFile('ruled/calculator.json', settings('rush || copies <= 600', message));
    await open('ruled/total.formula', 'copies * 0.2');
    await token('= $50.00').waitFor();
    await run('formulascript.openPreview');
    const slider = webview().getByRole('slider', { name: 'Copies', exact: true });
    await webview().getByText(`Ruled out for Copies from 601 to 1,000: ${message}`).waitFor();
    const { y } = await slider.boundingBox();
    await slider.press('End');
    await eventuallyEqual(() => webview().getByRole('alert').textContent(), `No visitor can enter this. ${message}`);
    const add = webview().getByRole('button', { name: 'Add row' });
    await add.click();
    await eventuallyEqual(() => add.getAttribute('aria-disabled'), 'true');
    assert.equal((await slider.boundingBox()).y, y);
    await webview().getByRole('checkbox').check();
    await eventuallyEqual(() => webview().getByRole('alert').count(), 0);
  });
});
