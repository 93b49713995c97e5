import { eventuallyEqual, open, renderedLines, replace, run, writeFile } from './harness/index.js';

const SETTINGS = `{
  // The comment makes this JSON with comments.
  "inputs": { "QA": { "type": "number", "value": 2 } },
  "tables": { "DSA": "Prices.CSV", "DSB": "data/fees.txt" }
}`;

describe('unsaved edits beside a formula', () => {
  for (const [name, before, after, value] of [
    ['calculator.json', '"value": 2', '"value": 3', 15],
    ['Prices.CSV', '5', '7', 14],
    ['data/fees.txt', '0', '1', 11],
  ]) {
    it(`follows ${name}`, async () => {
      await writeFile('unsaved/calculator.json', SETTINGS);
      await writeFile('unsaved/Prices.CSV', 'Item,Price\nMug,5\n');
      await writeFile('unsaved/data/fees.txt', 'Item,Fee\nMug,0\n');
      await open('unsaved/total.formula', 'QA * SUM(DSA_B) + SUM(DSB_B)');
      const total = () => renderedLines('total.formula');
      await eventuallyEqual(total, ['QA * SUM(DSA_B) + SUM(DSB_B) = 10']);
      await run('workbench.action.newGroupRight');
      const editor = await open(`unsaved/${name}`);
      await replace(editor, before, after);
      await eventuallyEqual(total, [`QA * SUM(DSA_B) + SUM(DSB_B) = ${value}`]);
      await run('formulascript.restartServer');
      await replace(editor, after, before);
      await eventuallyEqual(total, ['QA * SUM(DSA_B) + SUM(DSB_B) = 10']);
      await replace(editor, before, after);
      await eventuallyEqual(total, [`QA * SUM(DSA_B) + SUM(DSB_B) = ${value}`]);
    });
  }
});
