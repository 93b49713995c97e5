import { page, run } from './harness/index.js';

const rowOf = (name: string) => page.locator('.test-explorer .monaco-list-row').filter({ hasText: name }).first();

/** Opens the Test Explorer on a calculator's scenarios, and gives the calculator's row. */
export async function showScenarios(calculator: string) {
  await run('workbench.view.testing.focus');
  await page.locator('.test-explorer .monaco-list-row').first().waitFor();
  await run('testing.collapseAll');
  const root = rowOf('Scenarios');
  if ((await root.count()) > 0 && (await root.getAttribute('aria-expanded')) === 'false')
    await root.locator('.monaco-tl-twistie').click();
  const row = rowOf(calculator);
  await row.locator('.monaco-tl-twistie').click();
  return row;
}

/** Such as `Passed` or `Failed`, as a screen reader hears it. */
export async function stateOf(scenario: string) {
  return /\((Passed|Failed|Errored|Skipped|Not yet run)\)/.exec(await rowOf(scenario).getAttribute('aria-label'))?.[1];
}

/** A row shows its buttons only under the pointer. */
export async function press(row, button: string) {
  await row.hover();
  await row.getByLabel(button, { exact: true }).click();
}
