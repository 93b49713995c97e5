import type { Calculator } from '../../calculator/calculator.js';
import { linesOf } from '../../calculator/diagnostics.js';
import { locate } from '../../files/json.js';
import { SETTINGS_FILE } from '../../settings/schema.js';
import type { Scenario } from '../../settings/settings.js';
import type { Range } from '../../syntax/lines.js';
import { printable } from '../../values/display.js';
import type { Folder } from '../folder.js';
import { isForeign } from '../foreign.js';

export interface ScenarioList {
  readonly scenarios: readonly ListedScenario[];
  /** An error in calculator.json, which may hide scenarios. */
  readonly error?: string;
}

export interface ListedScenario {
  /** It stays the same while the scenario keeps its name. */
  readonly id: string;
  readonly name: string;
  readonly range: Range;
  readonly expectsNothing: boolean;
}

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

/** Nothing for formulas that stand alone. */
export function listScenarios(folder: Folder): ScenarioList | undefined {
  const { calculator } = folder;
  const { settings } = calculator;
  if (!settings || isForeign(folder)) return undefined;
  const lines = linesOf(calculator, SETTINGS_FILE);
  const scenarios = Array.from(scenariosById(calculator), ([id, { name, index, expect }]) => ({
    id,
    name: printable(name),
    range: lines.range(locate(settings.root, ['scenarios', index])),
    expectsNothing: expect.size === 0,
  }));
  const first = settings.diagnostics.find(({ severity }) => severity === 'error');
  const error =
    calculator.whyUnreadable(SETTINGS_FILE) ??
    (first && `${SETTINGS_FILE}, line ${lines.position(first.start).line + 1}: ${first.message}`);
  return { scenarios, error: error && printable(error) };
}
