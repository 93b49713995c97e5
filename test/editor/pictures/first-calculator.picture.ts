import { followTheLesson, removeTheLesson } from '../first-calculator.js';
import { page, run } from '../harness/index.js';
import { picture } from './picture.js';

// These ship in the .vsix, so each shows no more than it must.
const CLIPS = {
  form: { x: 665, y: 35, width: 615, height: 570 },
  check: { x: 665, y: 35, width: 615, height: 490 },
  mended: { x: 665, y: 35, width: 615, height: 420 },
  publish: { x: 665, y: 35, width: 615, height: 620 },
};

describe('the first lesson', () => {
  after(removeTheLesson);

  it('takes its pictures', async () => {
    await run('workbench.action.closeSidebar');
    await followTheLesson(async (name) => {
      await page.mouse.move(300, 400);
      await picture(`first-${name}`, CLIPS[name], 16);
    });
  }).timeout(300_000);
});
