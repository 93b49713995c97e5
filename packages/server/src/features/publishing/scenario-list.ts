import type { Calculator } from '@formulascript/language/calculator/calculator.js';
import { linesOf } from '@formulascript/language/calculator/diagnostics.js';
import { locate } from '@formulascript/language/files/json.js';
import { SETTINGS_FILE } from '@formulascript/language/settings/schema.js';
import type { Scenario } from '@formulascript/language/settings/settings.js';
import { printable } from '@formulascript/language/values/display.js';
import type { Feature } from '../../feature.js';
import type { Folder } from '../../folder.js';
import { CALCULATOR_CHANGED, type CalculatorChanged, type ScenarioListing } from '../../protocol/testing.js';

/** Scenarios may share a name, so the id also counts those that came before. */
export function scenariosById({ settings }: Calculator): Map<string, Scenario> {
  const counts = new Map<string, number>();
  return new Map(
    settings?.scenarios.map((scenario) => {
      const count = (counts.get(scenario.name) ?? 0) + 1;
      counts.set(scenario.name, count);
      return [`${count} ${JSON.stringify(scenario.name)}`, scenario];
    }),
  );
}

function listingOf(folder: Folder): ScenarioListing | null {
  const { calculator } = folder;
  const { settings } = calculator;
  if (!settings) return null;
  const lines = linesOf(calculator, SETTINGS_FILE);
  const scenarios = Array.from(scenariosById(calculator), ([id, { name, index }]) => ({
    id,
    name: printable(name),
    range: lines.range(locate(settings.root, ['scenarios', index])),
  }));
  const mistake = settings.diagnostics.find(({ severity }) => severity === 'error');
  const error =
    calculator.whyUnreadable(SETTINGS_FILE) ??
    (mistake && `${SETTINGS_FILE}, line ${lines.position(mistake.start).line + 1}: ${mistake.message}`);
  return { uri: folder.uriOf(SETTINGS_FILE), scenarios, error: error && printable(error) };
}

/** Tells the editor of each calculator's scenarios, and of every change that may alter their results. */
export const scenarioList: Feature = ({ connection, workspace, client }) => {
  if (!client.initializationOptions?.scenarios) return {};
  const told = new WeakMap<Folder, { version: number; settings: unknown }>();
  workspace.onChange((folder) => {
    const [before, { version }, { settings }] = [told.get(folder), folder, folder.calculator];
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
