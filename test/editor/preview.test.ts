import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import {
  eventually,
  eventuallyEqual,
  inWorkspace,
  open,
  openUntitled,
  page,
  renderedLines,
  replace,
  run,
  webview,
  writeFile,
} from './harness/index.js';

const SHOP = {
  'calculator.json': {
    inputs: {
      QA: { label: 'Copies', value: 250, min: 1, max: 1000, step: 1 },
      QB: {
        label: 'Paper',
        options: [
          { label: 'Matte', value: 0.04 },
          { label: 'Gloss', value: 0.06 },
        ],
      },
    },
    outputs: { total: { label: 'Total', format: '$#,##0.00' } },
  },
  'each.formula': 'IF(QA >= 500, 0.16, 0.22) + QB',
  'total.formula': 'QA * each',
};

let folders = 0;

async function preview(files, file = 'total.formula') {
  const folder = `preview-${++folders}/`;
  for (const [name, content] of Object.entries(files))
    await writeFile(folder + name, typeof content === 'string' ? content : JSON.stringify(content, undefined, 2));
  await open(folder + file);
  await run('formulascript.openPreview');
  return folder;
}

const control = (role, name) => webview().getByRole(role, { name, exact: true });
const priceIs = (text) => eventuallyEqual(() => webview().getByRole('status').textContent({ timeout: 2000 }), text);
const curve = () => webview().getByRole('slider', { name: /^Curve/ });
const drawn = () =>
  webview()
    .locator('canvas')
    .evaluate((canvas) => canvas.toDataURL());
const step = (name) => webview().getByRole('treeitem', { name });

describe('the preview', () => {
  it('shows a slider’s move in the result, the curve and the inline value, and saves it as a scenario', async () => {
    const folder = await preview(SHOP);
    await priceIs('$65.00');
    const markerAt = async () => (await webview().locator('.marker.current').boundingBox()).x;
    const before = await markerAt();

    await control('slider', 'Copies').press('End');
    await priceIs('$200.00');
    await eventuallyEqual(() => renderedLines('total.formula'), ['QA * each = $200.00']);
    assert.equal(await curve().getAttribute('aria-valuetext'), '1,000 gives $200.00');
    assert.ok((await markerAt()) > before + 100);

    const matte = await drawn();
    await control('combobox', 'Paper').selectOption('Gloss');
    await priceIs('$220.00');
    await eventually(async () => assert.notEqual(await drawn(), matte));

    const settings = await vscode.workspace.openTextDocument(inWorkspace(`${folder}calculator.json`));
    const original = settings.getText();
    assert.deepEqual(JSON.parse(original), SHOP['calculator.json']);
    await control('button', 'Save as scenario').click();
    await eventuallyEqual(
      () => JSON.parse(settings.getText()).scenarios,
      [{ name: 'Copies 1000, Paper Gloss', inputs: { QA: 1000, QB: 'Gloss' }, expect: { each: 0.22, total: 220 } }],
    );
    await eventuallyEqual(
      () => settings.getText(vscode.window.activeTextEditor?.selection),
      'Copies 1000, Paper Gloss',
    );
    await run('undo');
    await eventuallyEqual(() => settings.getText(), original);
  });

  it('keeps up with a drag, and sets the input from the curve by pointer and by keyboard', async () => {
    await preview(SHOP);
    await priceIs('$65.00');
    const track = await control('slider', 'Copies').boundingBox();
    await page.mouse.move(track.x + track.width / 4, track.y + track.height / 2);
    await page.mouse.down();
    await page.mouse.move(track.x + 1, track.y + track.height / 2, { steps: 25 });
    await page.mouse.up();
    await priceIs('$0.26');

    await curve().press('PageUp');
    await priceIs('$129.74');
    await curve().press('PageUp');
    await priceIs('$100.00');
    const { width } = await curve().boundingBox();
    await curve().click({ position: { x: width / 2 - 3, y: 30 } });
    await eventuallyEqual(() => control('textbox', 'Copies').inputValue(), '499');
  });

  it('selects the source of a step in its own file, and follows the editor', async () => {
    const folder = await preview(SHOP);
    await step(/^then 0.16 not taken/).click();
    await eventually(() => {
      const editor = vscode.window.visibleTextEditors.find(({ document }) =>
        document.uri.path.endsWith('each.formula'),
      );
      assert.equal(editor?.document.getText(editor.selection), '0.16');
    });
    await page.keyboard.press('ArrowLeft');
    await page.keyboard.press('ArrowLeft');
    await step(/^then/).waitFor({ state: 'detached' });
    await priceIs('$65.00');
    const edit = (file) => vscode.window.showTextDocument(inWorkspace(folder + file), { viewColumn: 1 });
    await replace(await edit('each.formula'), '0.22', '0.36');
    await priceIs('$100.00');
    await edit('total.formula');
    await edit('each.formula');
    await priceIs('0.4');
  });

  it('gives a buffer a box for each free name, and says what is typed wrongly', async () => {
    await openUntitled('formulascript', 'hours * rate');
    await run('formulascript.openPreview');
    await control('textbox', 'hours').pressSequentially('1.50', { delay: 100 });
    await control('textbox', 'rate').fill('0.1');
    await priceIs('0.15');
    await preview(SHOP);
    await control('textbox', 'Copies').fill('many');
    await eventuallyEqual(
      () => webview().getByRole('alert').textContent(),
      'Copies must be a number, but it is the text "many".',
    );
    assert.ok(await control('button', 'Save as scenario').isDisabled());
  });

  it('shows a hostile label as text, and would run no script but its own', async () => {
    const label = '<img src=x onerror="document.title=1">';
    await preview({
      'calculator.json': {
        inputs: { QA: { label, value: 2 }, QB: { options: [{ label }] } },
        outputs: { total: { label } },
        scenarios: [{ name: label }],
      },
      'total.formula': 'QA & QB',
    });
    await priceIs(`2${label}`);
    await control('heading', label).waitFor();
    await control('slider', label).waitFor();
    await step(/^QA <img/).waitFor();
    assert.equal(await webview().locator('img').count(), 0);
    const ran = await webview()
      .locator('body')
      .evaluate((body) => {
        body.appendChild(Object.assign(document.createElement('script'), { textContent: 'window.ran = true' }));
        return window.ran === true;
      });
    assert.equal(ran, false);
  });

  it('keeps its inputs when the server restarts and when its page is loaded again', async () => {
    await preview(SHOP);
    await control('textbox', 'Copies').fill('600');
    await priceIs('$120.00');
    await run('formulascript.restartServer');
    await webview().getByRole('alert').waitFor({ state: 'detached' });
    await control('combobox', 'Paper').selectOption('Gloss');
    await priceIs('$132.00');
    await eventuallyEqual(() => renderedLines('total.formula'), ['QA * each = $132.00']);

    const isOld = () =>
      webview()
        .locator('body')
        .evaluate((body) => 'old' in body.dataset, undefined, { timeout: 2000 });
    await webview()
      .locator('body')
      .evaluate((body) => (body.dataset.old = ''));
    await run('workbench.action.webview.reloadWebviewAction');
    await eventuallyEqual(isOld, false);
    await priceIs('$132.00');
  });

  it('shares one pick with the status bar, through restarts, behind another tab and in a renamed folder', async () => {
    const scenarios = [
      { name: 'few', inputs: { QA: 10 } },
      { name: 'glossy', inputs: { QB: 'Gloss' } },
    ];
    let folder = await preview({ ...SHOP, 'calculator.json': { ...SHOP['calculator.json'], scenarios } });
    const item = page.locator('.statusbar [id$="formulascript.scenario"]');
    const itemSays = (text) => eventuallyEqual(async () => (await item.innerText({ timeout: 2000 })).trim(), text);
    const inlineIs = (text) => eventuallyEqual(() => renderedLines('total.formula'), [`QA * each = ${text}`]);
    const pick = async (name) => {
      await item.click();
      await page.locator('.quick-input-list').getByText(name, { exact: true }).click();
    };
    await pick('few');
    await priceIs('$2.60');
    await control('combobox', 'Scenario').selectOption('glossy');
    await control('textbox', 'Copies').click();
    await control('textbox', 'Copies').fill('1,000');
    await eventuallyEqual(() => vscode.window.activeTextEditor, undefined);
    await itemSays('glossy, changed in the preview');
    await run('formulascript.restartServer');
    await webview().getByRole('alert').waitFor({ state: 'detached' });
    await priceIs('$220.00');
    await itemSays('glossy, changed in the preview');

    await pick('few');
    await priceIs('$2.60');
    await control('textbox', 'Copies').fill('20');
    await priceIs('$5.20');
    for (const name of ['renamed-once/', 'renamed-twice/']) {
      const edit = new vscode.WorkspaceEdit();
      edit.renameFile(inWorkspace(folder.slice(0, -1)), inWorkspace((folder = name).slice(0, -1)));
      await vscode.workspace.applyEdit(edit);
      await page.getByRole('tab', { name: `Preview ${name.slice(0, -1)}` }).waitFor();
      await priceIs('$5.20');
      await inlineIs('$5.20');
    }

    await vscode.window.showTextDocument(inWorkspace(`${folder}each.formula`), { viewColumn: 2, preview: false });
    await run('formulascript.restartServer');
    await itemSays('few, changed in the preview');
    await inlineIs('$5.20');
    const tabs = vscode.window.tabGroups.all.flatMap((group) => group.tabs);
    await vscode.window.tabGroups.close(tabs.find(({ label }) => label.startsWith('Preview')));
    await itemSays('few');
    await inlineIs('$2.60');
  });

  it('marks a finding only on a curve that it lies on, also after a restart', async () => {
    await preview({
      'calculator.json': { inputs: { QA: { value: 5, min: 0, max: 9, step: 1 } } },
      'each.formula': '90 / QA',
      'safe.formula': 'IFERROR(each, 0) * 0 + QA',
      'total.formula': 'each * QA',
    });
    await priceIs('90');
    await run('formulascript.checkBeforePublishing');
    await run('notifications.clearAll');
    const marks = () => webview().locator('.flag.error').count();
    const result = (name) => webview().getByRole('button', { name: new RegExp(`^${name} `) });
    for (let time = 0; time < 2; time++) {
      await result('total').click();
      await eventuallyEqual(marks, 1);
      await result('safe').click();
      await eventuallyEqual(async () => /gives \d$/.test(await curve().getAttribute('aria-valuetext')), true);
      assert.equal(await marks(), 0);
      await control('button', 'Preview these inputs').first().click();
      await priceIs('#DIV/0!');
      await run('formulascript.restartServer');
      await webview().getByRole('alert').waitFor({ state: 'detached' });
    }
    await page
      .locator('.statusbar')
      .getByText(/preview-\d+: last check found/)
      .waitFor();
  });

  it('edits the rows of a Ragic subtable', async () => {
    const columns = { B12: { label: 'Price' }, C12: { label: 'Quantity' }, D12: { label: 'Amount' } };
    const subtables = { items: { columns, rows: [{ B12: 0.35, C12: 24 }] } };
    await preview({ 'calculator.json': { subtables }, 'D12.ragic': 'B12*C12', 'A20.ragic': 'D12' }, 'A20.ragic');
    await priceIs('8.4');
    await control('button', 'Add row').click();
    await control('textbox', 'Price, row 2').fill('1.1');
    await control('textbox', 'Quantity, row 2').fill('3');
    await priceIs('11.7');
    await control('cell', '3.3').waitFor();
    await control('button', 'Remove row 1').click();
    await priceIs('3.3');
    await eventually(async () => assert.match((await renderedLines('A20.ragic'))[0], /= 3\.3$/));
  });

  it('takes inputs from a command, to show them or to save them', async () => {
    const folder = await preview(SHOP);
    await run('workbench.action.closeAllEditors');
    const uri = inWorkspace(`${folder}total.formula`).toString();
    await run('formulascript.previewInputs', uri, { QA: '499' });
    await priceIs('$129.74');
    await run('formulascript.saveInputsAsScenario', uri, { QA: '500' });
    const settings = await vscode.workspace.openTextDocument(inWorkspace(`${folder}calculator.json`));
    assert.deepEqual(JSON.parse(settings.getText()).scenarios[0].expect, { each: 0.2, total: 100 });
  });
});
