import { linesOf } from '@formulascript/language/calculator/diagnostics.js';
import type { Refusal } from '@formulascript/language/settings/edit.js';
import { SETTINGS_FILE } from '@formulascript/language/settings/schema.js';
import type { Edit, Lines } from '@formulascript/language/syntax/lines.js';
import { CreateFile, RenameFile, TextDocumentEdit, type TextEdit, type WorkspaceEdit } from 'vscode-languageserver';
import type { Server } from '../../feature.js';
import type { Folder } from '../../folder.js';
import { uriIn } from '../../uris.js';

export function textEdits(lines: Lines, edits: readonly Edit[]): TextEdit[] {
  return edits.map((edit) => ({ range: lines.range(edit), newText: edit.text }));
}

/** Edits to a folder's files as one step that can be undone. Missing files are made first, and files are renamed last. */
export function workspaceEdit(
  { client }: Server,
  folder: Folder,
  edits: Iterable<readonly [file: string, edits: readonly Edit[]]>,
  renames: readonly (readonly [from: string, to: string])[] = [],
): WorkspaceEdit | Refusal {
  const { documentChanges, resourceOperations = [] } = client.capabilities.workspace?.workspaceEdit ?? {};
  const changed = Array.from(edits, ([file, inFile]) => ({
    file,
    uri: folder.uriOf(file),
    edits: textEdits(linesOf(folder.calculator, file), inFile),
  }));
  const missing = changed.filter(({ file }) => folder.calculator.textOf(file) === undefined);
  if (missing[0] && !resourceOperations.includes('create'))
    return { reason: `This editor cannot make files for you. Make an empty ${missing[0].file}, and try again.` };
  if (renames[0] && !resourceOperations.includes('rename'))
    return { reason: `This editor cannot rename files for you, and ${renames[0][0]} would need a new name.` };
  if (!documentChanges && missing.length + renames.length === 0)
    return { changes: Object.fromEntries(changed.map(({ uri, edits }) => [uri, edits])) };
  return {
    documentChanges: [
      ...missing.map(({ uri }) => CreateFile.create(uri)),
      ...changed.map(({ file, uri, edits }) =>
        TextDocumentEdit.create({ uri, version: folder.open.get(file)?.version ?? null }, edits),
      ),
      ...renames.map(([from, to]) => RenameFile.create(folder.uriOf(from), uriIn(folder.uri, to))),
    ],
  };
}

/** A change to a folder's calculator.json, such as `(text) => addScenario(text, json)`. It makes the file if need be. */
export function settingsEdit(
  server: Server,
  folder: Folder,
  change: (text: string | undefined) => Edit[] | Refusal,
): WorkspaceEdit | Refusal {
  const edits = settingsRefusal(folder) ?? change(folder.calculator.textOf(SETTINGS_FILE));
  return 'reason' in edits ? edits : workspaceEdit(server, folder, [[SETTINGS_FILE, edits]]);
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
