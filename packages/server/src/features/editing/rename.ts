import { linesOf } from '@formulascript/language/calculator/diagnostics.js';
import type { Refusal } from '@formulascript/language/settings/edit.js';
import { LSPErrorCodes, MessageType, ResponseError, ShowMessageNotification } from 'vscode-languageserver';
import type { Feature } from '../../feature.js';
import { rename as plan, subjectAt } from './names/renaming.js';
import { cursorAt, filesSeeing, type Cursor } from './names/search.js';
import { workspaceEdit } from './workspace-edits.js';

/** An editor shows the reason beside the name. */
const refuse = ({ reason }: Refusal): ResponseError => new ResponseError(LSPErrorCodes.RequestFailed, reason);

export const rename: Feature = (server) => {
  const { connection, workspace, client } = server;

  connection.onPrepareRename(async (params) => {
    const cursor = await cursorAt(workspace, params);
    if (!cursor) return null;
    const subject = subjectAt(cursor);
    if ('reason' in subject) return refuse(subject);
    return { range: linesOf(cursor.folder.calculator, cursor.file).range(subject.span), placeholder: subject.name };
  });

  connection.onRenameRequest(async (params) => {
    const cursor = await cursorAt(workspace, params);
    if (!cursor) return null;
    const renaming = plan(cursor, params.newName);
    const edit =
      'reason' in renaming ? renaming : workspaceEdit(server, cursor.folder, renaming.edits, renaming.renames);
    if ('reason' in edit) return refuse(edit);
    const message = warningOfComputedNames(cursor);
    if (message) void connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message });
    return edit;
  });

  return {
    renameProvider: client.capabilities.textDocument?.rename?.prepareSupport ? { prepareProvider: true } : true,
  };
};

/** No rename can follow `REFERENCE("Q" & letter)`. */
function warningOfComputedNames(cursor: Cursor): string | undefined {
  const { target } = cursor.mention;
  if (typeof target !== 'string') return undefined;
  const file = filesSeeing(cursor, target).find(
    (each) => cursor.folder.calculator.formulaIn(each)?.analysis.readsAnyName,
  );
  return file && `${file} puts a name together from text. Check that it does not ask for the old name.`;
}
