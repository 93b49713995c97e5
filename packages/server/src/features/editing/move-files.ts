import { followMove, type FolderEdit, type Refusal, type TextEdit } from '@formulascript/language/ide';
import {
  MessageType,
  RenameFile,
  ShowMessageNotification,
  type FileRename,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import type { Feature, Server } from '../../feature.js';
import type { EditorFolder } from '../../folder.js';
import { nameInUri, normalUri } from '../../uris.js';
import { pathIn } from '../../workspace.js';

const RENAME_BACK = 'Rename It Back';

/** When the editor renames or moves a formula or a table, whatever refers to it follows. */
export const moveFiles: Feature = (server) => {
  const { connection, workspace, client } = server;
  if (!client.capabilities.workspace?.fileOperations?.willRename) return {};

  connection.workspace.onWillRenameFiles(async ({ files }): Promise<WorkspaceEdit | null> => {
    await workspace.settle();
    const changes: Record<string, TextEdit[]> = {};
    const add = (folder: EditorFolder, edit: FolderEdit): void => {
      for (const { file, edits } of edit.files) (changes[folder.uriOf(file)] ??= []).push(...edits);
    };
    for (const folder of workspace.folders.values()) {
      for (const move of folder.hasSettings ? files : []) {
        const [file, to] = [move.oldUri, move.newUri].map((uri) => pathIn(folder, normalUri(uri)));
        const followed = file && to ? followMove({ folder, file }, to) : undefined;
        if (!followed) continue;
        if ('reason' in followed) {
          refuse(server, move, followed).catch((error) => connection.console.error(String(error)));
          continue;
        }
        add(folder, followed.edit);
        if (followed.warning) warn(server, followed.warning);
      }
    }
    return Object.keys(changes).length > 0 ? { changes } : null;
  });

  // A table may have any ending, and may move with its subfolder.
  return { workspace: { fileOperations: { willRename: { filters: [{ pattern: { glob: '**/*' } }] } } } };
};

function warn({ connection }: Server, message: string): void {
  void connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message });
}

/** The protocol has no way to stop the editor's rename, so the user is offered the way back. */
async function refuse(server: Server, { oldUri, newUri }: FileRename, { reason }: Refusal): Promise<void> {
  const { connection, client } = server;
  const message = `The formulas that use ${nameInUri(oldUri)} were left as they are. ${reason}`;
  const { applyEdit, workspaceEdit } = client.capabilities.workspace ?? {};
  if (!applyEdit || !workspaceEdit?.resourceOperations?.includes('rename')) return warn(server, message);
  if (await connection.window.showWarningMessage(message, { title: RENAME_BACK }))
    await connection.workspace.applyEdit({ documentChanges: [RenameFile.create(newUri, oldUri)] });
}
