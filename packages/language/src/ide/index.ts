/**
 * The entry for editors and pages. A host keeps a `Folder` up to date, and asks about its files by line and character.
 * Every answer is plain data. So is a job, which is long work for a host to hand to another thread.
 * What only such a thread runs is in the entry `jobs`, and nothing here may import it: an editor waits for this to load.
 */
export { formulaNameOf } from '../calculator/calculator.js';
export type { RefactoringKind } from '../refactor/refactoring.js';
export type { Refusal } from '../settings/edit.js';
export { SETTINGS_FILE } from '../settings/schema.js';
export type { Position, Range } from '../syntax/lines.js';
export type { FolderEdit, TextEdit } from './edits.js';
export { FILE_TYPES, fileTypeNamed, fileTypeOf } from './file-types.js';
export { Folder, type FolderFile } from './folder.js';
export { memoryOf, recall, resembles, type FolderMemory } from './memory.js';
export type { FileRange } from './ranges.js';
export { diagnosticsVersion, fingerprintOfFiles, namesVersion, settingsVersion } from './versions.js';

// Keeping long work away from typing.
export { Allowance, type QuickAnswer } from './jobs/fast-path.js';
export type { Job, JobKind, ProgressOf, ResultOf } from './jobs/jobs.js';
export { answerTo, basisOf, type QuickKind } from './jobs/quick.js';
export { Mirror, snapshotOf, type Snapshot } from './jobs/snapshot.js';

// Reading and typing a formula.
export type { CompletionKind } from './completion/candidate.js';
export { completionsAt, type Completion } from './completion/completion.js';
export { diagnosticsFor, filesToCheck, type EditorDiagnostic } from './diagnostics.js';
export type { Block } from './reading/blocks.js';
export { hintsIn } from './reading/hints.js';
export { hoverAt } from './reading/hover.js';
export { signatureAt } from './reading/signature-help.js';
export { untakenBranchesIn } from './reading/untaken-branches.js';

// Finding one's way.
export { definitionAt, highlightsAt, referencesAt } from './names/navigation.js';
export { foldsIn } from './structure/folding.js';
export { outlineOf, type SymbolKind } from './structure/outline.js';
export { selectionsAt } from './structure/selections.js';
export { semanticTokensIn, type SemanticKind } from './structure/semantic-tokens.js';
export { findSymbols } from './structure/symbols.js';

// Changing files.
export { declaringFixes, type StoredFiles } from './actions/declare.js';
export type { AdviceFix } from './actions/findings.js';
export { formattingEdits } from './actions/formatting.js';
export { fixAllIn, quickFixesIn, tableAnswersIn, type QuickFix, type Undeclared } from './actions/quick-fixes.js';
export { refactoringsIn } from './actions/refactorings.js';
export { followMove } from './names/moving.js';
export { prepareRename, renameAt } from './names/renaming.js';

// Bringing formulas in.
export { excelFormulaIn, type ExcelFormula } from './adopt/excel-formula.js';
export { isForeign } from './foreign.js';
export type { DialectQuestion } from './adopt/import-formulas.js';
export type { NewCalculator } from './adopt/new-calculator.js';

// Scenarios, and publishing.
export type { CheckJob, CheckResult } from './publishing/check.js';
export { showFindings } from './publishing/show-findings.js';
export type { PublishingPlan } from './publishing/plan.js';
export type { Summary } from './publishing/summary.js';
export { textForPublishing, type PublishingText } from './publishing/text.js';
export {
  chooseScenario,
  dropChanges,
  dropUnfitChanges,
  scenarioOptionsOf,
  type ScenarioOptions,
} from './scenarios/choice.js';
export { listScenarios, type ScenarioList } from './scenarios/list.js';
export type { ScenarioFailure, ScenarioResult } from './scenarios/result.js';
export type { CoveredFormula, ScenarioJob } from './scenarios/run.js';

// The preview. What it shows is in the entry `view`.
export { tableFileOf } from './form-editing/table-file.js';
export { formEditorOf } from './form-editing/editor.js';
export { asFolderEdit, EditHistory, type FormEdit } from './form-editing/history.js';
export { standingSuggestions, suggestionEdit, type Suggestions } from './scenarios/suggestions.js';
export { Preview } from './preview/preview.js';
export { newScenario } from './preview/scenario.js';
export { ReportForm } from './report/form.js';
export { changesOnly } from './preview/sender.js';
