import { excelFormulaIn } from '@formulascript/language/ide';
import { CodeActionKind, type CodeAction, type Range } from 'vscode-languageserver';
import type { Server } from '../../../feature.js';
import { SHOW_REFUSAL } from '../../../protocol/editing.js';
import type { EditorFile } from '../../../workspace.js';
import { editOf, editorCommand, refused } from './action.js';

const CONVERT = 'Convert from Excel';

/** The fix for a formula that starts with `=`, or the reason why there is none. */
export async function converting(server: Server, at: EditorFile, range: Range): Promise<CodeAction[]> {
  const pasted = excelFormulaIn(at, range);
  if (!pasted) return [];
  const kind = CodeActionKind.QuickFix;
  const converted = pasted.refusal ?? (await import('@formulascript/language/import')).convertFormula(pasted.source);
  if (!('reason' in converted))
    return [{ title: CONVERT, kind, isPreferred: true, edit: editOf(at, pasted.editsFor(converted)) }];
  // A menu hides a disabled action while it has others, so where it can, the reason is an entry of its own.
  const title = `Cannot convert from Excel: ${converted.reason}`;
  const command = pasted.refusal ? undefined : editorCommand(server, title, SHOW_REFUSAL, title);
  return command ? [{ title, kind, command }] : refused(server, { title: CONVERT, kind }, converted);
}
