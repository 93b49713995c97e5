import { keepCopy, type CopyStorage } from '@formulascript/language/published';
import type { CalculatorFiles } from '@formulascript/server/protocol';
import { FileType, Uri, workspace } from 'vscode';

/** Saves a calculator's files. Gives false if one could not be saved. */
export async function saveCalculator({ folder, files }: CalculatorFiles): Promise<boolean> {
  const own = new Set(files.map((file) => Uri.joinPath(Uri.parse(folder), file).toString()));
  const unsaved = workspace.textDocuments.filter(({ isDirty, uri }) => isDirty && own.has(uri.toString()));
  return (await Promise.all(unsaved.map((document) => document.save()))).every(Boolean);
}

/** Copies the saved files. */
export async function keepPublishedCopy({ folder, files, unreadable }: CalculatorFiles): Promise<void> {
  if (unreadable) throw new Error(unreadable);
  const { fs } = workspace;
  const uriOf = (path: string): Uri => Uri.joinPath(Uri.parse(folder), path);
  const storage: CopyStorage = {
    kindOf: (path) =>
      fs.stat(uriOf(path)).then(
        ({ type }) => (type === FileType.Directory ? 'folder' : 'other'),
        () => undefined,
      ),
    read: (path) => fs.readFile(uriOf(path)),
    write: (path, bytes) => fs.writeFile(uriOf(path), bytes),
    rename: (from, to) => fs.rename(uriOf(from), uriOf(to)),
    remove: (path) => fs.delete(uriOf(path), { recursive: true }),
  };
  await keepCopy(storage, files);
}
