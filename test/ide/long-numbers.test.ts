/** The search may find a fault that needs more digits than a result shows. */
import assert from 'node:assert/strict';
import * as ide from '../../packages/language/src/ide/index.js';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { asTexts } from '../../packages/language/src/verify/wording.js';
import { Num } from '../../packages/language/src/values/number.js';

const LONG = '2.999749999974999997499999750001017';
const SETTINGS = JSON.stringify({
  inputs: { A1: { type: 'number', value: 1 } },
  subtables: { lines: { columns: { B9: { type: 'number' } }, rows: [{ B9: 1 }] } },
});

describe('an input with every digit that a number carries', () => {
  it('keeps them in the cells of a finding', () => {
    assert.deepEqual(asTexts([[{ name: 'B9' }, [Num.parse(LONG)], true]]), { B9: `[${LONG}]` });
  });

  for (const [name, text] of [
    ['A1', LONG],
    ['B9', `[${LONG}]`],
  ]) {
    it(`keeps them in another thread, over a restart and in a scenario, as ${name}`, () => {
      const opened = (settings = SETTINGS) => {
        const folder = new ide.Folder();
        folder.update(Object.entries({ 'calculator.json': settings, 'Z1.ragic': `6 / (${name} - 3)` }));
        return folder;
      };
      const price = (folder) => folder.calculation.resultOf('Z1').toString();
      const [at, preview] = [{ folder: opened(), file: 'Z1.ragic' }, new ide.Preview()];
      preview.follow(at);
      preview.act({ kind: 'inputs', inputs: { [name]: text } });
      assert.match(price(at.folder), /^-23999\.9976000+[1-9]/);

      const mirror = new ide.Mirror();
      mirror.take(structuredClone(ide.snapshotOf(at.folder)));
      assert.equal(price(mirror), price(at.folder));

      const restarted = opened();
      ide.recall(restarted, JSON.parse(JSON.stringify(ide.memoryOf(at.folder))));
      assert.equal(price(restarted), price(at.folder));

      const made = ide.newScenario(at);
      const json = TextDocument.applyEdits(TextDocument.create('', '', 0, SETTINGS), made.edit.files[0].edits);
      assert.ok(json.includes(`"Z1": ${price(at.folder)}`), json);
      const saved = opened(json);
      ide.chooseScenario(saved, made.name);
      assert.equal(price(saved), price(at.folder));
    });
  }
});
