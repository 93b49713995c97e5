import { showFindings, snapshotOf, type CheckResult } from '@formulascript/language/ide';
import type { CancellationToken, WorkDoneProgressReporter } from 'vscode-languageserver';
import type { Feature } from '../../feature.js';
import type { EditorFolder } from '../../folder.js';
import { controlFor } from '../../jobs/cancellation.js';
import { CHECK_BEFORE_PUBLISHING, type CheckParams, type CheckSummary } from '../../protocol/publishing.js';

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

export const checkBeforePublishing: Feature = ({ connection, workspace, jobs }) => {
  const running = new Set<{ folder: EditorFolder; version: number; control: AbortController }>();
  workspace.onChange(() => {
    for (const { folder, version, control } of running) if (folder.version !== version) control.abort();
  });

  async function check(
    { uri, seconds }: CheckParams,
    token: CancellationToken,
    progress: WorkDoneProgressReporter,
  ): Promise<CheckSummary | null> {
    const at = await workspace.locate(uri);
    if (!at) return null;
    const { folder, file } = at;
    const entry = { folder, version: folder.version, control: controlFor(token) };
    running.add(entry);
    const done = await jobs.checks
      .run(
        () => snapshotOf(folder),
        { kind: 'check', file, seconds },
        {
          signal: entry.control.signal,
          report: ({ percentage, message }) => progress.report(Math.floor(percentage), message),
        },
      )
      .finally(() => running.delete(entry));
    await workspace.settle();
    if (token.isCancellationRequested) return null;
    return done && folder.version === entry.version ? conclude(folder, done.result) : overtaken(folder.uri);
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
