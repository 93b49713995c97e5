import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import {
  eventually,
  eventuallyEqual,
  inWorkspace,
  open,
  page,
  putCursor,
  renderedLines,
  run,
  screenshot,
  setSetting,
  webview,
  writeFile,
} from './harness/index.js';

const SETTINGS = JSON.stringify({
  inputs: { QA: { label: 'Copies', value: 250, min: 1, max: 1000, step: 1 } },
  outputs: { total: { label: 'Total', format: '$#,##0.00', risesWith: ['QA'] } },
});

const toast = (text) => page.locator('.notification-toast').filter({ hasText: text });
const pressCheck = () => page.locator('.editor-actions').getByLabel('Check Before Publishing').first().click();

describe('Check Before Publishing', () => {
  it('puts a price drop in Problems, previews its inputs and saves them as a scenario', async () => {
    await writeFile('checked/calculator.json', SETTINGS);
    await writeFile('checked/each.formula', 'IF(QA >= 500, 0.16, 0.22)');
    await open('checked/total.formula', 'QA * each');
    await eventuallyEqual(renderedLines, ['QA * each = $55.00']);
    await pressCheck();
    const summary = toast('Have a look before you publish.');
    await summary.waitFor();
    await screenshot('.vscode-test/check-summary.png');
    await summary.getByRole('button', { name: 'Show Problems' }).click();
    await page
      .locator('.markers-panel')
      .getByText(/With Copies = 500/)
      .waitFor();

    const [uri, [finding]] = vscode.languages
      .getDiagnostics()
      .find(([{ path }, found]) => path.includes('/checked/') && found.length > 0);
    const choose = async (title) => {
      await putCursor(await vscode.window.showTextDocument(uri, { viewColumn: 1 }), finding.range.start);
      await run('editor.action.quickFix');
      await page.locator('.action-widget').getByText(title).waitFor();
      await page.keyboard.press(title.startsWith('Save') ? 'ArrowDown' : 'Shift');
      await page.keyboard.press('Enter');
    };
    await choose('Preview these inputs');
    await eventuallyEqual(() => webview().getByRole('textbox', { name: 'Copies' }).inputValue(), '500');
    await webview().locator('.flag').waitFor();
    await screenshot('.vscode-test/check-preview.png');

    await choose('Save these inputs as a scenario');
    const settings = await vscode.workspace.openTextDocument(inWorkspace('checked/calculator.json'));
    await eventuallyEqual(() => JSON.parse(settings.getText()).scenarios?.[0].inputs, { QA: 500 });
  });

  it('makes a promise of one piece of advice, and takes the others as intended', async () => {
    const inputs = `  // What the form asks
  "inputs": {
    "QA": { "label": "Copies", "value": 250, "min": 1, "max": 1000, "step": 1 },
    "QB": { "label": "Covers", "value": 10, "min": 1, "max": 50, "step": 1 }
  }`;
    await writeFile('advised/calculator.json', `{\n${inputs}\n}\n`);
    const lines = ['copies := QA * IF(QA >= 500, 1, 2)', 'covers := QB * IF(QB >= 20, 1, 3)', 'copies + covers - 10'];
    await open('advised/total.formula', lines.join('\n'));
    const uri = inWorkspace('advised/total.formula');
    await run('notifications.clearAll');
    await pressCheck();
    await toast('3 pieces of advice').waitFor();
    await screenshot('.vscode-test/advice-summary.png');

    const marks = () =>
      vscode.languages.getDiagnostics(uri).toSorted((a, b) => a.range.start.line - b.range.start.line);
    const states = () => marks().map(({ message }) => (message.includes('breaks a promise') ? 'broken' : 'advice'));
    const saved = async () =>
      new TextDecoder().decode(await vscode.workspace.fs.readFile(inWorkspace('advised/calculator.json')));
    const choose = async (index, title, stored) => {
      await putCursor(await vscode.window.showTextDocument(uri, { viewColumn: 1 }), marks()[index].range.start);
      await run('editor.action.quickFix');
      const menu = page.locator('.action-widget');
      await menu.getByText(title).waitFor();
      await eventually(async () => {
        await page.keyboard.press('ArrowDown');
        assert.ok((await menu.locator('.focused').innerText()).includes(title));
      });
      await screenshot(`.vscode-test/advice-fixes.png`);
      await page.keyboard.press('Enter');
      await eventually(async () => assert.ok((await saved()).includes(stored)));
    };
    await eventuallyEqual(states, ['advice', 'advice', 'advice']);
    await choose(0, 'This is intended', '{ "code": "price-drop", "formula": "total", "input": "QA" }');
    await eventuallyEqual(states, ['advice', 'advice']);
    await choose(1, 'Make this a promise', '"min": 0');
    await eventuallyEqual(states, ['advice', 'broken']);
    await run('formulascript.openPreview');
    await webview()
      .getByText(/With Covers = 20/)
      .first()
      .waitFor({ state: 'attached' });
    await screenshot('.vscode-test/advice-preview.png');
    await choose(0, 'This is intended', '"input": "QB"');
    await eventuallyEqual(states, ['broken']);
    assert.ok((await saved()).includes(inputs));

    const editor = await vscode.window.showTextDocument(uri, { viewColumn: 1 });
    await editor.edit((edit) => edit.insert(editor.document.lineAt(2).range.end, ' + 10'));
    await eventuallyEqual(states, []);
    await run('notifications.clearAll');
    const reminder = page.locator('.statusbar').getByText('advised: last check found 3');
    await reminder.click();
    await toast('Ready to publish.').getByText('never below 0').waitFor();
    await reminder.waitFor({ state: 'hidden' });
    await screenshot('.vscode-test/advice-ready.png');
  });

  it('lets typing go on in another file during a search, which can be cancelled', async () => {
    await writeFile('endless/calculator.json', '{ "inputs": { "QA": { "min": 1, "max": 1e6, "step": 1 } } }');
    await open('endless/total.formula', '1 / SUM(MAP(RANGE(1, 500), FUNCTION(x: LEN(SHA256(x & QA)))))');
    await setSetting('formulascript.check.seconds', 600);
    await pressCheck();
    const progress = toast('Searching the inputs');
    await progress.waitFor();
    await open('meanwhile.formula', '2');
    await page.keyboard.type('3 * ');
    await eventuallyEqual(renderedLines, ['3 * 2 = 6']);
    await screenshot('.vscode-test/check-progress.png');
    await progress.getByRole('button', { name: 'Cancel' }).click();
    await progress.waitFor({ state: 'detached' });

    await setSetting('formulascript.check.seconds', 1);
    await run('formulascript.checkBeforePublishing', inWorkspace('endless/total.formula'));
    await toast('not everything is proved').getByRole('button', { name: 'Show Details' }).click();
    const output = page.locator('.output-view .view-lines');
    await eventually(async () => assert.match(await output.innerText(), /total:\sNot\ssettled/));
    await screenshot('.vscode-test/check-details.png');
    await setSetting('formulascript.check.seconds', undefined);
  });
});
