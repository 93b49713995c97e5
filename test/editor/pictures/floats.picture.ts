import * as vscode from 'vscode';
import { inWorkspace, open, page, run, token, webview, writeFile } from '../harness/index.js';
import { picture } from './picture.js';

it('takes the picture of a price that the platform may give differently', async () => {
  const settings = {
    inputs: { area: { label: 'Area (m²)', value: 50, min: 1, max: 100, step: 1 } },
    outputs: { total: { label: 'Total', format: '$#,##0' } },
  };
  await run('workbench.action.closeSidebar');
  await writeFile('tiles/calculator.json', JSON.stringify(settings));
  await open('tiles/total.formula', '// A tenth to spare.\nboxes := CEILING(area * 1.1)\nboxes * 24\n');
  await run('formulascript.openPreview');
  await webview().getByText('The difference begins here').scrollIntoViewIfNeeded();
  await vscode.window.showTextDocument(inWorkspace('tiles/total.formula'), { viewColumn: 1 });
  await token('= 55 (platform may give 56)').waitFor();
  await webview().getByText('At 50').waitFor();
  await page.mouse.move(300, 400);
  await picture('floats', { x: 48, y: 0, width: 1232, height: 560 });
});
