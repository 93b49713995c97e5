import { eventuallyEqual, open, renderedLines, replace, run, writeFile } from './harness/index.js';

const SETTINGS = `{
  // The comment makes this JSON with comments.
  "inputs": { "QA": { "type": "number", "value": 2 } },
  "tables": { "DSA": "Prices.CSV" }
}`;

describe('unsaved edits beside a formula', () => {
  for (const [name, before, after, value] of [
    ['calculator.json', '"value": 2', '"value": 3', 15],
    ['Prices.CSV', '5', '7', 14],
  ]) {
    it(`follows ${name}`, async () => {
      await writeFile('unsaved/calculator.json', SETTINGS);
      await writeFile('unsaved/Prices.CSV', 'Item,Price\nMug,5\n');
      await open('unsaved/total.formula', 'QA * SUM(DSA_B)');
      const total = () => renderedLines('total.formula');
      await eventuallyEqual(total, ['QA * SUM(DSA_B) = 10']);
      await run('workbench.action.newGroupRight');
      await replace(await open(`unsaved/${name}`), before, after);
      await eventuallyEqual(total, [`QA * SUM(DSA_B) = ${value}`]);
    });
  }
});
