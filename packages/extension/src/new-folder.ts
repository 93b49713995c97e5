import { ThemeIcon, Uri, window, workspace } from 'vscode';
import { exists } from './exists.js';
import { withoutLinks } from './plain-text.js';

const TAKEN = 'Something of this name is already there.';

export const nameOf = ({ path }: Uri): string => path.slice(path.lastIndexOf('/') + 1);

async function browse(defaultUri?: Uri): Promise<Uri | undefined> {
  const options = { canSelectFolders: true, canSelectFiles: false, openLabel: 'Create the calculator here' };
  return (await window.showOpenDialog({ ...options, defaultUri }))?.[0];
}

async function usualParent(): Promise<Uri | undefined> {
  const folders = workspace.workspaceFolders ?? [];
  if (folders.length === 0) return browse();
  return (folders.length === 1 ? folders[0] : await window.showWorkspaceFolderPick())?.uri;
}

async function whyNot(parent: Uri, name: string): Promise<string | undefined> {
  if (!/^[^\\/:*?"<>|.][^\\/:*?"<>|]*$/.test(name))
    return 'Give a plain name for its folder, without / or a leading dot.';
  return (await exists(Uri.joinPath(parent, name))) ? TAKEN : undefined;
}

/** Gives nothing if the user gives up. */
function askName(title: string, parent: Uri, value: string): Promise<{ name: string; elsewhere: boolean } | undefined> {
  const box = Object.assign(window.createInputBox(), {
    title,
    value,
    prompt: withoutLinks(`A name for its new folder, inside ${nameOf(parent) || '/'}`),
    buttons: [{ iconPath: new ThemeIcon('folder-opened'), tooltip: 'Put It Somewhere Else' }],
    ignoreFocusOut: true,
  });
  async function isValid(typed: string): Promise<boolean> {
    const message = await whyNot(parent, typed.trim());
    if (box.value === typed) box.validationMessage = message;
    return message === undefined;
  }
  return new Promise<Awaited<ReturnType<typeof askName>>>((resolve) => {
    box.onDidChangeValue(isValid);
    box.onDidAccept(async () => {
      const typed = box.value;
      if (await isValid(typed)) resolve({ name: typed.trim(), elsewhere: false });
    });
    box.onDidTriggerButton(() => resolve({ name: box.value, elsewhere: true }));
    box.onDidHide(() => resolve(undefined));
    box.show();
    void isValid(value);
  }).finally(() => box.dispose());
}

/** Asks for a folder that does not exist yet, so that nothing can be overwritten. */
export async function askNewFolder(title: string, suggestion: string, inside?: Uri): Promise<Uri | undefined> {
  let [parent, name] = [inside ?? (await usualParent()), suggestion];
  while (parent) {
    const answer = await askName(title, parent, name);
    if (!answer?.elsewhere) return answer && Uri.joinPath(parent, answer.name);
    [parent, name] = [(await browse(parent)) ?? parent, answer.name];
  }
  return undefined;
}

/** Writes all of the files or none. */
export async function writeNewFolder(folder: Uri, files: Readonly<Record<string, string>>): Promise<void> {
  if (await exists(folder)) throw new Error(`${nameOf(folder)}: ${TAKEN} Nothing was written.`);
  await workspace.fs.createDirectory(folder);
  const made: Uri[] = [];
  try {
    for (const [file, text] of Object.entries(files)) {
      const uri = Uri.joinPath(folder, file);
      made.push(uri);
      await workspace.fs.writeFile(uri, new TextEncoder().encode(text));
    }
  } catch (thrown) {
    // Half a calculator would only show errors, and keep its name taken.
    for (const each of [...made, folder]) await workspace.fs.delete(each).then(undefined, () => undefined);
    throw thrown;
  }
}
