import { runningScenarios, type ScenarioResult } from '@formulascript/language/ide';
import { ProgressType, type CancellationToken } from 'vscode-languageserver';
import type { Feature } from '../../feature.js';
import { RUN_SCENARIOS, type RunScenariosParams, type ScenarioCoverage } from '../../protocol/testing.js';
import { asFolder } from '../../uris.js';
import { breather, clock } from './slices.js';

const RESULT = new ProgressType<ScenarioResult>();

export const runScenarios: Feature = ({ connection, workspace }) => {
  async function run(params: RunScenariosParams, token: CancellationToken): Promise<ScenarioCoverage> {
    await workspace.settle();
    const folder = workspace.folders.get(asFolder(params.folder));
    if (!folder) return [];
    const work = runningScenarios(folder, params, clock);
    const breathe = breather();
    for (;;) {
      await breathe();
      if (token.isCancellationRequested) return [];
      const step = work.next();
      if (step.done) return step.value.map(({ file, ...covered }) => ({ uri: folder.uriOf(file), ...covered }));
      await connection.sendProgress(RESULT, params.partialResultToken, step.value);
    }
  }

  connection.onRequest(RUN_SCENARIOS, run);
  return {};
};
