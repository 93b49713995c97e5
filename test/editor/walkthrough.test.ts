import { eventually, eventuallyEqual, page, renderedLines, run, screenshot, webview } from './harness/index.js';

describe('the walkthrough', () => {
  // A narrow walkthrough leaves out its pages.
  before(() => run('workbench.action.closeSidebar'));
  after(() => run('workbench.view.explorer'));

  it('leads from a new calculator to its preview and its check', async () => {
    // The editor reads the walkthroughs only once one is asked for, and shows its own meanwhile.
    await eventually(async () => {
      await run('workbench.action.openWalkthrough', 'formulascript.formulascript-vscode#gettingStarted');
      await page.getByText('Make a calculator').waitFor({ timeout: 2000 });
    });
    await webview().getByText('A calculator is a folder').waitFor();
    await screenshot('.vscode-test/walkthrough.png');
    await page.getByRole('button', { name: 'New Calculator' }).click();
    await page.locator('.quick-input-box input').fill('first steps');
    await page.keyboard.press('Enter');
    // The same lines as its first page shows.
    await eventuallyEqual(
      () => renderedLines('total.formula'),
      ['delivery := IF(express, 15, 4.95) = 4.95', 'ROUND(subtotal + delivery, 2) = $217.45', ''],
    );
    await page.getByText('Move an input, watch the price').click();
    await page.locator('.getting-started-step').getByRole('button', { name: 'Open Preview' }).click();
    await page.getByRole('tab', { name: /^Preview first steps/ }).waitFor();
    await screenshot('.vscode-test/walkthrough-preview.png');
    await page.getByText('Check before publishing', { exact: true }).click();
    await page.locator('.getting-started-step').getByRole('button', { name: 'Check Before Publishing' }).click();
    await page.locator('.notification-toast').getByText('Ready to publish. 2 scenarios passed.').waitFor();
  });
});
