import { followTheLesson, removeTheLesson, startFromAWorkbook } from './first-calculator.js';

describe('Your first calculator', () => {
  afterEach(removeTheLesson);

  it('goes as the page says, from a pasted formula to a published price', () => followTheLesson()).timeout(480_000);

  it('starts from the workbook of the page', startFromAWorkbook).timeout(120_000);
});
