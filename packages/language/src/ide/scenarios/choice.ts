import { jsonText } from '../../form/input-text.js';
import { printable, shorten } from '../../values/display.js';
import type { Folder } from '../folder.js';

/** The scenarios that the values can be shown for. */
export interface ScenarioOptions {
  readonly scenarios: readonly { readonly name: string; readonly inputs: string }[];
  /** None for the samples. */
  readonly chosen: string | undefined;
  /** Inputs from the preview lie over it. */
  readonly changed: boolean;
}

/** Nothing for formulas that stand alone. */
export function scenarioOptionsOf(folder: Folder): ScenarioOptions | undefined {
  const { settings } = folder.calculator;
  if (!settings) return undefined;
  const scenarios = settings.scenarios.map(({ name, inputs }) => {
    const given = [...inputs].map(
      ([input, value]) => `${settings.inputs.get(input)?.label ?? input}: ${jsonText(value)}`,
    );
    return { name, inputs: printable(shorten(given.join(', '), 200)) };
  });
  return { scenarios, chosen: folder.scenario?.name, changed: folder.choice.changes !== undefined };
}

/** Goes back to the picked scenario or the samples. Gives whether the preview had set anything. */
export function dropChanges(folder: Folder): boolean {
  const { scenario, changes } = folder.choice;
  if (changes) chooseScenario(folder, scenario);
  return changes !== undefined;
}

/** Shows the values for a scenario or, without a name, for the samples. */
export function chooseScenario(folder: Folder, name: string | undefined): void {
  folder.choice = { scenario: name };
}
