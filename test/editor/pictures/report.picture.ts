import * as vscode from 'vscode';
import { inWorkspace, open, page, run, setSetting } from '../harness/index.js';
import { fileOf, shrink } from './picture.js';

it('takes the picture of the page for a client', async () => {
  await open('examples/shipping/total.formula');
  await setSetting('formulascript.check.seconds', 120);
  const picker = page.locator('.quick-input-widget');
  const shared = run('formulascript.shareForReview');
  await picker.getByText('With the working form').click();
  await picker.getByRole('button', { name: 'OK' }).click();
  await shared;
  await setSetting('formulascript.check.seconds', undefined);
  const tab = await page.context().newPage();
  await tab.setContent(
    new TextDecoder().decode(await vscode.workspace.fs.readFile(inWorkspace('examples/shipping/review.html'))),
  );
  await tab.locator('canvas').waitFor();
  await tab.screenshot({
    path: fileOf('report'),
    fullPage: true,
    clip: { x: 60, y: 0, width: 1160, height: 886 },
  });
  await tab.close();
  shrink('report');
}).timeout(300_000);
