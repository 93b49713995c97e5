import { linesOf } from '@formulascript/language/calculator/diagnostics.js';
import { fixAll } from '@formulascript/language/formula/fix-all.js';
import { CodeActionKind, CodeActionTriggerKind, type CodeAction } from 'vscode-languageserver';
import type { Feature } from '../../feature.js';
import type { Source } from '../../workspace.js';
import { editOf } from './actions/action.js';
import { quickFixes } from './actions/quick-fixes.js';
import { refactorings } from './actions/refactorings.js';
import { differences } from './differences.js';

const { QuickFix, Refactor, RefactorExtract, RefactorInline, RefactorRewrite, SourceFixAll } = CodeActionKind;
const FIX_ALL = `${SourceFixAll}.formulascript`;
/** A refactoring is checked by parsing its outcome, so in a longer file it waits until the user asks. */
const LONGEST_IN_PASSING = 20_000;

const isWithin = (kind: string, wider: string): boolean => wider === '' || `${kind}.`.startsWith(`${wider}.`);

export const codeActions: Feature = (server) => {
  const { connection, workspace } = server;
  connection.onCodeAction(async ({ textDocument, range, context: { only, triggerKind } }) => {
    const located = await workspace.locate(textDocument.uri);
    if (!located) return [];
    const { calculator } = located.folder;
    const lines = linesOf(calculator, located.file);
    const selection = { start: lines.offset(range.start), end: lines.offset(range.end) };
    const formula = calculator.formulaIn(located.file);
    const source = formula && { ...located, formula };
    const asked = (kind: string): boolean => only?.some((each) => isWithin(kind, each) || isWithin(each, kind)) ?? true;
    // This comes with every move of the cursor, only to decide on showing a light bulb.
    const inPassing = !only && triggerKind === CodeActionTriggerKind.Automatic;
    const worthALook = selection.start < selection.end && (formula?.text.length ?? 0) <= LONGEST_IN_PASSING;

    const others = [
      ...(source && asked(Refactor) && (!inPassing || worthALook) ? refactorings(server, source, selection) : []),
      ...(source && asked(FIX_ALL) && !inPassing ? fixingAll(source) : []),
    ];
    const fixes = asked(QuickFix) ? await quickFixes(server, located, selection) : [];
    return [...fixes, ...others].filter(({ kind = '' }) => only?.some((each) => isWithin(kind, each)) ?? true);
  });
  return {
    codeActionProvider: { codeActionKinds: [QuickFix, RefactorExtract, RefactorInline, RefactorRewrite, FIX_ALL] },
  };
};

function fixingAll(source: Source): CodeAction[] {
  const edits = differences(source.formula.text, fixAll(source.formula));
  if (edits.length === 0) return [];
  return [{ title: 'Apply every fix that cannot change a value', kind: FIX_ALL, edit: editOf(source, edits) }];
}
