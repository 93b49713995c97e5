import * as vscode from 'vscode';
import {
  eventuallyEqual,
  inWorkspace,
  open,
  page,
  putCursor,
  renderedLines,
  run,
  screenshotInBothThemes,
  webview,
  writeFile,
} from './harness/index.js';

const SETTINGS = JSON.stringify({
  inputs: { area: { label: 'Area', value: 40, min: 1, max: 100, step: 1 } },
  outputs: { total: { label: 'Total', format: '$#,##0' } },
});

describe('an order that the platform may price differently', () => {
  it('shows beside the line, the price and the step, and is gone after the quick fix', async () => {
    await writeFile('floats/calculator.json', SETTINGS);
    await open('floats/total.formula', 'boxes := CEILING(area * 1.1)\nboxes * 24');
    const uri = inWorkspace('floats/total.formula');
    await run('formulascript.openPreview');
    const notes = () => webview().locator('.platform').allTextContents();
    await webview().getByRole('textbox', { name: 'Area' }).fill('50');
    await eventuallyEqual(notes, ['platform may give $1,344', 'The difference begins here: the platform may give 56.']);
    // The preview can take the focus a moment after it was typed in.
    await eventuallyEqual(async () => {
      await vscode.window.showTextDocument(uri, { viewColumn: 1 });
      return (await renderedLines())[1];
    }, 'boxes * 24 = $1,320 (platform may give $1,344)');
    await screenshotInBothThemes('.vscode-test/floats');

    await run('notifications.clearAll');
    await page.locator('.editor-actions').getByLabel('Check Before Publishing').first().click();
    await page.locator('.notification-toast').filter({ hasText: 'may be $1,344 on the platform' }).waitFor();
    await putCursor(await vscode.window.showTextDocument(uri, { viewColumn: 1 }), new vscode.Position(0, 11));
    await run('editor.action.quickFix');
    await page.locator('.action-widget').getByText('Write CEILING(ROUND(area * 1.1, 8))').waitFor();
    await page.keyboard.press('Enter');
    await eventuallyEqual(renderedLines, ['boxes := CEILING(ROUND(area * 1.1, 8)) = 55', 'boxes * 24 = $1,320']);
    await eventuallyEqual(notes, []);
    await run('notifications.clearAll');
  });
});
