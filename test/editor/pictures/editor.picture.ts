import { open, page, run, token } from '../harness/index.js';
import { picture } from './picture.js';

it('takes the picture for the README', async () => {
  await run('workbench.action.closeSidebar');
  await open('examples/quote.formula');
  await token('= 1,266.87').waitFor();
  await token('ROUND').hover();
  await page.locator('.monaco-hover:visible', { hasText: 'ROUND(' }).waitFor();
  await picture('editor', { x: 48, y: 0, width: 860, height: 570 });
});
