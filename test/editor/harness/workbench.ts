// The editor's window as a user sees it, driven by Playwright through the debugging port.
import assert from 'node:assert/strict';
import path from 'node:path';
import { chromium, type Page } from 'playwright-core';
import { eventually, setSetting } from './editor.js';
import { thisRun } from './this-run.js';

const THEMES = {
  light: { name: 'Default Light Modern', className: 'vs' },
  dark: { name: 'Default Dark Modern', className: 'vs-dark' },
  contrast: { name: 'Default High Contrast', className: 'hc-black' },
};

/** The window. It is set before the first test. */
export let page: Page;

export async function connect() {
  const browser = await chromium.connectOverCDP(`http://127.0.0.1:${thisRun.port}`);
  page = await eventually(() => {
    const [window] = browser.contexts().flatMap((context) => context.pages());
    assert.ok(window, 'The editor has no window.');
    return window;
  });
  await page.locator('.monaco-workbench').waitFor();
}

/** The content of the visible web view. */
export const webview = () => page.frameLocator('iframe.webview:visible').frameLocator('#active-frame');

/** The text editor that shows the file of this name; without a name, the one in the active group. */
export const textEditor = (name?: string) =>
  name
    ? page.locator(`.editor-instance .monaco-editor[data-uri$="${encodeURIComponent(name)}"]`)
    : page.locator('.editor-group-container.active .editor-instance .monaco-editor[data-uri]');

/** A word, a number or an inlay hint in the editor's lines, as opposed to its hovers and other widgets. */
export const token = (text: string, name?: string) =>
  textEditor(name).locator('.view-lines').getByText(text, { exact: true });

/** The visible lines as they are drawn, inlay hints included, with each run of white space as one space. */
export const renderedLines = (name?: string) =>
  textEditor(name)
    .locator('.view-lines > .view-line')
    .evaluateAll((lines) =>
      lines
        // The editor reuses lines, so their order in the page is not the order on the screen.
        .sort((a, b) => a.offsetTop - b.offsetTop)
        .map((line) => line.textContent.replace(/[\s\u200c]+/g, ' ').trim()),
    );

export async function setTheme(theme: keyof typeof THEMES) {
  await setSetting('workbench.colorTheme', THEMES[theme].name);
  await page.locator(`.monaco-workbench.${THEMES[theme].className}`).waitFor();
}

/** Saves the window, or the part that `clip` gives, to a path from the repository's root. */
export async function screenshot(file: string, clip?: { x: number; y: number; width: number; height: number }) {
  // Hovers fade in, and the text is coloured again after a change of theme.
  await page.waitForTimeout(700);
  await page.screenshot({ path: path.resolve(thisRun.repository, file), clip });
}

/** Saves `NAME-light.png` and `NAME-dark.png`. */
export async function screenshotInBothThemes(name: string) {
  for (const theme of ['light', 'dark'] as const) {
    await setTheme(theme);
    await screenshot(`${name}-${theme}.png`);
  }
}
