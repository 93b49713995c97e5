import { checkingBeforePublishing, showFindings, type CheckResult } from '@formulascript/language/ide';
import type { CancellationToken, WorkDoneProgressReporter } from 'vscode-languageserver';
import type { Feature } from '../../feature.js';
import type { EditorFolder } from '../../folder.js';
import { CHECK_BEFORE_PUBLISHING, type CheckParams, type CheckSummary } from '../../protocol/publishing.js';
import { breather, clock } from './slices.js';

const REPORT_EVERY_MS = 100;
const OVERTAKEN = 'The files changed during the check, so it was stopped.';

function overtaken(folder: string): CheckSummary {
  return {
    outcome: 'changed',
    headline: OVERTAKEN,
    report: OVERTAKEN,
    folder,
    problems: 0,
    found: 0,
    failedScenarios: 0,
  };
}

export const checkBeforePublishing: Feature = ({ connection, workspace }) => {
  async function check(
    { uri, seconds }: CheckParams,
    token: CancellationToken,
    progress: WorkDoneProgressReporter,
  ): Promise<CheckSummary | null> {
    const at = await workspace.locate(uri);
    if (!at) return null;
    const { folder } = at;
    const { version } = folder;
    const work = checkingBeforePublishing(at, { seconds }, clock);
    const breathe = breather();
    let reported = -Infinity;
    for (;;) {
      const step = work.next();
      await (step.done ? workspace.settle() : breathe());
      if (token.isCancellationRequested) return null;
      if (folder.version !== version) return overtaken(folder.uri);
      if (step.done) return conclude(folder, step.value);
      if (clock() - reported < REPORT_EVERY_MS) continue;
      reported = clock();
      progress.report(Math.floor(step.value.percentage), step.value.message);
    }
  }

  async function conclude(folder: EditorFolder, result: CheckResult): Promise<CheckSummary> {
    showFindings(folder, result);
    workspace.touch(folder);
    await workspace.settle();
    const { outcome, headline, report, diagnostics, found, failedScenarios } = result.summary;
    return { outcome, headline, report, folder: folder.uri, problems: diagnostics, found, failedScenarios };
  }

  connection.onRequest(CHECK_BEFORE_PUBLISHING, (params: CheckParams, token) => {
    const progress = connection.window.attachWorkDoneProgress(params.workDoneToken);
    progress.begin('Check Before Publishing', 0);
    return check(params, token, progress).finally(() => progress.done());
  });
  return {};
};
