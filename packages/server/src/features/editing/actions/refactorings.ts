import { refactoringsAt } from '@formulascript/language/refactor/index.js';
import type { RefactoringKind } from '@formulascript/language/refactor/refactoring.js';
import { applyEdits, Lines } from '@formulascript/language/syntax/lines.js';
import type { Span } from '@formulascript/language/syntax/tree.js';
import { CodeActionKind, type CodeAction } from 'vscode-languageserver';
import type { Server } from '../../../feature.js';
import { START_RENAME } from '../../../protocol/editing.js';
import type { Source } from '../../../workspace.js';
import { editOf, editorCommand, refused } from './action.js';

const KINDS: Readonly<Record<RefactoringKind, CodeActionKind>> = {
  extract: CodeActionKind.RefactorExtract,
  'extract-all': CodeActionKind.RefactorExtract,
  inline: CodeActionKind.RefactorInline,
  'to-ifs': CodeActionKind.RefactorRewrite,
};

export function refactorings(server: Server, source: Source, selection: Span): CodeAction[] {
  const { folder, file, formula } = source;
  return refactoringsAt(formula, selection, { width: server.settings.formatWidth }).flatMap((refactoring) => {
    const action = { title: refactoring.title, kind: KINDS[refactoring.kind] };
    if ('reason' in refactoring) return refused(server, action, refactoring);
    const { edits, newName } = refactoring;
    const position = newName && new Lines(applyEdits(formula.text, edits)).position(newName.start);
    const command = position && editorCommand(server, 'Rename', START_RENAME, folder.uriOf(file), position);
    return [{ ...action, edit: editOf(source, edits), command }];
  });
}
