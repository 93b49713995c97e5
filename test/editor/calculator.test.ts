import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import {
  eventually,
  eventuallyEqual,
  inWorkspace,
  open,
  page,
  rangeOf,
  renderedLines,
  replace,
  run,
  screenshot,
  textEditor,
  token,
  writeFile,
} from './harness/index.js';

const SETTINGS = JSON.stringify({
  inputs: { QA: { type: 'number', label: 'Copies', value: 250 } },
  tables: { DSA: 'tiers.csv' },
  outputs: { total: { format: '$#,##0.00' } },
  scenarios: [{ name: 'small order', inputs: { QA: 10 } }],
});

async function openShop(folder) {
  await writeFile(`${folder}/calculator.json`, SETTINGS);
  await writeFile(`${folder}/tiers.csv`, 'From,Price\n1,0.30\n100,0.20\n');
  await writeFile(`${folder}/printing.formula`, 'QA * VLOOKUP(QA, DSA, B, true)');
  await open(`${folder}/total.formula`, 'MAX(printing, 15)');
  await eventuallyEqual(renderedLines, ['MAX(printing, 15) = $50.00']);
}

/** Picks a quick fix from the light bulb's menu, as a user would. */
async function quickFix(editor, text, title) {
  const { start } = rangeOf(editor, text);
  editor.selection = new vscode.Selection(start, start);
  await eventually(() => assert.notDeepEqual(vscode.languages.getDiagnostics(editor.document.uri), []));
  await run('editor.action.quickFix');
  await page.locator('.action-widget .monaco-list-row.focused').getByText(title).waitFor();
  await page.keyboard.press('Enter');
}

describe('a calculator', () => {
  it('shows a new total when a price in its CSV file changes on disk', async () => {
    await openShop('on-disk');
    await writeFile('on-disk/tiers.csv', 'From,Price\n1,0.30\n100,0.25\n');
    await eventuallyEqual(renderedLines, ['MAX(printing, 15) = $62.50']);
  });

  it('picks a scenario in the status bar', async () => {
    await openShop('picked');
    await page.locator('.statusbar').getByText('Sample inputs').click();
    await page.locator('.quick-input-list').getByText('small order').waitFor();
    await screenshot('.vscode-test/scenarios.png');
    await page.locator('.quick-input-list').getByText('small order').click();
    await eventuallyEqual(renderedLines, ['MAX(printing, 15) = $15.00']);
    await page.locator('.statusbar').getByText('small order').waitFor();
  });

  it('completes calculator.json from its schema', async () => {
    const { document } = await open('schema/calculator.json', '{ "inputs": { "QA": {  } } }');
    await eventually(async () => {
      const list = await run('vscode.executeCompletionItemProvider', document.uri, new vscode.Position(0, 22));
      assert.ok(list.items.some(({ label }) => label === 'step'));
    });
  });

  it('starts from a pasted formula, with one click', async () => {
    const editor = await open('pasted/price.formula', 'QA * 0 + 7');
    await quickFix(editor, 'QA', /QA/);
    await eventuallyEqual(() => renderedLines('price.formula'), ['QA * 0 + 7 = 7']);
    await eventually(async () =>
      assert.match(String(await vscode.workspace.fs.readFile(inWorkspace('pasted/calculator.json'))), /"QA"/),
    );
  });

  it('starts from the New Calculator command', async () => {
    const created = run('formulascript.newCalculator');
    await page.locator('.quick-input-widget input').fill('mugs');
    await page.keyboard.press('Enter');
    await created;
    await eventually(async () => assert.match((await renderedLines()).join('\n'), /delivery, 2\) = \$217\.45/));
  });
});

describe('editing', () => {
  it('shows values, labels and a quick fix in a Ragic file', async () => {
    await writeFile(
      'sheet/calculator.json',
      '{ "inputs": { "B6": { "type": "number", "label": "Amount", "value": 5 } } }',
    );
    const editor = await open('sheet/A20.ragic', 'sum(B6,2)');
    await quickFix(editor, 'sum', /SUM/);
    await eventuallyEqual(renderedLines, ['SUM(B6 Amount,2) = 7']);
  });

  it('dims the branch that is not taken', async () => {
    const editor = await open('dimmed.formula', 'IF(1 > 2, 111, 222)');
    const opacities = () =>
      Promise.all(
        ['111', '222'].map((text) =>
          token(text)
            .first()
            .evaluate((node) => getComputedStyle(node).opacity),
        ),
      );
    await eventuallyEqual(opacities, ['0.5', '1']);
    await replace(editor, '>', '<');
    await eventuallyEqual(opacities, ['1', '0.5']);
  });

  it('copies for publishing, and warns of an error first', async () => {
    const editor = await open('copied.formula', '// note\nnet := 5\nnet * 2');
    await run('formulascript.copyForPublishingOnOneLine');
    assert.equal(await vscode.env.clipboard.readText(), 'net := 5 net * 2');
    await replace(editor, '* 2', '*');
    const copied = run('formulascript.copyForPublishing');
    await page.getByRole('button', { name: 'Copy Anyway' }).click();
    await copied;
    assert.equal(await vscode.env.clipboard.readText(), '// note\nnet := 5\nnet *');
  });

  it("opens a diagnostic's explanation from its link", async () => {
    await open('linked.formula', 'ROND(2.6)');
    await textEditor().locator('.squiggly-error').waitFor({ state: 'attached' });
    await run('editor.action.showHover');
    await page.locator('.monaco-hover .code-link', { hasText: 'unknown-function' }).click();
    await page
      .frameLocator('iframe.webview:visible')
      .frameLocator('#active-frame')
      .getByRole('heading', { name: 'unknown-function' })
      .waitFor();
    await screenshot('.vscode-test/explanation.png');
  });
});
