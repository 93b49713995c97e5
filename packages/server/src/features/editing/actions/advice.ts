import { SETTINGS_FILE, type AdviceFix } from '@formulascript/language/ide';
import { CodeActionKind, type CodeAction } from 'vscode-languageserver';
import { toDiagnostics } from '../../../diagnostics.js';
import type { Server } from '../../../feature.js';
import type { EditorFolder } from '../../../folder.js';
import { workspaceEdit } from '../workspace-edits.js';
import { refused } from './action.js';
import { saving } from './saving.js';

/** The answers to advice. They save calculator.json, unless that would also save edits of the user's own. */
export async function answering(
  server: Server,
  folder: EditorFolder,
  fixes: readonly AdviceFix[],
): Promise<CodeAction[]> {
  // The edits must get the version of the text that they were made for, so this comes before any wait.
  const actions = fixes.flatMap(({ title, diagnostic, edit: change }): CodeAction[] => {
    const fix = { title, kind: CodeActionKind.QuickFix, diagnostics: toDiagnostics(server, [diagnostic]) };
    const edit = 'reason' in change ? change : workspaceEdit(server, folder, change);
    return 'reason' in edit ? refused(server, fix, edit) : [{ ...fix, edit }];
  });
  if (actions.length === 0) return actions;
  const command = await saving(server, folder, [SETTINGS_FILE]);
  return actions.map((action) => (action.edit ? { ...action, command } : action));
}
