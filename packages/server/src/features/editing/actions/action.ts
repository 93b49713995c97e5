import { linesOf } from '@formulascript/language/calculator/diagnostics.js';
import type { Refusal } from '@formulascript/language/settings/edit.js';
import type { Edit } from '@formulascript/language/syntax/lines.js';
import type { CodeAction, Command, WorkspaceEdit } from 'vscode-languageserver';
import type { Server } from '../../../feature.js';
import type { Located } from '../../../workspace.js';
import { textEdits } from '../workspace-edits.js';

/** Edits to the file in which an action was asked for. */
export function editOf({ folder, file }: Located, edits: readonly Edit[]): WorkspaceEdit {
  return { changes: { [folder.uriOf(file)]: textEdits(linesOf(folder.calculator, file), edits) } };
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
