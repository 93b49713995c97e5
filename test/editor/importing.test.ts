import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { block, xlsx } from '../import/xlsx.mjs';
import {
  eventually,
  eventuallyEqual,
  inWorkspace,
  open,
  page,
  renderedLines,
  run,
  screenshot,
  textEditor,
  webview,
  writeFile,
} from './harness/index.js';

const QUOTE = [
  ['Copies', 100],
  ['Paper', 'Gloss'],
  ['Set-up', 15],
  [],
  ['Per copy', ['=IF(B2="gloss",0.5,0.25)', 0.5]],
  ['Total', { formula: '=B1*B5+B3', value: 65, format: '$#,##0.00' }],
];
const RULES = { Quote: { rules: { B1: ['whole', 'between', 1, 500], B2: ['list', 'between', '"Matte,Gloss"'] } } };

const { fs } = vscode.workspace;
const control = (role, name) => webview().getByRole(role, { name, exact: true });
const priceIs = (text) => eventuallyEqual(() => webview().getByRole('status').textContent({ timeout: 2000 }), text);
const quickInput = () => page.locator('.quick-input-widget');
const toast = (text) => page.locator('.notification-toast').getByText(text).waitFor();
const writeWorkbook = async (name, rows) =>
  fs.writeFile(inWorkspace(name), new Uint8Array(await xlsx({ Quote: block('A1', rows) }, RULES)));

async function accept(title) {
  await quickInput().getByText(title).waitFor();
  await quickInput().getByRole('button', { name: 'OK' }).click();
}

async function nameFolder(name) {
  await quickInput()
    .getByText(/A name for its new folder/)
    .waitFor();
  await quickInput().locator('.quick-input-box input').fill(name);
  await page.keyboard.press('Enter');
}

function assertNoJsonWasOpened() {
  const tabs = vscode.window.tabGroups.all.flatMap((group) => group.tabs.map(({ label }) => label));
  assert.ok(!tabs.includes('calculator.json'), tabs.join());
}

describe('importing', () => {
  afterEach(async () => {
    for (const [name] of await fs.readDirectory(inWorkspace('.')))
      if (name.startsWith('an-import')) await fs.delete(inWorkspace(name), { recursive: true });
  });

  it('goes from a workbook in the Explorer to a slider that moves the price', async () => {
    await writeWorkbook('an-import.xlsx', QUOTE);
    await writeFile('an-import/mine.txt', 'mine');
    await run('workbench.files.action.refreshFilesExplorer');
    await run('revealInExplorer', inWorkspace('an-import.xlsx'));
    await page.getByRole('treeitem', { name: 'an-import.xlsx' }).click({ button: 'right' });
    // The menu takes no click in its first moments.
    await page.getByRole('menuitem', { name: 'Import from Excel' }).click({ delay: 300 });
    await quickInput().getByText('Set-up').click();
    await screenshot('.vscode-test/import-inputs.png');
    await accept('Import from Excel: Inputs');
    await accept('Import from Excel: Outputs');
    await quickInput().getByText('Something of this name is already there.').waitFor();
    await page.keyboard.press('Enter');
    await quickInput().locator('.quick-input-box input').fill('an-import-2');
    await page.keyboard.press('Enter');

    await priceIs('$65.00');
    assert.equal(await control('slider', 'Set-up').count(), 0);
    await control('slider', 'Copies').press('End');
    await priceIs('$265.00');
    await screenshot('.vscode-test/import-workbook.png');
    assert.equal((await fs.readDirectory(inWorkspace('an-import'))).length, 1);
    assertNoJsonWasOpened();
  });

  it('shows by cell what it could not import, and why it refuses a file', async () => {
    await fs.writeFile(inWorkspace('an-import.xls'), new Uint8Array([0xd0, 0xcf, 0x11, 0xe0, 0, 0]));
    await run('formulascript.importFromExcel', inWorkspace('an-import.xls'));
    await toast(/Cannot import an-import\.xls\. This is an old \.xls/);

    await writeWorkbook('an-import.xlsx', [...QUOTE, ['Moved', ['=OFFSET(B1,2,0)', 15]], ['Stale', ['=B1*2', 7]]]);
    const done = run('formulascript.importFromExcel', inWorkspace('an-import.xlsx'));
    await accept('Import from Excel: Inputs');
    await accept('Import from Excel: Outputs');
    await nameFolder('an-import-faults');
    await done;
    await toast(/1 cell could not be imported\. 1 cell did not match/);
    await eventually(async () =>
      assert.match((await renderedLines('import-report.txt')).join('\n'), /Quote!B7: OFFSET[^]*INDEX[^]*Quote!B8: /),
    );
    await control('slider', 'Set-up').waitFor();
    await screenshot('.vscode-test/import-report.png');
  });

  it('goes from pasted formulas to a choice and a ranged number', async () => {
    await run('formulascript.importFormulas');
    await textEditor().getByText('Paste your formulas below').waitFor();
    const editor = vscode.window.activeTextEditor;
    const pasted = 'paper = IF(QB_label = "Gloss", 3, 2)\ntotal = setup := 5\n  QA * paper + setup\n';
    await editor.edit((edit) => edit.insert(editor.selection.active, pasted));
    const lens = page.locator('.codelens-decoration').getByText('Import these formulas');
    await lens.waitFor();
    await screenshot('.vscode-test/import-paste.png');
    await lens.click();
    await quickInput().getByText('A new calculator').click();
    await nameFolder('an-import-pasted');

    await toast(/Imported 2 formulas\. .* made up/);
    await priceIs('35');
    await screenshot('.vscode-test/import-formulas.png');
    await control('combobox', 'QB').selectOption({ index: 1 });
    await priceIs('25');

    await run('notifications.clearAll');
    await control('button', 'Edit form').click();
    await webview().getByRole('button', { name: /^QA/ }).click();
    for (const [name, text] of Object.entries({ Label: 'Copies', Least: '10', Most: '200' }))
      await control('textbox', name).fill(text);
    await screenshot('.vscode-test/import-edit-form.png');
    await control('button', 'Apply').click();
    await webview().getByRole('log').getByText('Changed Copies.').waitFor();
    await control('button', 'Done').click();
    await control('combobox', 'QB').selectOption('Gloss');
    await control('slider', 'Copies').press('End');
    await priceIs('605');
    assertNoJsonWasOpened();
  });

  it('adds pasted formulas to a calculator, and replaces none', async () => {
    await writeFile('an-import-shop/calculator.json', '{ "inputs": { "QA": { "label": "Copies", "value": 5 } } }');
    await open('an-import-shop/total.formula', 'QA * 3');
    await eventually(async () => assert.match((await renderedLines())[0], / = 15$/));
    const content = 'total = 1\ndue = total + QC';
    await vscode.window.showTextDocument(await vscode.workspace.openTextDocument({ content }), vscode.ViewColumn.One);
    const added = run('formulascript.importFormulas');
    await quickInput().getByText('A new calculator').waitFor();
    await quickInput().locator('.quick-input-box input').fill('an-import-shop');
    await quickInput().getByText('Add to an-import-shop').click();
    await added;
    await toast(/Imported 2 formulas\. Nothing was replaced: total/);
    await priceIs('25');
    const saved = async (file) => new TextDecoder().decode(await fs.readFile(inWorkspace(`an-import-shop/${file}`)));
    assert.equal(await saved('total_2.formula'), '1\n');
    assert.match(await saved('calculator.json'), /"Copies"[^]*"QC"/);
    await screenshot('.vscode-test/import-added.png');
  });

  it('converts a pasted Excel formula', async () => {
    await open('an-import.formula', '=VLOOKUP(7,{1,10,11;5,20,21},2)');
    await eventually(() => assert.notDeepEqual(vscode.languages.getDiagnostics(inWorkspace('an-import.formula')), []));
    await run('editor.action.quickFix');
    await page.locator('.action-widget .monaco-list-row.focused').getByText('Convert from Excel').waitFor();
    await page.keyboard.press('Enter');
    await eventually(async () => assert.match((await renderedLines()).at(-1), / = 20$/));
    await screenshot('.vscode-test/import-convert.png');
  });
});
