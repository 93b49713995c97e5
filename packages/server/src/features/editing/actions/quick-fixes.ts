import { quickFixesIn, tableAnswersIn, type EditorDiagnostic, type QuickFix } from '@formulascript/language/ide';
import { CodeActionKind, type CodeAction, type Range } from 'vscode-languageserver';
import { toDiagnostics } from '../../../diagnostics.js';
import type { Server } from '../../../feature.js';
import { isSameText } from '../../../folder.js';
import { atOnce } from '../../../jobs/answers.js';
import { PREVIEW_INPUTS, SAVE_INPUTS_AS_SCENARIO } from '../../../protocol/publishing.js';
import type { EditorFile } from '../../../workspace.js';
import { editOf, editorCommand } from './action.js';
import { answering } from './advice.js';
import { converting } from './convert.js';
import { declaring } from './declare.js';
import { saving } from './saving.js';

const COMMANDS = { preview: PREVIEW_INPUTS, save: SAVE_INPUTS_AS_SCENARIO } as const;

export async function quickFixes(server: Server, at: EditorFile, range: Range): Promise<CodeAction[]> {
  const { fixes, findings, advice, undeclared, ignores } = atOnce(at.folder, () => quickFixesIn(at, range));
  const about = (title: string, diagnostic: EditorDiagnostic): CodeAction => ({
    title,
    kind: CodeActionKind.QuickFix,
    diagnostics: toDiagnostics(server, [diagnostic]),
  });
  const { folder } = at;
  const editing = async ({ title, diagnostic, isPreferred, edits, file = at.file }: QuickFix): Promise<CodeAction> => ({
    ...about(title, diagnostic),
    isPreferred,
    edit: editOf({ folder, file }, edits),
    command: file === at.file ? undefined : await saving(server, folder, [file]),
  });
  // An editor that shows a table in the wrong encoding would destroy its letters in saving it.
  const isShownRightly = isSameText(folder.open.get(at.file)?.getText(), folder.textOf(at.file));
  // Each part makes its edits now, for the text as it is, and only then waits for the disk.
  const conversion = converting(server, at, range);
  const parts = [
    conversion,
    ...fixes.filter(({ file }) => file !== undefined || isShownRightly).map(editing),
    ...tableAnswersIn(at, range).map(({ title, edits }) => ({
      title,
      kind: CodeActionKind.QuickFix,
      edit: editOf(at, edits),
    })),
    ...findings.flatMap(({ kind, title, diagnostic, file, inputs }) => {
      const command = editorCommand(server, title, COMMANDS[kind], at.folder.uriOf(file), inputs);
      return command ? [{ ...about(title, diagnostic), command }] : [];
    }),
    answering(server, folder, advice),
    undeclared ? declaring(server, at, range, undeclared) : [],
    ...ignores.map(editing),
  ];
  const actions: CodeAction[] = (await Promise.all(parts.map((part) => Promise.resolve(part)))).flat();
  // Merely removing the = would keep Excel's words and lose their meaning, so that is not done on one key.
  const [own] = await conversion;
  if (!own || own.disabled) return actions;
  // An editor lists the actions that answer a diagnostic before all others.
  const diagnostics = actions.find((each) => each.diagnostics?.length)?.diagnostics;
  return actions.map((each) => (each === own ? { ...each, diagnostics } : { ...each, isPreferred: false }));
}
