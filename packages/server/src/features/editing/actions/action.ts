import type { Refusal, TextEdit } from '@formulascript/language/ide';
import type { CodeAction, Command, WorkspaceEdit } from 'vscode-languageserver';
import type { Server } from '../../../feature.js';
import type { EditorFile } from '../../../workspace.js';

/** Edits to the file in which an action was asked for. */
export function editOf({ folder, file }: EditorFile, edits: TextEdit[]): WorkspaceEdit {
  return { changes: { [folder.uriOf(file)]: edits } };
}

/** An action that cannot be taken, for the editors that can show why. */
export function refused({ client }: Server, action: CodeAction, { reason }: Refusal): CodeAction[] {
  return client.capabilities.textDocument?.codeAction?.disabledSupport ? [{ ...action, disabled: { reason } }] : [];
}

/** A command of the editor's own, if it has that one. */
export function editorCommand(
  { client }: Server,
  title: string,
  command: string,
  ...args: unknown[]
): Command | undefined {
  const known: unknown = client.initializationOptions?.commands;
  return Array.isArray(known) && known.includes(command) ? { title, command, arguments: args } : undefined;
}
