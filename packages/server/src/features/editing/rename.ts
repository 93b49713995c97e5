import { prepareRename, renameAt, type Refusal } from '@formulascript/language/ide';
import { LSPErrorCodes, MessageType, ResponseError, ShowMessageNotification } from 'vscode-languageserver';
import type { Feature } from '../../feature.js';
import { workspaceEdit } from './workspace-edits.js';

/** An editor shows the reason beside the name. */
const refuse = ({ reason }: Refusal): ResponseError => new ResponseError(LSPErrorCodes.RequestFailed, reason);

export const rename: Feature = (server) => {
  const { connection, workspace, client } = server;

  connection.onPrepareRename(async ({ textDocument, position }) => {
    const at = await workspace.locate(textDocument.uri);
    const found = at && prepareRename(at, position);
    if (!found) return null;
    return 'reason' in found ? refuse(found) : { range: found.range, placeholder: found.name };
  });

  connection.onRenameRequest(async ({ textDocument, position, newName }) => {
    const at = await workspace.locate(textDocument.uri);
    const renaming = at && renameAt(at, position, newName);
    if (!renaming) return null;
    if ('reason' in renaming) return refuse(renaming);
    const edit = workspaceEdit(server, at.folder, renaming.edit);
    if ('reason' in edit) return refuse(edit);
    const message = renaming.warning;
    if (message) void connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message });
    return edit;
  });

  return {
    renameProvider: client.capabilities.textDocument?.rename?.prepareSupport ? { prepareProvider: true } : true,
  };
};
