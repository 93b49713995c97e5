import { commands, Uri, window, workspace, type TextDocument } from 'vscode';
import { exists } from '../../exists.js';

/** A file's name is also the name of its result. The editor's own dialog would propose the formula's first line. */
const PROPOSED = 'price';

/** Asks where a formula that has no file of its own kind should go, and puts the file in its place. `ending` is that of its language. */
export async function saveBuffer(buffer: TextDocument, ending: string): Promise<void> {
  const picked = await window.showSaveDialog({
    title: 'Save the Formula',
    filters: { Formula: [ending.slice(1)] },
    defaultUri: await proposal(buffer, ending),
  });
  if (!picked || buffer.isClosed) return;
  const file = picked.path.endsWith(ending) ? picked : picked.with({ path: picked.path + ending });
  // The dialog has asked about replacing only the name as it was typed.
  if (file !== picked && (await exists(file)))
    return void window.showWarningMessage(`Nothing was saved: there is already a ${ending} file of that name.`);
  if (workspace.textDocuments.some(({ uri, isDirty }) => isDirty && uri.toString() === file.toString()))
    return void window.showWarningMessage('Nothing was saved: that file is open, with edits that would be lost.');

  const { viewColumn, selection } = await window.showTextDocument(buffer);
  const text = buffer.getText();
  await workspace.fs.writeFile(file, new TextEncoder().encode(text));
  const document = await workspace.openTextDocument(file);

  await window.showTextDocument(buffer, viewColumn);
  // The command drops whatever is in front, so it must be just what was saved.
  if (window.activeTextEditor?.document === buffer && buffer.getText() === text)
    await commands.executeCommand('workbench.action.revertAndCloseActiveEditor');
  await window.showTextDocument(document, { viewColumn, selection, preview: false });
}

async function proposal({ isUntitled, uri }: TextDocument, ending: string): Promise<Uri | undefined> {
  const folder = isUntitled ? workspace.workspaceFolders?.[0]?.uri : Uri.joinPath(uri, '..');
  // The dialog takes no name without a folder.
  if (!folder) return undefined;
  let file = Uri.joinPath(folder, PROPOSED + ending);
  for (let count = 2; await exists(file); count++) file = Uri.joinPath(folder, `${PROPOSED}_${count}${ending}`);
  return file;
}
