import { linesOf } from '../calculator/diagnostics.js';
import type { Refusal } from '../settings/edit.js';
import { SETTINGS_FILE } from '../settings/schema.js';
import type { Edit, Lines, Range } from '../syntax/lines.js';
import type { Folder } from './folder.js';

export interface TextEdit {
  readonly range: Range;
  readonly newText: string;
}

/** A change to several files, as one step. New files are made first, and files are renamed or deleted last. */
export interface FolderEdit {
  readonly files: readonly { readonly file: string; readonly isNew: boolean; readonly edits: TextEdit[] }[];
  readonly renames: readonly (readonly [from: string, to: string])[];
  readonly deletes?: readonly string[];
}

export function textEdits(lines: Lines, edits: readonly Edit[]): TextEdit[] {
  return edits.map((edit) => ({ range: lines.range(edit), newText: edit.text }));
}

export function folderEdit(
  { calculator }: Folder,
  edits: Iterable<readonly [file: string, edits: readonly Edit[]]>,
  renames: FolderEdit['renames'] = [],
): FolderEdit {
  const files = Array.from(edits, ([file, inFile]) => ({
    file,
    isNew: calculator.textOf(file) === undefined,
    edits: textEdits(linesOf(calculator, file), inFile),
  }));
  return { files, renames };
}

/** A change to a folder's calculator.json, such as `(text) => addScenario(text, json)`. It makes the file if need be. */
export function settingsEdit(
  folder: Folder,
  change: (text: string | undefined) => Edit[] | Refusal,
): FolderEdit | Refusal {
  const edits = settingsRefusal(folder) ?? change(folder.calculator.textOf(SETTINGS_FILE));
  return 'reason' in edits ? edits : folderEdit(folder, [[SETTINGS_FILE, edits]]);
}

/** Why a folder's calculator.json can be neither changed nor made. */
export function settingsRefusal({ calculator, buffer }: Folder): Refusal | undefined {
  if (buffer) {
    const extension = calculator.formulaIn(buffer)?.dialect.extension;
    return { reason: `Save this formula as a ${extension} file first, so that ${SETTINGS_FILE} can go beside it.` };
  }
  const reason = calculator.settings && (calculator.whyUnreadable(SETTINGS_FILE) ?? calculator.settings.refusal);
  return reason ? { reason } : undefined;
}
