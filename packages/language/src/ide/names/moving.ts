/** What has to follow when a file gets another name or place, as in an editor's list of files. */
import { formulaNameOf } from '../../calculator/calculator.js';
import { locate } from '../../files/json.js';
import type { Refusal } from '../../settings/edit.js';
import { SETTINGS_FILE } from '../../settings/schema.js';
import type { Edit } from '../../syntax/lines.js';
import { folderEdit, type FolderEdit } from '../edits.js';
import type { Folder, FolderFile } from '../folder.js';
import { definingFile } from './definitions.js';
import { namesIn } from './mentions.js';
import { renameMention } from './renaming.js';

export interface FollowedMove {
  /** The move itself is not in it. */
  readonly edit: FolderEdit;
  readonly warning?: string;
}

/** Both paths are inside the folder, and the file has not moved yet. Nothing, if nothing refers to it. */
export function followMove({ folder, file }: FolderFile, to: string): FollowedMove | Refusal | undefined {
  return formulaNameOf(file) === undefined ? followTables(folder, file, to) : followFormula(folder, file, to);
}

function followFormula(folder: Folder, file: string, to: string): FollowedMove | Refusal | undefined {
  const { calculator } = folder;
  const [name, newName] = [formulaNameOf(file), formulaNameOf(to)];
  if (name === undefined || newName === undefined || name === newName) return undefined;
  if (definingFile(folder, name)?.file !== file) return undefined;
  // A rename from inside a formula changes the uses first, and the file last.
  if (!calculator.files.some((each) => namesIn(calculator, each).has(name))) return undefined;
  // A box for typing a name forgives spaces around it, but a file would keep them.
  if (newName !== newName.trim()) return { reason: 'A name cannot start or end with a space.' };
  const renamed = renameMention({ folder, file, mention: { start: 0, end: 0, target: name } }, newName);
  return 'reason' in renamed ? renamed : { ...renamed, edit: { ...renamed.edit, renames: [] } };
}

/** `from` is a table's file, or a subfolder with some. */
function followTables(folder: Folder, from: string, to: string): FollowedMove | undefined {
  const { settings } = folder.calculator;
  const edits = [...(settings?.tables ?? [])].flatMap(([name, file]): Edit[] => {
    if (file === undefined || !`${file}/`.startsWith(`${from}/`)) return [];
    const path = typeof settings?.data.tables?.[name] === 'string' ? ['tables', name] : ['tables', name, 'file'];
    return [{ ...locate(settings?.root, path), text: JSON.stringify(to + file.slice(from.length)) }];
  });
  return edits.length > 0 ? { edit: folderEdit(folder, [[SETTINGS_FILE, edits]]) } : undefined;
}
