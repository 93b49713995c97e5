import type { Calculator } from '@formulascript/language/calculator/calculator.js';
import { linesOf } from '@formulascript/language/calculator/diagnostics.js';
import type { SpanDiagnostic } from '@formulascript/language/diagnostics/diagnostic.js';
import type { Finding } from '@formulascript/language/verify/verify.js';
import { CodeActionKind, type CodeAction } from 'vscode-languageserver';
import type { Server } from '../../feature.js';
import { toDiagnostics } from '../../problems.js';
import { PREVIEW_INPUTS, SAVE_INPUTS_AS_SCENARIO } from '../../protocol/publishing.js';
import type { Located } from '../../workspace.js';
import { editorCommand } from '../editing/actions/action.js';

type Found = SpanDiagnostic & Partial<Pick<Finding, 'formula' | 'inputs'>>;

const ACTIONS = [
  ['Preview these inputs', PREVIEW_INPUTS],
  ['Save these inputs as a scenario', SAVE_INPUTS_AS_SCENARIO],
] as const;

/** By file, as a folder keeps them. */
export function asProblems(calculator: Calculator, findings: readonly Finding[]): Map<string, Found[]> {
  const byFile = new Map<string, Found[]>();
  for (const { file, range, code, severity, message, formula, inputs } of findings) {
    const lines = linesOf(calculator, file);
    const span = { start: lines.offset(range.start), end: lines.offset(range.end) };
    byFile.set(file, [...(byFile.get(file) ?? []), { ...span, code, severity, message, fixes: [], formula, inputs }]);
  }
  return byFile;
}

/** What can be done with the inputs of those problems that a check found. */
export function findingActions(server: Server, located: Located, problems: readonly Found[]): CodeAction[] {
  const { folder, file } = located;
  const findings = problems.filter(({ inputs = {} }) => Object.keys(inputs).length > 0);
  return findings.flatMap((finding) => {
    // The preview then shows the result that goes wrong, which may not be this file's.
    const uri = folder.uriOf(folder.calculator.formulaFiles.get(finding.formula ?? '') ?? file);
    return ACTIONS.flatMap(([words, name]) => {
      const title = findings.length > 1 ? `${words} (${finding.code} in ${finding.formula})` : words;
      const command = editorCommand(server, title, name, uri, finding.inputs);
      const diagnostics = toDiagnostics(server, located, [finding]);
      return command ? [{ title, kind: CodeActionKind.QuickFix, diagnostics, command }] : [];
    });
  });
}
