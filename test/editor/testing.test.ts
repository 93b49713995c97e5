import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import {
  eventually,
  eventuallyEqual,
  inWorkspace,
  open,
  page,
  renderedLines,
  replace,
  run,
  screenshot,
  textEditor,
  webview,
  writeFile,
} from './harness/index.js';
import { press, showScenarios, stateOf } from './test-explorer.js';

const SETTINGS = `{
  "inputs": { "QA": { "type": "number", "label": "Copies", "value": 2 } },
  "scenarios": [
    { "name": "two copies", "inputs": { "QA": 2 }, "expect": { "total": 24.2 } },
    { "name": "a box $(zap)", "inputs": { "QA": 50 }, "expect": { "total": 600 } }
  ]
}
`;
const TOTAL = `net := IF(
  QA > 100,
  QA * 8,
  QA * 10
)
net * 1.21
`;

describe('scenarios in the Test Explorer', () => {
  before(async () => {
    await writeFile('tested/calculator.json', SETTINGS);
    await writeFile('tested/total.formula', TOTAL);
  });
  after(() => run('workbench.view.explorer'));

  it('passes one, and shows expected beside actual for another', async () => {
    await press(await showScenarios('tested'), 'Run Test');
    await eventuallyEqual(() => stateOf('two copies'), 'Passed');
    await eventuallyEqual(() => stateOf('a box'), 'Failed');
    await open('tested/calculator.json');
    await run('testing.openOutputPeek');
    const sides = () =>
      page
        .locator('.test-output-peek .monaco-diff-editor')
        .locator('.original .view-lines, .modified .view-lines')
        .allInnerTexts();
    await eventually(async () => {
      const shown = (await sides()).join(' | ').replace(/\s+/g, ' ');
      assert.match(shown, /600.*605 Worked out from: QA = 50 net = 500/);
    });
    await screenshot('.vscode-test/testing-failure.png');
  });

  it('marks the branch that no scenario takes in the gutter', async () => {
    await showScenarios('tested');
    await open('tested/total.formula');
    await run('testing.coverageAll');
    const missed = textEditor('total.formula').locator('.line-numbers.coverage-deco-miss');
    await eventuallyEqual(() => missed.allInnerTexts(), ['3']);
    await run('testing.showMostRecentOutput');
    await screenshot('.vscode-test/testing-coverage.png');
    await run('testing.coverage.close');
  });

  it('runs a scenario that was saved from the preview', async () => {
    await writeFile(
      'saved/calculator.json',
      '{ "inputs": { "QA": { "label": "Boxes", "min": 1, "max": 200, "step": 1 } } }',
    );
    await open('saved/total.formula', TOTAL);
    await run('formulascript.openPreview');
    await webview().getByRole('slider', { name: 'Boxes', exact: true }).press('End');
    await eventually(async () => assert.ok((await renderedLines('total.formula')).includes('net * 1.21 = 1,936')));
    await webview().getByRole('button', { name: 'Save as scenario' }).click();
    await press(await showScenarios('saved'), 'Run Test');
    await eventuallyEqual(() => stateOf('Boxes 200'), 'Passed');
  });

  it('runs again on each change, saved or not', async () => {
    const names = ['a small parcel', 'free from', 'on the edge', 'large and light'];
    const states = () => Promise.all(names.map(stateOf));
    const [good, bad] = [Array(4).fill('Passed'), ['Failed', 'Passed', 'Failed', 'Failed']];
    await press(await showScenarios('shipping'), 'Turn on Continuous Run');
    try {
      const editor = await open('examples/shipping/total.formula');
      for (const [before, after, expected] of [
        ['1.085', '1.0850', good],
        ['1.0850', '1.4', bad],
        ['1.4', '1.085', good],
        ['1.085', '1.5', bad],
      ] as const) {
        await replace(editor, before, after);
        await eventuallyEqual(states, expected);
        const passed = expected.filter((state) => state === 'Passed').length;
        await page.locator('.result-summary').getByText(`${passed}/4`).waitFor();
      }
      await screenshot('.vscode-test/testing-continuous.png');
    } finally {
      await run('testing.stopContinuousRun');
    }
  });

  it('gives no tick to a scenario that expects nothing, even if it had one', async () => {
    await writeFile('blank/total.formula', '1');
    const settings = '{ "scenarios": [{ "name": "just looking", "expect": { "total": 1 } }] }';
    const editor = await open('blank/calculator.json', settings);
    const row = await showScenarios('blank');
    for (const [before, after, state] of [
      ['"total": 1', '"total": 1.0', 'Passed'],
      ['{ "total": 1.0 }', '{}', 'Skipped'],
      ['{}', '{ "total": 1 }', 'Passed'],
      [', "expect": { "total": 1 }', '', 'Skipped'],
    ]) {
      await replace(editor, before, after);
      await eventually(async () => {
        await press(row, 'Run Test');
        assert.equal(await stateOf('just looking'), state);
      });
    }
    await page.locator('.test-explorer').getByText('expects nothing').waitFor();
    await screenshot('.vscode-test/testing-unchecked.png');
    await vscode.workspace.fs.delete(inWorkspace('blank'), { recursive: true });
  });
});
