import type { CalculatorFiles } from '@formulascript/server/protocol';
import { Uri, workspace } from 'vscode';

const PUBLISHED = '.published';

/** Saves a calculator's files. Gives false if one could not be saved. */
export async function saveCalculator({ folder, files }: CalculatorFiles): Promise<boolean> {
  const own = new Set(files.map((file) => Uri.joinPath(Uri.parse(folder), file).toString()));
  const unsaved = workspace.textDocuments.filter(({ isDirty, uri }) => isDirty && own.has(uri.toString()));
  return (await Promise.all(unsaved.map((document) => document.save()))).every(Boolean);
}

/** Writes a whole copy of the saved files beside the old one, and then puts it in its place. */
export async function keepPublishedCopy({ folder, files }: CalculatorFiles): Promise<void> {
  const { fs } = workspace;
  const inFolder = (path: string): Uri => Uri.joinPath(Uri.parse(folder), path);
  const [target, fresh, replaced] = ['', `-${crypto.randomUUID()}`, '-before'].map((end) =>
    inFolder(PUBLISHED + end),
  ) as [Uri, Uri, Uri];
  const remove = (uri: Uri): Thenable<void> => fs.delete(uri, { recursive: true }).then(undefined, () => undefined);
  try {
    for (const file of files) await fs.writeFile(Uri.joinPath(fresh, file), await fs.readFile(inFolder(file)));
    const hadOne = await fs.stat(target).then(Boolean, () => false);
    if (hadOne) await fs.rename(target, replaced, { overwrite: true });
    try {
      await fs.rename(fresh, target);
    } catch (error) {
      if (hadOne) await fs.rename(replaced, target);
      throw error;
    }
    await remove(replaced);
  } finally {
    await remove(fresh);
  }
}
