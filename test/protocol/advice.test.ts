import assert from 'node:assert/strict';
import { Editor } from './client.js';
import { apply } from './editing.js';

const CHECK = 'formulascript/checkBeforePublishing';
const SAVE = 'formulascript.saveFiles';
const INPUTS = `  "rules": { "unused-input": "off" },
  // What the form asks
  "inputs": {
    "QA": { "label": "Copies", "value": 100, "min": 1, "max": 1000, "step": 1 },
    "QB": { "label": "Covers", "value": 10, "min": 1, "max": 50, "step": 1 },
    "QC": { "label": "Paper", "options": [{ "label": "Matte", "value": 1 }, { "label": "Gloss", "value": 120 }] }
  }`;
const settings = (more = '') => `{\n${INPUTS}${more && `,\n  ${more}`}\n}\n`;
const DROP = 'QA * IF(QA >= 500, 1, 2)';
const TWO_DROPS = `${DROP} + QB * IF(QB >= 20, 1, 3)`;
const [PROMISE, INTENDED] = ['Make this a promise', 'This is intended'];

describe('advice in the editor', () => {
  let editor;
  before(async () => {
    const commands = [SAVE, 'formulascript.previewInputs'];
    editor = await new Editor().start({ initializationOptions: { commands } });
  });
  after(() => editor.stop());

  async function checked(formula, text = settings(), others = {}) {
    const folder = editor.folder({ ...(text && { 'calculator.json': text }), 'total.formula': formula, ...others });
    const path = `${folder}total.formula`;
    const { textDocument } = await editor.open(path);
    const check = () => editor.request(CHECK, textDocument);
    const problems = () => editor.diagnostics(path);
    const actions = async (index = 0) => {
      const { range } = (await problems())[index];
      const context = { diagnostics: [], only: ['quickfix'] };
      return editor.request('textDocument/codeAction', { textDocument, range, context });
    };
    const action = async (title, index = 0) => (await actions(index)).find((each) => each.title.startsWith(title));
    const choose = async (title, index = 0) =>
      (await apply(editor, (await action(title, index)).edit))['calculator.json'];
    return { folder, path, summary: await check(), check, problems, actions, action, choose };
  }

  it('is a warning, and the calculator is not ready', async () => {
    const { summary, problems } = await checked(DROP);
    const [{ code, severity, message }, ...others] = await problems();
    assert.deepEqual([code, severity, others], ['price-drop', 2, []]);
    assert.deepEqual([summary.outcome, summary.problems, summary.found], ['warnings', 1, 1]);
    assert.ok(summary.headline.startsWith(`Have a look before you publish. ${message}`), summary.headline);
    assert.match(summary.report, /\nAdvice.*\n {2}total\.formula, line 1: With Copies = 500/);
  });

  for (const [code, formula, promise, input] of [
    ['price-drop', DROP, '"risesWith": ["QA"]', ', "input": "QA"'],
    ['out-of-bounds', 'QA - 5', '"min": 0', ''],
    ['out-of-proportion', 'QA * QC', '"inProportion": ["QC"]', ', "input": "QC"'],
  ]) {
    it(`makes a promise of ${code}, which is then broken, at once and at the next check`, async () => {
      const { choose, problems, action, check } = await checked(formula);
      assert.equal(await choose(PROMISE), settings(`"outputs": {\n    "total": {\n      ${promise}\n    }\n  }`));
      const [early] = await problems();
      assert.match(early.message, /This breaks a promise/);
      assert.deepEqual([await action(PROMISE), await action(INTENDED)], [undefined, undefined]);
      assert.doesNotMatch((await check()).report, /Advice/);
      assert.deepEqual(
        (await problems()).map((each) => [each.code, each.severity]),
        [[code, early.severity]],
      );
      assert.deepEqual([await action(PROMISE), await action(INTENDED)], [undefined, undefined]);
    });

    it(`takes ${code} as intended`, async () => {
      const { choose, problems, check } = await checked(formula);
      const item = `{ "code": "${code}", "formula": "total"${input} }`;
      assert.equal(await choose(INTENDED), settings(`"intended": [\n    ${item}\n  ]`));
      assert.deepEqual(await problems(), []);
      assert.equal((await check()).outcome, 'ready');
    });
  }

  it('adds to an output that is there, twice in a row', async () => {
    const output = (more) => settings(`"outputs": { "total": { "label": "Total"${more} } } // shown`);
    const { choose } = await checked(TWO_DROPS, output(''));
    assert.equal(await choose(PROMISE, 0), output(', "risesWith": ["QA"]'));
    assert.equal(await choose(PROMISE, 1), output(', "risesWith": ["QA", "QB"]'));
  });

  it('keeps the other pieces when one is answered, and brings that one back on undo', async () => {
    const { folder, choose, problems, check } = await checked(TWO_DROPS, settings('"outputs": {}'));
    const both = await problems();
    assert.equal(both.length, 2);
    await choose(INTENDED);
    assert.deepEqual(await problems(), [both[1]]);
    await editor.changeOnDisk(`${folder}calculator.json`, settings('"outputs": {}'));
    assert.deepEqual(await problems(), both);
    await choose(INTENDED);
    await choose(INTENDED);
    assert.deepEqual(await problems(), []);
    assert.equal((await check()).outcome, 'ready');
  });

  it('outlasts a new scenario, but no change that may move a price or a promise', async () => {
    const { folder, path, problems } = await checked(DROP);
    const marksWith = async (text) => {
      await editor.open(`${folder}calculator.json`, text);
      return (await problems()).length;
    };
    assert.equal(await marksWith(settings('"scenarios": [{ "name": "one", "expect": { "total": 200 } }]')), 1);
    assert.equal(await marksWith(settings().replace('1000', '400')), 0);
    assert.equal(await marksWith(settings('"outputs": { "total": { "risesWith": ["QA"], "when": "QA < 9" } }')), 0);
    assert.equal(await marksWith(settings()), 1);
    await editor.open(path, 'QA * 2');
    assert.deepEqual(await problems(), []);
  });

  it('answers for the result, when the mark is in a formula that it uses', async () => {
    const { choose } = await checked('IF(QA >= 500, 1, 2)', settings(), { 'price.formula': 'QA * total' });
    assert.match(await choose(PROMISE), /"price": {\s+"risesWith"/);
  });

  it('tells apart several pieces at one place, and previews the option that costs so much', async () => {
    const { actions, action } = await checked('(QA - 5) * QC');
    const titles = (await actions()).map(({ title }) => title);
    assert.equal(new Set(titles).size, 6, titles.join('\n'));
    assert.ok(titles.includes(`${INTENDED} (out-of-proportion in total, for QC)`));
    assert.equal((await action('Preview these inputs (out-of-proportion')).command.arguments[1].QC, 'Gloss');
  });

  it('saves calculator.json, unless it holds other unsaved edits', async () => {
    const { folder, action } = await checked(DROP);
    assert.equal((await action(INTENDED)).command.command, SAVE);
    await editor.open(`${folder}calculator.json`);
    assert.equal((await action(INTENDED)).command.command, SAVE);
    await editor.open(`${folder}calculator.json`, `// Not finished\n${settings()}`);
    assert.equal((await action(INTENDED)).command, undefined);
  });

  it('has no answers for a formula without a calculator.json', async () => {
    const { problems, actions } = await checked(DROP, '');
    const index = (await problems()).findIndex(({ code }) => code === 'price-drop');
    const titles = (await actions(index)).map(({ title }) => title);
    assert.ok(titles.includes('Preview these inputs'));
    assert.ok(!titles.includes(PROMISE) && !titles.includes(INTENDED));
  });
});
