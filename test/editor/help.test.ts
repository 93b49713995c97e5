import assert from 'node:assert/strict';
import { eventuallyEqual, open, page, putCursor, replace, token } from './harness/index.js';

describe('help while writing', () => {
  it('shows the docs of ROUND on hover', async () => {
    await open('price.formula');
    await token('= 8,048,160').waitFor();
    await token('ROUND').hover();
    const docs = await page.locator('.monaco-hover:visible', { hasText: 'ROUND(' }).innerText();
    assert.match(docs, /Rounds/);
    assert.match(docs, /digits/);
  });

  it('completes days, replacing what was typed', async () => {
    const editor = await open('price.formula');
    await token('= 8,048,160').waitFor();
    await replace(editor, '* days', '* ');
    await putCursor(editor, editor.document.lineAt(1).range.end);
    await page.keyboard.type('da');
    await page.locator('.suggest-widget .label-name').getByText('days', { exact: true }).click();
    await eventuallyEqual(() => editor.document.lineAt(1).text, 'total_price := 34.50 * 24 * 60 * 60 * days');
  });
});
