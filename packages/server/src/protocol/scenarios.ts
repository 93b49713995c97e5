/** The messages that pick the scenario whose inputs the inline values use. It imports nothing, so any client can use it. */

/** Gives the scenarios of the calculator that a file belongs to; null for a file that stands alone. */
export const SCENARIO_CHOICE = 'formulascript/scenarioChoice';

export interface ScenarioChoice {
  /** The calculator's folder. */
  readonly folder: string;
  readonly scenarios: readonly { readonly name: string; readonly inputs: string }[];
  /** None for the samples. */
  readonly chosen: string | undefined;
  /** Inputs from the preview lie over it. */
  readonly changed: boolean;
}

export const CHOOSE_SCENARIO = 'formulascript/chooseScenario';

export interface ChooseScenarioParams {
  /** A calculator's folder, or any of its files. */
  readonly uri: string;
  readonly name: string | undefined;
}

/** Sent, with a `ValuesChanged`, whenever the values of a folder with an open file may have changed. */
export const VALUES_CHANGED = 'formulascript/valuesChanged';

export interface ValuesChanged {
  readonly folder: string;
}
