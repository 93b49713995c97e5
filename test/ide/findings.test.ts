import assert from 'node:assert/strict';
import { checkingBeforePublishing } from '../../packages/language/src/ide/publishing/check.js';
import * as ide from '../../packages/language/src/ide/index.js';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { WITNESSES } from './witnesses.js';

function drained(work) {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

function checked(files, file = Object.keys(files).at(-1)) {
  const folder = new ide.Folder();
  folder.update(Object.entries(files));
  const result = drained(checkingBeforePublishing({ folder, file }, {}, () => performance.now()));
  ide.showFindings(folder, result);
  return { folder, file, ...result };
}

describe("a finding's inputs", () => {
  for (const [name, files] of Object.entries(WITNESSES)) {
    it(`are previewed, kept over a reload and saved, with ${name}`, () => {
      const at = checked(files);
      const preview = new ide.Preview();
      preview.follow(at);
      const { findings, results } = preview.refresh();
      const { inputs } = findings.find(({ message }) => message.includes('#DIV/0!'));
      assert.ok(!results.some(({ failed }) => failed));
      preview.act({ kind: 'inputs', inputs });
      const shown = preview.refresh();
      assert.deepEqual([shown.results.at(-1).text, shown.status.wrong], ['#DIV/0!', false]);

      const [again, folder] = [new ide.Preview(JSON.parse(JSON.stringify(shown.memory))), new ide.Folder()];
      folder.update(Object.entries(files));
      ide.recall(folder, JSON.parse(JSON.stringify(ide.memoryOf(at.folder))));
      again.follow({ folder, file: at.file });
      assert.deepEqual(again.refresh().boxes, shown.boxes);

      const made = ide.newScenario(at, inputs);
      assert.notEqual(made.name, 'the samples');
      const before = TextDocument.create('', '', 0, files['calculator.json']);
      const text = TextDocument.applyEdits(before, made.edit.files[0].edits);
      assert.equal(Object.values(JSON.parse(text).scenarios[0].expect).at(-1), '#DIV/0!');
      const { summary } = checked({ ...files, 'calculator.json': text });
      assert.match(summary.headline, /1 scenario passed/);
    });
  }
});

describe('the summary', () => {
  const files = (more = {}) => ({
    'calculator.json': JSON.stringify({
      inputs: { rooms: { label: 'Rooms', min: 1, max: 9, step: 1 } },
      outputs: { total: { label: 'Total', format: '$0', min: 99, risesWith: ['rooms'] }, net: { label: 'Net' } },
      ...more,
    }),
    'net.formula': 'rooms * 30',
    'total.formula': 'MAX(99, net)',
    'words.formula': '"Pay " & total',
  });

  it('leads with the price, and leaves the other formulas to the report', () => {
    const { headline, report } = checked(files()).summary;
    assert.equal(
      headline,
      'Ready to publish. There are no scenarios. Proved: Total never fails, never below $99, never cheaper for more rooms. ' +
        '2 other formulas are proved too. Not checked: whether the amounts are the ones that you mean.',
    );
    assert.match(
      report,
      /\nProved for all inputs\n {2}total: never fails, never below.*\n {2}net: never fails\n {2}words:/,
    );
  });

  it('names in the report all that was not checked, and counts what the headline has no room for', () => {
    const { headline, report } = checked(
      files({
        requires: [{ condition: 'rooms <> 4' }],
        outputs: { total: { min: 99, when: 'AND(rooms > 1, rooms < 9, rooms <> 5, rooms <> 6, rooms <> 7)' } },
        rules: { 'dead-branch': 'off' },
      }),
    ).summary;
    assert.match(
      headline,
      /Not checked: whether the amounts .*dead-branch, which "rules" turns off; and \d more, in the details\.$/,
    );
    assert.match(
      report,
      /\nNot checked\n {2}whether the amounts.*\n {2}the promises of total unless.*\n {2}inputs that/,
    );
  });
});
