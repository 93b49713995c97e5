import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { inWorkspace, page } from '../harness/index.js';

it('takes the picture of the page for a client', async () => {
  const [folder, file] = ['examples/shipping', 'review.html'].map((name) => inWorkspace(name).fsPath);
  spawnSync('node', ['dist/cli.cjs', 'report', folder, '--out', file]);
  const tab = await page.context().newPage();
  await tab.setContent(readFileSync(file, 'utf8'));
  await tab.locator('canvas').waitFor();
  await tab.screenshot({
    path: 'docs/images/report.png',
    fullPage: true,
    clip: { x: 60, y: 0, width: 1160, height: 900 },
  });
  await tab.close();
});
