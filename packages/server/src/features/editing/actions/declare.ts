import { declaringFixes, type Undeclared } from '@formulascript/language/ide';
import { CodeActionKind, type CodeAction, type Range } from 'vscode-languageserver';
import { toDiagnostics } from '../../../diagnostics.js';
import type { Server } from '../../../feature.js';
import { atOnce } from '../../../jobs/answers.js';
import { SAVE_FILES } from '../../../protocol/editing.js';
import type { EditorFile } from '../../../workspace.js';
import { workspaceEdit } from '../workspace-edits.js';
import { editorCommand, refused } from './action.js';
import { saving } from './saving.js';

/** The fixes that give a sample value to the names in a range that lack one. */
export async function declaring(
  server: Server,
  at: EditorFile,
  range: Range,
  { diagnostics, refusal }: Undeclared,
): Promise<CodeAction[]> {
  const { folder, file } = at;
  const fix = { kind: CodeActionKind.QuickFix, diagnostics: toDiagnostics(server, diagnostics) };
  if (refusal) {
    const title = refusal.reason.slice(0, -1);
    const command = folder.buffer ? editorCommand(server, title, SAVE_FILES, folder.uriOf(file)) : undefined;
    return command ? [{ ...fix, title, command }] : refused(server, { ...fix, title }, refusal);
  }

  const stored = await folder.stored();
  const fixes = atOnce(folder, () => declaringFixes(at, range, stored));
  // The edits must get the version of the text that they were made for, so each is made before its first wait.
  const actions = fixes.map(async ({ title, edit: change, isPreferred }) => {
    if ('reason' in change) return refused(server, { ...fix, title }, change);
    const edit = workspaceEdit(server, folder, change);
    if ('reason' in edit) return refused(server, { ...fix, title }, edit);
    const others = change.files.map((each) => each.file).filter((each) => each !== file);
    return [{ ...fix, title, edit, command: await saving(server, folder, others), isPreferred }];
  });
  return (await Promise.all(actions)).flat();
}
