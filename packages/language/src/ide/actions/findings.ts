/** What the light bulb offers on a finding or a piece of advice. */
import type { Refusal } from '../../settings/edit.js';
import type { Lines } from '../../syntax/lines.js';
import { printable } from '../../values/display.js';
import { toEditorDiagnostic, type EditorDiagnostic } from '../diagnostics.js';
import { settingsEdit, type FolderEdit } from '../edits.js';
import type { Folder, FolderFile } from '../folder.js';
import type { InputTexts } from '../preview/view.js';
import { addIntended, addPromise, canBePromised } from '../publishing/advice.js';
import type { SpanFinding } from '../publishing/standing.js';

/** Something to do with the inputs that a check before publishing found. */
export interface FindingAction {
  readonly kind: 'preview' | 'save';
  readonly title: string;
  readonly diagnostic: EditorDiagnostic;
  /** That of the result that goes wrong, which may not be the one with the finding. */
  readonly file: string;
  readonly inputs: InputTexts;
}

/** An answer to a piece of advice, which changes calculator.json. */
export interface AdviceFix {
  readonly title: string;
  readonly diagnostic: EditorDiagnostic;
  readonly edit: FolderEdit | Refusal;
}

const FINDING_ACTIONS = [
  ['preview', 'Preview these inputs'],
  ['save', 'Save these inputs as a scenario'],
] as const;

const ANSWERS = [
  [addPromise, 'Make this a promise'],
  [addIntended, 'This is intended'],
] as const;

const withInputs = (diagnostics: readonly SpanFinding[]): SpanFinding[] =>
  diagnostics.filter(({ inputs = {}, advice }) => advice ?? Object.keys(inputs).length > 0);

/** Where several are at one place, a title says which one it is for. */
function titleOf(words: string, { code, formula, input }: SpanFinding, all: readonly SpanFinding[]): string {
  return all.length > 1 ? printable(`${words} (${code} in ${formula}${input ? `, for ${input}` : ''})`) : words;
}

export function findingActions(
  { folder, file }: FolderFile,
  lines: Lines,
  diagnostics: readonly SpanFinding[],
): FindingAction[] {
  const findings = withInputs(diagnostics);
  return findings.flatMap((finding) =>
    FINDING_ACTIONS.map(([kind, words]) => ({
      kind,
      title: titleOf(words, finding, findings),
      diagnostic: toEditorDiagnostic(finding, lines),
      file: folder.calculator.formulaFiles.get(finding.formula ?? '') ?? file,
      inputs: finding.inputs ?? {},
    })),
  );
}

/** A lone formula gets none: under a calculator.json that holds only the answer, all its inputs would be unknown. */
export function adviceFixes(folder: Folder, lines: Lines, diagnostics: readonly SpanFinding[]): AdviceFix[] {
  const findings = folder.hasSettings ? withInputs(diagnostics) : [];
  return findings.flatMap((finding) => {
    const { advice } = finding;
    if (!advice) return [];
    return ANSWERS.filter(([add]) => add !== addPromise || canBePromised(advice)).map(([add, words]) => ({
      title: titleOf(words, finding, findings),
      diagnostic: toEditorDiagnostic(finding, lines),
      edit: settingsEdit(folder, (text) => add(text, advice)),
    }));
  });
}
