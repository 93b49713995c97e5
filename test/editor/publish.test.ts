import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import {
  eventually,
  eventuallyEqual,
  inWorkspace,
  open,
  page,
  renderedLines,
  replace,
  run,
  screenshotInBothThemes,
  webview,
  writeFile,
} from './harness/index.js';

const SETTINGS = JSON.stringify({
  inputs: { copies: { label: 'Copies', value: 600, min: 1, max: 1000, step: 1, publishAs: 'QA' } },
  tables: { rates: { file: 'rates.csv', publishAs: 'DSA' } },
  outputs: { total: { label: 'Total', format: '$#,##0.00', publishAs: 'FA' } },
});
const published = async (file) =>
  new TextDecoder().decode(await vscode.workspace.fs.readFile(inWorkspace(`live/.published/${file}`)));

describe('publishing', () => {
  afterEach(async () => {
    await run('notifications.clearAll');
    for (const folder of ['live', 'client'])
      await vscode.workspace.fs.delete(inWorkspace(folder), { recursive: true }).then(undefined, () => undefined);
  });

  it('goes from the mark, through an edit of a table, to the copied text and the next mark', async () => {
    await writeFile('live/calculator.json', SETTINGS);
    await writeFile('live/rates.csv', 'From,Price\n1,0.5\n500,0.5\n');
    const formula = await open('live/total.formula', 'copies * VLOOKUP(copies, rates, 1, true) + 5');
    await eventually(async () => assert.match((await renderedLines())[0], /= \$305\.00$/));
    await run('formulascript.markAsPublished');
    await run('notifications.clearAll');

    const table = await vscode.workspace.openTextDocument(inWorkspace('live/rates.csv'));
    for (const [price, fee, was, now] of [
      ['0.75', '6', '$305.00', '$456.00'],
      ['0.9', '7', '$456.00', '$547.00'],
    ]) {
      const edit = new vscode.WorkspaceEdit();
      edit.replace(table.uri, table.lineAt(2).range, `500,${price}`);
      await vscode.workspace.applyEdit(edit);
      await replace(await vscode.window.showTextDocument(formula.document, 1), `+ ${fee - 1}`, `+ ${fee}`);
      await run('formulascript.openPreview');
      await webview().getByText(`was ${was}`).waitFor();
      await webview().getByText('As last published').waitFor();
      assert.equal(await webview().locator('output').innerText(), now);
      if (price === '0.75') await screenshotInBothThemes('.vscode-test/was');
      await vscode.window.showTextDocument(formula.document, 1);
      await run('workbench.action.closeEditorsInOtherGroups');

      await vscode.window.showTextDocument(formula.document, 1);
      await run('formulascript.publish');
      await webview().getByText(`"Price" in row 3 (500) went from`).waitFor();
      await webview().getByRole('button', { name: 'Copy FA' }).click();
      await eventuallyEqual(() => vscode.env.clipboard.readText(), `QA * VLOOKUP(QA, DSA, 1, true) + ${fee}`);
      if (price === '0.75') await screenshotInBothThemes('.vscode-test/publish');
      const mark = webview().getByRole('button', { name: 'Mark as Published' });
      assert.ok(await mark.isDisabled());
      for (const name of [/Change the table DSA/, /Paste the formula FA/]) await webview().getByLabel(name).check();

      // An edit takes the list away, and undoing it brings the list back with its ticks.
      await replace(await vscode.window.showTextDocument(formula.document, 1), 'copies *', '2 * copies *');
      await webview().getByText('The files have changed').waitFor();
      await replace(await vscode.window.showTextDocument(formula.document, 1), '2 * copies *', 'copies *');
      await mark.click();
      await webview().getByText('Marked as published.').waitFor();
      assert.equal(await published('rates.csv'), `From,Price\n1,0.5\n500,${price}\n`);
      assert.ok(!table.isDirty && !formula.document.isDirty);
      await vscode.window.showTextDocument(formula.document, 1);
      await run('workbench.action.closeEditorsInOtherGroups');
    }
  }).timeout(240_000);

  it('saves a page for the client, and says what it holds', async () => {
    await writeFile('client/calculator.json', SETTINGS);
    await writeFile('client/rates.csv', 'From,Price\n1,0.37\n');
    await open('client/total.formula', 'copies * VLOOKUP(copies, rates, 1, true)');
    await eventually(async () => assert.match((await renderedLines())[0], /= \$222\.00$/));
    const picker = page.locator('.quick-input-widget');
    for (const [kind, holdsTable] of [
      ['With the working form', true],
      ['Without the form', false],
    ]) {
      const shared = run('formulascript.shareForReview');
      await picker.getByText('with any coupon codes').waitFor();
      await picker.getByText(kind).click();
      await eventually(async () =>
        assert.match(await picker.locator('input[type=text]').inputValue(), /client\/review\.html$/),
      );
      await picker.getByRole('button', { name: 'OK' }).click();
      await shared;
      const text = new TextDecoder().decode(await vscode.workspace.fs.readFile(inWorkspace('client/review.html')));
      assert.deepEqual([text.includes('$222.00'), text.includes('From,Price')], [true, holdsTable]);
      await vscode.workspace.fs.delete(inWorkspace('client/review.html'));
    }
  }).timeout(120_000);
});
