import { refactoringsIn, type RefactoringKind } from '@formulascript/language/ide';
import { CodeActionKind, type CodeAction, type Range } from 'vscode-languageserver';
import type { Server } from '../../../feature.js';
import { START_RENAME } from '../../../protocol/editing.js';
import type { EditorFile } from '../../../workspace.js';
import { editOf, editorCommand, refused } from './action.js';

const KINDS: Readonly<Record<RefactoringKind, CodeActionKind>> = {
  extract: CodeActionKind.RefactorExtract,
  'extract-all': CodeActionKind.RefactorExtract,
  inline: CodeActionKind.RefactorInline,
  'to-ifs': CodeActionKind.RefactorRewrite,
};

export function refactorings(server: Server, at: EditorFile, range: Range, inPassing: boolean): CodeAction[] {
  return refactoringsIn(at, range, { width: server.settings.formatWidth, inPassing }).flatMap((refactoring) => {
    const action = { title: refactoring.title, kind: KINDS[refactoring.kind] };
    if ('reason' in refactoring) return refused(server, action, refactoring);
    const { edits, newName } = refactoring;
    const command = newName && editorCommand(server, 'Rename', START_RENAME, at.folder.uriOf(at.file), newName);
    return [{ ...action, edit: editOf(at, edits), command }];
  });
}
