/** All the work that can be long, by name, so that a host can send it to another thread. */
import type { Progress as SearchProgress } from '../../verify/schedule.js';
import { addFormulas, type AddingJob } from '../adopt/add-formulas.js';
import type { Folder, FolderFile } from '../folder.js';
import { formEdit, type FormJob } from '../form-editing/change.js';
import { previewCurve, type PreviewJob } from '../preview/parts.js';
import { checkingBeforePublishing, type CheckJob, type CheckProgress } from '../publishing/check.js';
import { publishingPlan } from '../publishing/plan.js';
import { reportOf, type ReportJob } from '../report/report.js';
import type { ScenarioResult } from '../scenarios/result.js';
import { runningScenarios, type ScenarioJob } from '../scenarios/run.js';
import { suggestingScenarios } from '../scenarios/suggest.js';
import { QUICK_JOBS } from './quick.js';

interface Host<Progress> {
  /** In milliseconds. */
  readonly clock: () => number;
  readonly report: (progress: Progress) => void;
}

const REPORT_EVERY_MS = 100;

const JOBS = {
  ...QUICK_JOBS,
  curve: (at: FolderFile, job: PreviewJob, { clock }: Host<never>) => previewCurve(at, job, clock),
  formEdit: ({ folder }: FolderFile, job: FormJob) => formEdit(folder, job),
  addFormulas: ({ folder }: FolderFile, job: AddingJob) => addFormulas(folder, job),
  suggestions: (
    { folder }: FolderFile,
    { seconds }: { readonly seconds?: number },
    { clock, report }: Host<SearchProgress>,
  ) => reporting(suggestingScenarios(folder, { seconds, clock }), nowAndThen(clock, report)),
  scenarios: ({ folder }: FolderFile, job: ScenarioJob, { clock, report }: Host<ScenarioResult>) =>
    reporting(runningScenarios(folder, job, clock), report),
  plan: (at: FolderFile, job: CheckJob, { clock }: Host<never>) => publishingPlan(at, job, clock),
  report: ({ folder }: FolderFile, job: ReportJob, { clock }: Host<never>) => reportOf(folder, job, clock),
  check: (at: FolderFile, job: CheckJob, { clock, report }: Host<CheckProgress>) =>
    reporting(checkingBeforePublishing(at, job, clock), nowAndThen(clock, report)),
};

export type JobKind = keyof typeof JOBS;
type Work<Kind extends JobKind> = (typeof JOBS)[Kind];
type Details<Kind extends JobKind> =
  Work<Kind> extends (at: never, job: infer Given, host: never) => unknown ? Given : never;

/** Its `file` is one of the folder that it is done in. */
export type Job<Kind extends JobKind = JobKind> = Kind extends JobKind
  ? { readonly kind: Kind; readonly file: string } & Details<Kind>
  : never;
export type ResultOf<Kind extends JobKind> = ReturnType<Work<Kind>>;
export type ProgressOf<Kind extends JobKind> =
  Work<Kind> extends (at: never, job: never, host: Host<infer Progress>) => unknown ? Progress : never;

export function doJob<Kind extends JobKind>(
  folder: Folder,
  job: Job<Kind>,
  clock: () => number = Date.now,
  report: (progress: ProgressOf<Kind>) => void = () => undefined,
): ResultOf<Kind> {
  const work = JOBS[job.kind] as (at: FolderFile, job: unknown, host: Host<never>) => ResultOf<Kind>;
  return work({ folder, file: job.file }, job, { clock, report });
}

function nowAndThen<Progress>(clock: () => number, report: (progress: Progress) => void): typeof report {
  let last = -Infinity;
  return (progress) => {
    if (clock() - last < REPORT_EVERY_MS) return;
    last = clock();
    report(progress);
  };
}

function reporting<Progress, Result>(work: Iterator<Progress, Result>, report: (progress: Progress) => void): Result {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
    report(step.value);
  }
}
