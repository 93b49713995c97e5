import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import {
  eventually,
  eventuallyEqual,
  open,
  openUntitled,
  page,
  rangeOf,
  run,
  textEditor,
  token,
} from './harness/index.js';

const colourOf = (text) => token(text).evaluate((token) => getComputedStyle(token).color, undefined, { timeout: 1000 });

describe('the languages', () => {
  for (const [name, language] of [
    ['kinds/total.formula', 'formulascript'],
    ['kinds/A1.ragic', 'ragic'],
    ['kinds/A2.ragictext', 'ragic-text'],
    ['kinds/empty/calculator.json', 'jsonc'],
  ]) {
    it(`opens ${name} as ${language}`, async () => {
      assert.equal((await open(name, '')).document.languageId, language);
    });
  }

  for (const [name, text] of [
    ['colours.formula', 'ABS(17)'],
    ['colours.ragic', 'ABS(17)'],
    ['colours.ragictext', 'Due: [formula]ABS(17)[/formula]'],
    ['colours.md', '# Prices\n\n```formula\nABS(17)\n```\n'],
    ['colours-in-list.md', '- Prices\n\n  ```ragic\n  ABS(17)\n  ```\n'],
  ]) {
    it(`colours ${name}`, async () => {
      await open(name, text);
      await eventually(async () => assert.notEqual(await colourOf('ABS'), await colourOf('17')));
    });
  }

  it('toggles a comment', async () => {
    const { document } = await openUntitled('formulascript', 'days := 3');
    await eventually(async () => {
      await run('editor.action.addCommentLine');
      assert.equal(document.getText(), '// days := 3');
    });
    await run('editor.action.commentLine');
    await eventuallyEqual(() => document.getText(), 'days := 3');
  });

  it('closes brackets and quotes, and indents inside them', async () => {
    const { document } = await open('typed.formula', '');
    await textEditor().click();
    // The editor closes nothing on a line that it has not coloured yet, so on a busy machine this takes another try.
    await eventually(async () => {
      await run('editor.action.selectAll');
      await page.keyboard.type('LEN(\n"a', { delay: 100 });
      assert.deepEqual(document.getText().split(/\r?\n/), ['LEN(', '  "a"', ')']);
    });
  });

  it('takes a name in any script, or a number, as one word', async () => {
    const editor = await openUntitled('formulascript', 'größe_2-1_000.5');
    const wordAt = (text) =>
      editor.document.getText(editor.document.getWordRangeAtPosition(rangeOf(editor, text).start));
    await eventuallyEqual(() => ['ß', '000'].map(wordAt), ['größe_2', '1_000.5']);
  });

  it('inserts a snippet', async () => {
    const editor = await openUntitled('formulascript', '10 + 5');
    editor.selection = new vscode.Selection(0, 0, 0, 6);
    await run('editor.action.insertSnippet', { name: 'Add tax' });
    await eventuallyEqual(() => editor.document.getText(), 'ROUND((10 + 5) * (1 + 21%), 2)');
  });
});
