import { jsonText } from '@formulascript/language/form/input-text.js';
import { printable, shorten } from '@formulascript/language/values/display.js';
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
    const settings = folder?.calculator.settings;
    if (!folder || !settings) return null;
    const scenarios = settings.scenarios.map(({ name, inputs }) => {
      const given = [...inputs].map(
        ([input, value]) => `${settings.inputs.get(input)?.label ?? input}: ${jsonText(value)}`,
      );
      return { name, inputs: printable(shorten(given.join(', '), 200)) };
    });
    return {
      folder: folder.uri,
      scenarios,
      chosen: folder.scenario?.name,
      changed: folder.choice.changes !== undefined,
    };
  });

  connection.onRequest(CHOOSE_SCENARIO, async ({ uri, name }: ChooseScenarioParams): Promise<null> => {
    const folder = uri.endsWith('/') ? workspace.follow(asFolder(uri)) : (await workspace.locate(uri))?.folder;
    if (!folder) return null;
    folder.choice = { scenario: name ?? undefined };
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
