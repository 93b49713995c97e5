import assert from 'node:assert/strict';
import { folderWith, run } from '../cli/run.js';
import { CURSOR, sharedEditor } from '../protocol/client.js';

/** Work that grew with the square of this would take minutes, and so fail the test. */
const SPACES = ' '.repeat(1_000_000);

describe('a very long run of one thing', () => {
  it('can be hovered', async () => {
    const editor = await sharedEditor();
    const hover = await editor.request('textDocument/hover', await editor.openNew(`${CURSOR}SUM(1,${SPACES}2)`));
    assert.match(hover.contents.value, /SUM\(1, +… = 3/);
  });

  it('can be quoted by a diagnostic', async () => {
    const editor = await sharedEditor();
    const { textDocument } = await editor.openNew(`(1 +${SPACES}2) < 4 < 5`);
    assert.deepEqual(await editor.codes(textDocument.uri), ['chained-comparison']);
  });

  it('can be a result in the preview', async () => {
    const editor = await sharedEditor();
    const { textDocument } = await editor.openNew('"a" & REPT(" ", 1000000)');
    await editor.request('formulascript/preview/subscribe', textDocument);
    await editor.request('formulascript/preview/unsubscribe');
    assert.match(editor.received.findLast(({ params }) => params?.results).params.results[0].text, /^a +…$/);
  });

  it('can be a cell of the priced rows', () => {
    const folder = folderWith({ 'a.formula': '"a" & REPT(CHAR(9), QA)' });
    assert.equal(run(folder, ['eval', 'a.formula', '--rows', '-'], 'QA\n900000\n').stdout.split('\t').length, 900_001);
  });

  it('is not inlined past the limit of source', async () => {
    const editor = await sharedEditor();
    const inlined = async (length: number, uses: number) => {
      const source = `${CURSOR}a := "${'x'.repeat(length)}"\n[${'a, '.repeat(uses)}]`;
      const { textDocument, position } = await editor.openNew(source);
      const [range, context] = [
        { start: position, end: position },
        { diagnostics: [], only: ['refactor.inline'] },
      ];
      const actions = await editor.request('textDocument/codeAction', { textDocument, range, context });
      return actions.some(({ edit }) => edit);
    };
    assert.deepEqual(
      [await inlined(1, 1_000), await inlined(1, 1_001), await inlined(1_000_000, 900)],
      [true, false, false],
    );
  });
});
