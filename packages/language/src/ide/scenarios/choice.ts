import { enteredIn } from '../../form/input.js';
import { rowsError } from '../../form/subtables.js';
import { isError } from '../../values/value.js';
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

/** Drops what the preview has set and the form no longer takes, such as an option's old label. Gives whether any was. */
export function dropUnfitChanges(folder: Folder): boolean {
  const { settings } = folder.calculator;
  const { scenario, changes } = folder.choice;
  if (!settings || !changes) return false;
  const inputs = [...(changes.inputs ?? [])].filter(([name, value]) => {
    const input = settings.inputs.get(name);
    return !input || !isError(enteredIn(input, value));
  });
  const rows = [...(changes.rows ?? [])].filter(([name, list]) => {
    const subtable = settings.subtables.get(name);
    return !subtable || !rowsError(subtable, list);
  });
  if (inputs.length + rows.length === (changes.inputs?.size ?? 0) + (changes.rows?.size ?? 0)) return false;
  const kept = { inputs: new Map(inputs), ...(rows.length > 0 && { rows: new Map(rows) }) };
  folder.choice = { scenario, changes: inputs.length + rows.length > 0 ? kept : undefined };
  return true;
}
