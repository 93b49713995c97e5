import { listScenarios, SETTINGS_FILE, settingsVersion } from '@formulascript/language/ide';
import type { Feature } from '../../feature.js';
import type { EditorFolder } from '../../folder.js';
import { CALCULATOR_CHANGED, type CalculatorChanged, type ScenarioListing } from '../../protocol/testing.js';

function listingOf(folder: EditorFolder): ScenarioListing | null {
  const list = listScenarios(folder);
  return list ? { uri: folder.uriOf(SETTINGS_FILE), ...list } : null;
}

/** Tells the editor of each calculator's scenarios, and of every change that may alter their results. */
export const scenarioList: Feature = ({ connection, workspace, client }) => {
  if (!client.initializationOptions?.scenarios) return {};
  const told = new WeakMap<EditorFolder, { version: number; settings: number | undefined }>();
  workspace.onChange((folder) => {
    const [before, { version }, settings] = [told.get(folder), folder, settingsVersion(folder)];
    if (before?.version === version || (!settings && !before?.settings)) return;
    told.set(folder, { version, settings });
    const change: CalculatorChanged = {
      folder: folder.uri,
      ...(settings !== before?.settings && { listing: listingOf(folder) }),
    };
    void connection.sendNotification(CALCULATOR_CHANGED, change);
  });
  return {};
};
