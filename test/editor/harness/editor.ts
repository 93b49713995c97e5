// Helpers over the extension API.
import assert from 'node:assert/strict';
import { setTimeout as pause } from 'node:timers/promises';
import * as vscode from 'vscode';

export const run = vscode.commands.executeCommand;

/** A file of this run's copy of the workspace. */
export const inWorkspace = (name: string) => vscode.Uri.joinPath(vscode.workspace.workspaceFolders[0].uri, name);

export const writeFile = (name: string, text: string) =>
  vscode.workspace.fs.writeFile(inWorkspace(name), Buffer.from(text));

/** Shows a file of the workspace, which is written first if `text` is given. */
export async function open(name: string, text?: string) {
  if (text !== undefined) await writeFile(name, text);
  return vscode.window.showTextDocument(inWorkspace(name), { preview: false });
}

export async function openUntitled(language: string, content: string) {
  return vscode.window.showTextDocument(await vscode.workspace.openTextDocument({ language, content }));
}

/** Where `text` first stands in the editor's document. */
export function rangeOf({ document }: vscode.TextEditor, text: string) {
  const start = document.getText().indexOf(text);
  assert.notEqual(start, -1, `The document has no "${text}".`);
  return new vscode.Range(document.positionAt(start), document.positionAt(start + text.length));
}

/** Setting `editor.selection` returns before the window has it, so keys typed next would land at the old place. */
export const putCursor = ({ document, viewColumn }: vscode.TextEditor, position: vscode.Position) =>
  vscode.window.showTextDocument(document, { viewColumn, selection: new vscode.Range(position, position) });

/** Edits without saving. */
export async function replace(editor: vscode.TextEditor, text: string, replacement: string) {
  assert.ok(await editor.edit((edit) => edit.replace(rangeOf(editor, text), replacement)));
}

/** Tries `check` until it no longer throws, since the editor and the server answer in their own time. */
export async function eventually<T>(check: () => T | Promise<T>): Promise<T> {
  const deadline = Date.now() + 30_000;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await pause(100);
    }
  }
}

export const eventuallyEqual = (read: () => unknown, expected: unknown) =>
  eventually(async () => assert.deepEqual(await read(), expected));

/** Changes a user setting; `undefined` resets it. */
export const setSetting = (name: string, value: unknown) =>
  vscode.workspace.getConfiguration().update(name, value, vscode.ConfigurationTarget.Global);

/** Drops unsaved edits and closes what a test has opened. */
export async function closeEverything() {
  for (const document of vscode.workspace.textDocuments.filter(({ isDirty }) => isDirty)) {
    await vscode.window.showTextDocument(document);
    await run('workbench.action.revertAndCloseActiveEditor');
  }
  for (const command of ['workbench.action.closeAllEditors', 'workbench.action.closePanel', 'notifications.clearAll']) {
    await run(command);
  }
}
