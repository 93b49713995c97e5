import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import manifest from '../../packages/extension/package.json';
import {
  eventually,
  eventuallyEqual,
  inWorkspace,
  page,
  renderedLines,
  run,
  screenshot,
  webview,
} from './harness/index.js';

const STEPS = manifest.contributes.walkthroughs[0].steps;
const step = (title) => page.locator('.getting-started-step').getByRole('heading', { name: title, exact: true });
const button = (name) => page.locator('.getting-started-step.expanded').getByRole('button', { name, exact: true });

async function showPage(index) {
  const name = `${index + 1}. ${STEPS[index].title}`;
  await step(STEPS[index].title).click();
  await eventually(() => webview().getByRole('heading', { name, exact: true }).waitFor({ timeout: 2000 }));
}

describe('the walkthrough', () => {
  // A narrow walkthrough leaves out its pages.
  before(() => run('workbench.action.closeSidebar'));
  after(() => run('workbench.view.explorer'));

  beforeEach(() =>
    // The editor reads the walkthroughs only once one is asked for, and shows its own meanwhile.
    eventually(async () => {
      await run('workbench.action.openWalkthrough', 'formulascript.formulascript-vscode#gettingStarted');
      await step(STEPS[0].title).waitFor({ timeout: 2000 });
    }),
  );

  after(() =>
    vscode.workspace.fs.delete(inWorkspace('first steps'), { recursive: true }).then(undefined, () => undefined),
  );

  it('shows each step of the first lesson under its own title, with its picture', async () => {
    let pictures = 0;
    for (const index of STEPS.keys()) {
      await showPage(index);
      const images = webview().locator('img');
      await eventually(async () =>
        assert.ok(await images.evaluateAll((all) => all.every((each) => each.naturalWidth))),
      );
      pictures += await images.count();
      if (index === 0 || index === 3) await screenshot(`.vscode-test/walkthrough-${index + 1}.png`);
    }
    assert.ok(pictures > 0);
  }).timeout(120_000);

  it('leads from a new calculator to its preview and its check', async () => {
    await showPage(0);
    await page.getByText('start from a small calculator').click();
    await page.locator('.quick-input-widget').getByText('A name for its new folder').waitFor();
    await page.locator('.quick-input-box input').fill('first steps');
    await page.keyboard.press('Enter');
    await eventuallyEqual(
      () => renderedLines('total.formula'),
      ['delivery := IF(express, 15, 4.95) = 4.95', 'ROUND(subtotal + delivery, 2) = $217.45', ''],
    );
    // The walkthrough can take the focus back from the group beside it, and is then covered by the formula.
    const shown = await eventually(
      () =>
        vscode.window.visibleTextEditors.find(({ document }) => document.uri.path.endsWith('/total.formula')) ??
        assert.fail('No formula is open.'),
    );
    if (shown.viewColumn === 1) {
      await vscode.window.showTextDocument(shown.document, 1);
      await run('workbench.action.moveEditorToRightGroup');
    }
    await step('Describe the form').click();
    await button('Open Preview').click();
    await page.getByRole('tab', { name: /^Preview first steps/ }).waitFor();
    await screenshot('.vscode-test/walkthrough-preview.png');
    await page.locator('.getting-started-step.expanded').getByText('show or hide').click();
    await showPage(2);
    await step('Check every order').click();
    await button('Check Before Publishing').click();
    await page.locator('.notification-toast').getByText('Ready to publish. 2 scenarios passed.').waitFor();
  }).timeout(120_000);
});
