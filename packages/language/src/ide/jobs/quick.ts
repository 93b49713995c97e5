/** The jobs that show values. They are mostly quick, so a host tries each itself before it asks a thread. */
import type { Position, Range } from '../../syntax/lines.js';
import type { StoredFiles } from '../actions/declare.js';
import { diagnosticsFor } from '../diagnostics.js';
import type { Folder, FolderFile } from '../folder.js';
import { previewResults, previewSteps } from '../preview/parts.js';
import { newScenario } from '../preview/scenario.js';
import type { InputTexts } from '../preview/view.js';
import { hintsIn } from '../reading/hints.js';
import { hoverAt } from '../reading/hover.js';
import { untakenBranchesIn } from '../reading/untaken-branches.js';
import { outlineOf } from '../structure/outline.js';
import { diagnosticsVersion, folderVersion } from '../versions.js';
import type { Job, ResultOf } from './jobs.js';

export const QUICK_JOBS = {
  diagnostics: diagnosticsFor,
  hints: (at: FolderFile, job: { readonly range: Range; readonly values: boolean }) => hintsIn(at, job.range, job),
  hover: (at: FolderFile, job: { readonly position: Position }) => hoverAt(at, job.position),
  outline: outlineOf,
  untaken: untakenBranchesIn,
  results: previewResults,
  steps: previewSteps,
  newScenario: (at: FolderFile, job: { readonly inputs?: InputTexts; readonly stored?: StoredFiles }) =>
    at.folder.fastPath.unlessHeavy(() => newScenario(at, job.inputs, job.stored)),
};

export type QuickKind = keyof typeof QUICK_JOBS;

export function answerTo<Kind extends QuickKind>(folder: Folder, job: Job<Kind>): ResultOf<Kind> {
  const work = QUICK_JOBS[job.kind] as (at: FolderFile, job: unknown) => ResultOf<Kind>;
  return work({ folder, file: job.file }, job);
}

/** While this stays the same, so does the answer to a job. */
export function basisOf(folder: Folder, { kind, file }: Job): string {
  return kind === 'results' || kind === 'newScenario' ? folderVersion(folder) : diagnosticsVersion({ folder, file });
}
