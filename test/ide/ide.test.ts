import * as batch from '@formulascript/language/batch';
import { runningScenarios } from '../../packages/language/src/ide/scenarios/run.js';
import { checkingBeforePublishing } from '../../packages/language/src/ide/publishing/check.js';
import { doJob } from '@formulascript/language/jobs';
import * as ide from '@formulascript/language/ide';
import { EMPTY_VIEW, updated } from '@formulascript/language/view';
import assert from 'node:assert/strict';

const FILES = {
  'calculator.json': JSON.stringify({
    inputs: { QA: { label: 'Copies', value: 250, min: 1, max: 1000, step: 1 } },
    tables: { DSA: 'tiers.csv' },
    outputs: { total: { label: 'Total', format: '$#,##0.00', risesWith: ['QA'] } },
    scenarios: [
      { name: 'small', inputs: { QA: 10 }, expect: { total: 15 } },
      { name: 'wrong', inputs: { QA: 100 }, expect: { total: 1 } },
    ],
  }),
  'tiers.csv': 'From,Price\n1,0.30\n100,0.22\n',
  'total.formula': 'each := VLOOKUP(QA, DSA, B, true)\nIF(QA > 50,\n  QA*each, 15)',
};
const WHOLE = { start: { line: 0, character: 0 }, end: { line: 9, character: 0 } };
const ON_QA = { line: 0, character: 17 };
const clock = () => performance.now();

function open(more = {}) {
  const folder = new ide.Folder({ id: 'shop', name: 'shop' });
  folder.update(Object.entries({ ...FILES, ...more }));
  return { folder, file: 'total.formula' };
}

/** All that a generator yields, then what it returns. */
function drained(work) {
  const values = [];
  for (;;) {
    const { done, value } = work.next();
    values.push(value);
    if (done) return values;
  }
}

function viewOf(preview) {
  let view = EMPTY_VIEW;
  const send = ide.changesOnly((update) => (view = updated(view, update)));
  send(preview.refresh());
  send({ drawing: doJob(preview.folder, preview.curve) });
  return view;
}

/** JSON leaves out a key whose value is undefined, which reads back the same. Anything else that it loses counts. */
function withoutUndefined(data) {
  if (Array.isArray(data)) return data.map(withoutUndefined);
  if (data?.constructor !== Object) return data;
  const defined = Object.entries(data).filter(([, value]) => value !== undefined);
  return Object.fromEntries(defined.map(([key, value]) => [key, withoutUndefined(value)]));
}

describe('ide, with no server', () => {
  it('gives values and diagnostics that follow an edit', () => {
    const at = open();
    const values = () => ide.hintsIn(at, WHOLE, { values: true }).map(({ label }) => label);
    assert.deepEqual(values(), ['Price', '= 0.22', '= $55.00']);
    const version = ide.diagnosticsVersion(at);
    assert.deepEqual(ide.diagnosticsFor(at), []);
    assert.equal(ide.diagnosticsVersion(at), version);

    ide.chooseScenario(at.folder, 'small');
    assert.equal(values().at(-1), '= $15.00');
    at.folder.update([[at.file, 'QB * 2']]);
    assert.notEqual(ide.diagnosticsVersion(at), version);
    assert.deepEqual(
      ide.diagnosticsFor(at).map(({ code, range }) => [code, range.end]),
      [['unknown-name', { line: 0, character: 2 }]],
    );
  });

  it('renames across files, by their names', () => {
    const { edit } = ide.renameAt(open(), ON_QA, 'copies');
    assert.deepEqual(
      edit.files.map(({ file, edits }) => `${file}: ${edits.length}`),
      ['calculator.json: 4', 'total.formula: 3'],
    );
  });

  it('starts a second preview from what the first has saved', () => {
    const [first, at] = [new ide.Preview(), open()];
    first.follow(at);
    assert.equal(first.act({ kind: 'set', key: '["QA"]', text: '500' }), true);
    const view = viewOf(first);
    assert.equal(view.results[0].text, '$110.00');

    const second = new ide.Preview(structuredClone(view.memory));
    const again = open();
    ide.recall(again.folder, JSON.parse(JSON.stringify(ide.memoryOf(at.folder))));
    second.show(again);
    assert.deepEqual(viewOf(second), view);
  });

  it('runs scenarios on the files as they were when it was asked', () => {
    const { folder } = open();
    const ids = ide.listScenarios(folder).scenarios.map(({ id }) => id);
    const work = runningScenarios(folder, { ids }, clock);
    folder.update([['total.formula', '1']]);
    assert.deepEqual(
      Array.from(work, ({ state }) => state),
      ['passed', 'failed'],
    );
  });

  describe('answers in plain data', () => {
    const misspelt = () => open({ 'total.formula': 'unused := 1\nQAA * 2' });
    const checked = (at) => {
      const steps = drained(checkingBeforePublishing(at, { seconds: 5 }, clock));
      ide.showFindings(at.folder, steps.at(-1));
      return steps;
    };
    const evaluations = (evaluate) => (at) =>
      [undefined, 'steps', 'explanation'].map((detail) => evaluate(at.folder, { files: [at.file], given: {}, detail }));
    const QUESTIONS = {
      hover: (at) => ide.hoverAt(at, ON_QA),
      completions: (at) => ide.completionsAt(at, ON_QA),
      signature: (at) => ide.signatureAt(at, ON_QA),
      hints: (at) => ide.hintsIn(at, WHOLE, { values: true }),
      'untaken branches': (at) => ide.untakenBranchesIn(at),
      diagnostics: () => ide.diagnosticsFor(misspelt()),
      'quick fixes': () => ide.quickFixesIn(misspelt(), WHOLE),
      declarations: () => ide.declaringFixes(misspelt(), WHOLE, { names: [], unopened: [] }),
      refactorings: (at) => ide.refactoringsIn(at, { start: ON_QA, end: ON_QA }, { width: 80, inPassing: false }),
      formatting: (at) => ide.formattingEdits(at, { width: 80, indent: 2, tabs: false }),
      definition: (at) => ide.definitionAt(at, ON_QA),
      references: (at) => ide.referencesAt(at, ON_QA, true),
      highlights: (at) => ide.highlightsAt(at, ON_QA),
      rename: (at) => [ide.prepareRename(at, ON_QA), ide.renameAt(at, ON_QA, 'copies')],
      outline: (at) => ide.outlineOf(at),
      symbols: (at) => ide.findSymbols([at.folder], ''),
      folds: (at) => ide.foldsIn(at),
      selections: (at) => ide.selectionsAt(at, [ON_QA]),
      'semantic tokens': (at) => ide.semanticTokensIn(at),
      'text for publishing': (at) => ide.textForPublishing(at, { oneLine: true }),
      'scenario lists': ({ folder }) => [ide.listScenarios(folder), ide.scenarioOptionsOf(folder)],
      'scenario results': ({ folder }) =>
        drained(runningScenarios(folder, { ids: ['1 "wrong"'], coverage: true }, clock)),
      'a new scenario': (at) => ide.newScenario(at),
      'the check before publishing': checked,
      'the preview'(at) {
        const preview = new ide.Preview();
        checked(at);
        preview.follow(at);
        return [preview.refresh(), preview.curve, doJob(at.folder, preview.curve)];
      },
      'results as text': evaluations(batch.evaluateAsText),
      'results as JSON': evaluations(batch.evaluateAsJson),
      tests: ({ folder }) =>
        ['values', 'mismatches'].map((detail) => batch.testFolders([folder], { coverage: true, detail })),
    };

    for (const [name, ask] of Object.entries(QUESTIONS)) {
      it(`for ${name}`, () => {
        const answer = ask(open());
        assert.ok(Object.keys(answer).length > 0, 'there is an answer');
        assert.deepEqual(structuredClone(answer), answer);
        assert.deepEqual(JSON.parse(JSON.stringify(answer)), withoutUndefined(answer));
      });
    }
  });
});
