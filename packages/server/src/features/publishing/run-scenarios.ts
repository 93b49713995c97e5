import { SETTINGS_FILE, snapshotOf, type ScenarioResult } from '@formulascript/language/ide';
import { ProgressType, type CancellationToken } from 'vscode-languageserver';
import type { Feature } from '../../feature.js';
import { controlFor } from '../../jobs/cancellation.js';
import { RUN_SCENARIOS, type RunScenariosParams, type ScenarioCoverage } from '../../protocol/testing.js';
import { asFolder } from '../../uris.js';

const RESULT = new ProgressType<ScenarioResult>();

export const runScenarios: Feature = ({ connection, workspace, jobs }) => {
  async function run(params: RunScenariosParams, token: CancellationToken): Promise<ScenarioCoverage> {
    await workspace.settle();
    const folder = workspace.folders.get(asFolder(params.folder));
    if (!folder) return [];
    // Typing goes on meanwhile, and all the results should be of one version of the files.
    const snapshot = snapshotOf(folder);
    const { ids, coverage, partialResultToken } = params;
    const done = await jobs.scenarios.run(
      () => snapshot,
      { kind: 'scenarios', file: SETTINGS_FILE, ids, coverage },
      {
        signal: controlFor(token).signal,
        report: (result) => void connection.sendProgress(RESULT, partialResultToken, result),
      },
    );
    return (done?.result ?? []).map(({ file, ...covered }) => ({ uri: folder.uriOf(file), ...covered }));
  }

  connection.onRequest(RUN_SCENARIOS, run);
  return {};
};
