import assert from 'node:assert/strict';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { Workspace } from '../../packages/server/src/workspace.js';

describe("the server's workspace", () => {
  it('tells of a folder only while its texts are those of the open documents', async () => {
    const files = { list: async () => ({ files: [], folders: [] }), read: async () => undefined };
    const workspace = new Workspace(files, assert.fail);
    const document = TextDocument.create('file:///shop/total.formula', 'formulascript', 1, '1');
    const told = [];
    workspace.onChange((folder) => told.push([folder.textOf('total.formula'), document.getText()]));
    workspace.edited(document);
    await workspace.settle();
    const [folder] = workspace.folders.values();

    for (const text of ['2', '3']) {
      const announced = workspace.announce(folder);
      workspace.edited(TextDocument.update(document, [{ text }], Number(text)));
      await announced;
      await workspace.settle();
    }
    assert.deepEqual(told, [
      ['1', '1'],
      ['2', '2'],
      ['3', '3'],
    ]);
  });
});
