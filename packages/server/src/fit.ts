/** Fits answers to the editor. What it has not announced, it cannot do. */
import {
  CompletionItemKind,
  ErrorCodes,
  LSPErrorCodes,
  ResponseError,
  type CodeAction,
  type CodeActionKind,
  type Command,
  type CompletionItem,
  type ServerCapabilities,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import type { Server } from './feature.js';

/** Carries a code action's edit for an editor that knows actions only as commands. */
const APPLY_EDIT = 'formulascript.applyEdit';

/** An editor that lists no kinds knows only those of the protocol's first version. */
const OLDER_KINDS: Readonly<Partial<Record<CompletionItemKind, CompletionItemKind>>> = {
  [CompletionItemKind.Struct]: CompletionItemKind.Class,
  [CompletionItemKind.EnumMember]: CompletionItemKind.Value,
};

export function fitCompletion({ client }: Server, item: CompletionItem): CompletionItem {
  const { completionItem, completionItemKind } = client.capabilities.textDocument?.completion ?? {};
  const { kind, labelDetails } = item;
  return {
    ...item,
    kind: kind && !completionItemKind?.valueSet ? (OLDER_KINDS[kind] ?? kind) : kind,
    labelDetails: completionItem?.labelDetailsSupport ? labelDetails : undefined,
  };
}

export function fitActions({ client }: Server, actions: readonly CodeAction[]): (CodeAction | Command)[] {
  const { codeActionLiteralSupport, isPreferredSupport } = client.capabilities.textDocument?.codeAction ?? {};
  if (codeActionLiteralSupport)
    return actions.map((action) => (isPreferredSupport ? action : { ...action, isPreferred: undefined }));
  return actions.flatMap(({ title, edit, command, disabled }): Command[] => {
    if (disabled) return [];
    if (!edit) return command ? [{ ...command, title }] : [];
    return client.capabilities.workspace?.applyEdit ? [{ title, command: APPLY_EDIT, arguments: [edit] }] : [];
  });
}

/** The capabilities for code actions of some kinds. It also handles the command that `fitActions` may give. */
export function offerActions({ client, connection }: Server, codeActionKinds: CodeActionKind[]): ServerCapabilities {
  const { textDocument, workspace } = client.capabilities;
  if (textDocument?.codeAction?.codeActionLiteralSupport) return { codeActionProvider: { codeActionKinds } };
  if (!workspace?.applyEdit) return { codeActionProvider: true };
  connection.onExecuteCommand(async ({ command, arguments: [edit] = [] }) => {
    if (command !== APPLY_EDIT || typeof edit !== 'object' || edit === null)
      return new ResponseError(ErrorCodes.InvalidParams, `The only command is ${APPLY_EDIT}, which takes an edit.`);
    const { applied, failureReason } = await connection.workspace.applyEdit({ edit: edit as WorkspaceEdit });
    if (applied) return null;
    return new ResponseError(LSPErrorCodes.RequestFailed, failureReason ?? 'The editor did not make the change.');
  });
  return { codeActionProvider: true, executeCommandProvider: { commands: [APPLY_EDIT] } };
}
