import { quickFixesIn, type EditorDiagnostic, type QuickFix } from '@formulascript/language/ide';
import { CodeActionKind, type CodeAction, type Range } from 'vscode-languageserver';
import { toDiagnostics } from '../../../diagnostics.js';
import type { Server } from '../../../feature.js';
import { PREVIEW_INPUTS, SAVE_INPUTS_AS_SCENARIO } from '../../../protocol/publishing.js';
import type { EditorFile } from '../../../workspace.js';
import { editOf, editorCommand } from './action.js';
import { declaring } from './declare.js';

const COMMANDS = { preview: PREVIEW_INPUTS, save: SAVE_INPUTS_AS_SCENARIO } as const;

export async function quickFixes(server: Server, at: EditorFile, range: Range): Promise<CodeAction[]> {
  const { fixes, findings, undeclared, ignores } = quickFixesIn(at, range);
  const about = (title: string, diagnostic: EditorDiagnostic): CodeAction => ({
    title,
    kind: CodeActionKind.QuickFix,
    diagnostics: toDiagnostics(server, [diagnostic]),
  });
  const editing = ({ title, diagnostic, isPreferred, edits }: QuickFix): CodeAction => ({
    ...about(title, diagnostic),
    isPreferred,
    edit: editOf(at, edits),
  });
  return [
    ...fixes.map(editing),
    ...findings.flatMap(({ kind, title, diagnostic, file, inputs }) => {
      const command = editorCommand(server, title, COMMANDS[kind], at.folder.uriOf(file), inputs);
      return command ? [{ ...about(title, diagnostic), command }] : [];
    }),
    ...(undeclared ? await declaring(server, at, range, undeclared) : []),
    ...ignores.map(editing),
  ];
}
