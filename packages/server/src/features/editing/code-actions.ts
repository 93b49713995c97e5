import { fixAllIn } from '@formulascript/language/ide';
import { CodeActionKind, CodeActionTriggerKind, type CodeAction } from 'vscode-languageserver';
import type { Feature } from '../../feature.js';
import { fitActions, offerActions } from '../../fit.js';
import type { EditorFile } from '../../workspace.js';
import { editOf } from './actions/action.js';
import { quickFixes } from './actions/quick-fixes.js';
import { refactorings } from './actions/refactorings.js';

const { QuickFix, Refactor, RefactorExtract, RefactorInline, RefactorRewrite, SourceFixAll } = CodeActionKind;
const FIX_ALL = `${SourceFixAll}.formulascript`;

const isWithin = (kind: string, wider: string): boolean => wider === '' || `${kind}.`.startsWith(`${wider}.`);

export const codeActions: Feature = (server) => {
  const { connection, workspace } = server;
  connection.onCodeAction(async ({ textDocument, range, context: { only, triggerKind } }) => {
    const at = await workspace.locate(textDocument.uri);
    if (!at) return [];
    const asked = (kind: string): boolean => only?.some((each) => isWithin(kind, each) || isWithin(each, kind)) ?? true;
    // This comes with every move of the cursor, only to decide on showing a light bulb.
    const inPassing = !only && triggerKind === CodeActionTriggerKind.Automatic;

    const others = [
      ...(asked(Refactor) ? refactorings(server, at, range, inPassing) : []),
      ...(asked(FIX_ALL) && !inPassing ? fixingAll(at) : []),
    ];
    const fixes = asked(QuickFix) ? await quickFixes(server, at, range) : [];
    const wanted = ({ kind = '' }: CodeAction): boolean => only?.some((each) => isWithin(kind, each)) ?? true;
    return fitActions(server, [...fixes, ...others].filter(wanted));
  });
  return offerActions(server, [QuickFix, RefactorExtract, RefactorInline, RefactorRewrite, FIX_ALL]);
};

function fixingAll(at: EditorFile): CodeAction[] {
  const fix = fixAllIn(at);
  return fix ? [{ title: fix.title, kind: FIX_ALL, edit: editOf(at, fix.edits) }] : [];
}
