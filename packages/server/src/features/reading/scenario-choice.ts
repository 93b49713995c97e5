import { chooseScenario, scenarioOptionsOf } from '@formulascript/language/ide';
import type { Feature } from '../../feature.js';
import {
  CHOOSE_SCENARIO,
  SCENARIO_CHOICE,
  VALUES_CHANGED,
  type ChooseScenarioParams,
  type ScenarioChoice,
} from '../../protocol/scenarios.js';
import { asFolder } from '../../uris.js';

export const scenarioChoice: Feature = ({ connection, workspace, client }) => {
  connection.onRequest(SCENARIO_CHOICE, async ({ uri }: { uri: string }): Promise<ScenarioChoice | null> => {
    const folder = (await workspace.locate(uri))?.folder;
    const options = folder && scenarioOptionsOf(folder);
    return options ? { folder: folder.uri, ...options } : null;
  });

  connection.onRequest(CHOOSE_SCENARIO, async ({ uri, name }: ChooseScenarioParams): Promise<null> => {
    const folder = uri.endsWith('/') ? workspace.follow(asFolder(uri)) : (await workspace.locate(uri))?.folder;
    if (!folder) return null;
    // A folder that is new to the server first gets its memory back.
    await workspace.settle();
    chooseScenario(folder, name ?? undefined);
    workspace.touch(folder);
    await workspace.settle();
    return null;
  });

  // Other editors would only log it as unknown.
  if (client.initializationOptions?.valuesChanged) {
    workspace.onChange(
      (folder) => void (folder.open.size > 0 && connection.sendNotification(VALUES_CHANGED, { folder: folder.uri })),
    );
  }
  return {};
};
