import type { FolderEdit, Refusal } from '@formulascript/language/ide';
import { CreateFile, DeleteFile, RenameFile, TextDocumentEdit, type WorkspaceEdit } from 'vscode-languageserver';
import type { Server } from '../../feature.js';
import type { EditorFolder } from '../../folder.js';
import { uriIn } from '../../uris.js';

/** A change to a folder's files as one step that can be undone, if the editor can make it. */
export function workspaceEdit(
  { client }: Server,
  folder: EditorFolder,
  { files, renames, deletes = [] }: FolderEdit,
): WorkspaceEdit | Refusal {
  const { documentChanges, resourceOperations = [] } = client.capabilities.workspace?.workspaceEdit ?? {};
  const changed = files.map((each) => ({ ...each, uri: folder.uriOf(each.file) }));
  const missing = changed.filter(({ isNew }) => isNew);
  if (missing[0] && !resourceOperations.includes('create'))
    return { reason: `This editor cannot make files for you. Make an empty ${missing[0].file}, and try again.` };
  if (renames[0] && !resourceOperations.includes('rename'))
    return { reason: `This editor cannot rename files for you, and ${renames[0][0]} would need a new name.` };
  if (deletes[0] && !resourceOperations.includes('delete'))
    return { reason: `This editor cannot delete files for you, and ${deletes[0]} would have to go.` };
  if (!documentChanges && missing.length + renames.length + deletes.length === 0)
    return { changes: Object.fromEntries(changed.map(({ uri, edits }) => [uri, edits])) };
  return {
    documentChanges: [
      ...missing.map(({ uri }) => CreateFile.create(uri)),
      ...changed.map(({ file, uri, edits }) =>
        TextDocumentEdit.create({ uri, version: folder.open.get(file)?.version ?? null }, edits),
      ),
      ...renames.map(([from, to]) => RenameFile.create(folder.uriOf(from), uriIn(folder.uri, to))),
      ...deletes.map((file) => DeleteFile.create(folder.uriOf(file))),
    ],
  };
}
