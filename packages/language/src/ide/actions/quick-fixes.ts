import { linesOf } from '../../calculator/diagnostics.js';
import type { SpanDiagnostic, SpanFix } from '../../diagnostics/diagnostic.js';
import { locate } from '../../files/json.js';
import { fixAll } from '../../formula/fix-all.js';
import { declareTable, type Refusal } from '../../settings/edit.js';
import { SETTINGS_FILE } from '../../settings/schema.js';
import type { Range } from '../../syntax/lines.js';
import { firstErrorOf } from '../../tables/table.js';
import { diagnosticsTouching, toEditorDiagnostic, type EditorDiagnostic } from '../diagnostics.js';
import { differences } from '../differences.js';
import { settingsRefusal, textEdits, type TextEdit } from '../edits.js';
import { withFormula, type FolderFile } from '../folder.js';
import { spanOfRange } from '../ranges.js';
import { isAboutUndeclared } from './declare.js';
import { adviceFixes, findingActions, type AdviceFix, type FindingAction } from './findings.js';
import { ignoring } from './ignore.js';

export interface QuickFix {
  readonly title: string;
  readonly diagnostic: EditorDiagnostic;
  readonly edits: TextEdit[];
  /** The file to edit, where that is not the one that was asked about. */
  readonly file?: string;
  /** It may be applied on one key. */
  readonly isPreferred?: boolean;
}

/** Diagnostics about names that calculator.json lacks. Unless that is refused, `declaringFixes` gives their fixes. */
export interface Undeclared {
  readonly diagnostics: readonly EditorDiagnostic[];
  readonly refusal: Refusal | undefined;
}

/** In the order of a menu. */
export interface QuickFixes {
  readonly fixes: readonly QuickFix[];
  readonly findings: readonly FindingAction[];
  readonly advice: readonly AdviceFix[];
  readonly undeclared: Undeclared | undefined;
  readonly ignores: readonly QuickFix[];
}

/** The answers to a table's first question, on its declaration. An editor may not open the file, or not tell us of it. */
export function tableAnswersIn({ folder, file }: FolderFile, range: Range): Pick<QuickFix, 'title' | 'edits'>[] {
  const { calculator } = folder;
  if (file !== SETTINGS_FILE) return [];
  const lines = linesOf(calculator, file);
  const { start, end } = spanOfRange(lines, range);
  return [...calculator.unreadTables.keys()].flatMap((name) => {
    const [key, value] = (['key', 'value'] as const).map((part) =>
      locate(calculator.settings?.root, ['tables', name], part),
    );
    const table = key && value && key.start <= end && start <= value.end ? calculator.table(name) : undefined;
    const answers = (table && firstErrorOf(table)?.answers) ?? [];
    const text = calculator.textOf(file) ?? '';
    return answers.map(({ title, keys }) => ({ title, edits: textEdits(lines, declareTable(text, name, keys)) }));
  });
}

export function quickFixesIn(at: FolderFile, range: Range): QuickFixes {
  const { folder, file } = at;
  const lines = linesOf(folder.calculator, file);
  const diagnostics = diagnosticsTouching(at, spanOfRange(lines, range));
  const offer = (
    diagnostic: SpanDiagnostic,
    { title, edits, elsewhere }: SpanFix,
    isPreferred?: boolean,
  ): QuickFix => ({
    title,
    diagnostic: toEditorDiagnostic(diagnostic, lines),
    edits: textEdits(elsewhere?.lines ?? lines, edits),
    ...(elsewhere && { file: elsewhere.file }),
    isPreferred,
  });
  const formula = folder.calculator.formulaIn(file);
  const isTable = folder.calculator.tableIn(file) !== undefined;

  // An editor applies a preferred fix on one key, so none is preferred where there is a choice between prices.
  const fixes = diagnostics.flatMap((diagnostic) =>
    diagnostic.fixes.map((fix) => offer(diagnostic, fix, fix.safe || (diagnostic.fixes.length === 1 && !isTable))),
  );
  const ignores = new Map<string, QuickFix>();
  // No comment silences what a check before publishing found.
  const findings = folder.findings.get(file) ?? [];
  for (const diagnostic of diagnostics.filter((each) => !findings.includes(each))) {
    const ignore = formula && ignoring(formula, diagnostic);
    if (ignore) ignores.set(JSON.stringify(ignore), offer(diagnostic, ignore));
  }
  const unknown = diagnostics.filter(isAboutUndeclared).map((each) => toEditorDiagnostic(each, lines));
  return {
    fixes,
    findings: findingActions(at, lines, diagnostics),
    advice: adviceFixes(folder, lines, diagnostics),
    undeclared: unknown.length > 0 ? { diagnostics: unknown, refusal: settingsRefusal(folder) } : undefined,
    ignores: [...ignores.values()],
  };
}

/** Every fix that cannot change a value, as one offer. */
export function fixAllIn(at: FolderFile): Pick<QuickFix, 'title' | 'edits'> | undefined {
  const formula = withFormula(at)?.formula;
  if (!formula) return undefined;
  const edits = textEdits(formula.lines, differences(formula.text, fixAll(formula)));
  return edits.length > 0 ? { title: 'Apply every fix that cannot change a value', edits } : undefined;
}
