/**
 * The entry for work on whole calculators with the full limits, as a command line does it. It is apart from the editor's
 * entry so that neither loads the other's code. Every answer is plain data, but for the pricer of rows.
 */
export type { Severity } from '../../analysis/surroundings.js';
export { formulaNameOf } from '../../calculator/calculator.js';
export type { Diagnostic } from '../../diagnostics/diagnostic.js';
export type { Refusal } from '../../settings/edit.js';
export { SETTINGS_FILE } from '../../settings/schema.js';
export type { Range } from '../../syntax/lines.js';
export { CODES } from '../codes.js';
export { FILE_TYPES, fileTypeNamed, fileTypeOf, type FileType } from '../file-types.js';
export { Folder } from '../folder.js';
export { isForeign } from '../foreign.js';

// Checking, fixing and formatting.
export { adopt, errorBy, errorLines, type Adoption, type Stored } from '../adopt/adopt.js';
export { checkFiles, errorsInFiles, quoteFinding, type QuotedDiagnostic } from './diagnose.js';
export { fixedText, formattedText } from './rewrite.js';

// Evaluating: once, for each scenario, or for each row of a file.
export {
  evaluateAsJson,
  evaluateAsText,
  filesBehind,
  type Evaluated,
  type EvaluationJob,
  type ResultText,
  type TextValues,
} from './evaluate.js';
export type { ExplanationText } from './explanation.js';
export { checkInput, checkScenario, doubtsAbout, isDate, type Given } from './given.js';
export { headerTest, rowPricer, type PricedRow, type RowPricer, type RowsJob } from './rows/pricer.js';
export { ImpactTally, sharedOutputs, type Impact } from './rows/impact.js';
export type { RowJson } from './rows/writers.js';
export type { AnnotatedFormula } from './steps.js';
export { testFolders, type UnmetResult, type TestedFolder, type TestedScenario } from './test.js';

// Searching all inputs.
export type { Review } from '../../verify/diff/review.js';
export type { Doubt } from '../../verify/question.js';
export type { Resumable } from '../../verify/schedule.js';
export type { Finding, Verification } from '../../verify/verify.js';
export { intendedJson } from '../publishing/advice.js';
export { changesInWords, movesOrders } from '../publishing/changes.js';
export { pasteList, type PasteList } from '../publishing/paste.js';
export { reportOf } from '../report/report.js';
export { inputsToReplay } from '../publishing/replay.js';
export { suggestingScenarios } from '../scenarios/suggest.js';
export type { Suggestions } from '../scenarios/suggestions.js';
export type { SearchTime } from './search.js';
export { comparingFolders, verifyingFolder } from './search.js';
