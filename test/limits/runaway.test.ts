import assert from 'node:assert/strict';
import { CancellationTokenSource, DiagnosticSeverity, LSPErrorCodes } from 'vscode-languageserver';
import { sharedEditor } from '../protocol/client.js';
import { RUNAWAY } from './growing.js';

describe('a runaway formula in the editor', () => {
  it('lets cancelled requests be answered, and the next edit be shown', async () => {
    const editor = await sharedEditor();
    const path = `${editor.folder()}runaway.formula`;
    const answers = [];
    for (let keystroke = 0; keystroke < 5; keystroke++) {
      const at = await editor.open(path, `${RUNAWAY} + ${keystroke}`);
      const cancellation = new CancellationTokenSource();
      answers.push(editor.request('textDocument/hover', at, cancellation.token).catch(({ code }) => ({ code })));
      cancellation.cancel();
    }
    for (const answer of await Promise.all(answers)) {
      assert.ok(answer.contents ?? answer.code === LSPErrorCodes.RequestCancelled, JSON.stringify(answer));
    }
    const [{ severity, message }] = await editor.diagnostics(path);
    assert.equal(severity, DiagnosticSeverity.Warning);
    assert.match(message, /too much work to show while you type/);

    await editor.open(path, RUNAWAY.replace('100', '3'));
    assert.deepEqual([(await editor.labels(path)).at(-1), await editor.codes(path)], ['= 8', []]);
  });
});
