import * as vscode from 'vscode';
import { inWorkspace, page, run, setSetting, token, webview } from '../harness/index.js';
import { picture } from './picture.js';

it('takes the picture of the preview', async () => {
  const before = await page.evaluate(() => ({ width: innerWidth, height: innerHeight }));
  const window = await page.context().newCDPSession(page);
  const resize = (size) =>
    window.send('Emulation.setDeviceMetricsOverride', { ...size, deviceScaleFactor: 0, mobile: false });
  const settings = {
    'editor.fontSize': 13,
    'editor.wordWrap': 'on',
    'editor.occurrencesHighlight': 'off',
    'breadcrumbs.enabled': false,
    'workbench.activityBar.location': 'hidden',
  };
  const earlier = Object.keys(settings).map((name) => [
    name,
    vscode.workspace.getConfiguration().inspect(name).globalValue,
  ]);
  for (const [name, value] of Object.entries(settings)) await setSetting(name, value);
  await resize({ width: 1440, height: 960 });
  await run('workbench.action.closeSidebar');

  const files = ['total.formula', 'carriage.formula', 'billed_kg.formula', 'rates.csv'];
  const groups = [{ groups: files.map(() => ({})), size: 0.53 }, { size: 0.47 }];
  await run('vscode.setEditorLayout', { orientation: 0, groups });
  const show = (index) =>
    vscode.window.showTextDocument(inWorkspace(`examples/shipping/${files[index]}`), {
      viewColumn: index + 1,
      preview: false,
    });
  for (const index of [3, 2, 1, 0]) await show(index);
  await run('formulascript.openPreview');
  await webview().getByRole('textbox', { name: 'Weight (kg)' }).fill('12.4');
  await webview().getByRole('checkbox', { name: 'Signature' }).check();
  await show(0);
  await token('= 12.5', 'billed_kg.formula').waitFor();
  await page.mouse.move(500, 400);
  await picture('preview');

  await resize(before);
  for (const [name, value] of earlier) await setSetting(name, value);
});
