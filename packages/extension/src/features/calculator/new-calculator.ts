import { STARTER, STARTER_MAIN } from '@formulascript/language/text';
import { commands, Uri, window, workspace } from 'vscode';
import { exists } from '../../exists.js';
import type { Feature } from '../../feature.js';

async function parentFolder(): Promise<Uri | undefined> {
  const folders = workspace.workspaceFolders ?? [];
  if (folders.length > 0) return (folders.length === 1 ? folders[0] : await window.showWorkspaceFolderPick())?.uri;
  const picked = await window.showOpenDialog({
    canSelectFolders: true,
    canSelectFiles: false,
    openLabel: 'Create the calculator here',
  });
  return picked?.[0];
}

/** `inside` is the folder that was right-clicked in the Explorer. */
async function create(inside?: Uri): Promise<void> {
  const parent = inside instanceof Uri ? inside : await parentFolder();
  if (!parent) return;
  const validateInput = async (name: string): Promise<string | undefined> => {
    if (!/^[^\\/:*?"<>|.][^\\/:*?"<>|]*$/.test(name.trim()))
      return 'Give a plain name for its folder, without / or a leading dot.';
    return (await exists(Uri.joinPath(parent, name.trim()))) ? 'Something of this name is already there.' : undefined;
  };
  const name = await window.showInputBox({
    title: 'New Calculator',
    prompt: 'A name for its folder',
    value: 'my-calculator',
    validateInput,
  });
  if (name === undefined || (await validateInput(name))) return;

  const folder = Uri.joinPath(parent, name.trim());
  await workspace.fs.createDirectory(folder);
  try {
    for (const [file, text] of Object.entries(STARTER))
      await workspace.fs.writeFile(Uri.joinPath(folder, file), new TextEncoder().encode(text));
  } catch (thrown) {
    // Half a calculator would only show errors, and keep its name taken.
    const made = [...Object.keys(STARTER).map((file) => Uri.joinPath(folder, file)), folder];
    for (const each of made) await workspace.fs.delete(each).then(undefined, () => undefined);
    throw thrown;
  }
  await window.showTextDocument(Uri.joinPath(folder, STARTER_MAIN), { preview: false });
}

export const newCalculator: Feature = () => [commands.registerCommand('formulascript.newCalculator', create)];
