/** The messages that pick the scenario whose inputs the inline values use. It imports only types. */

import type { ScenarioOptions } from '@formulascript/language/ide';

/** Gives the scenarios of the calculator that a file belongs to; null for a file that stands alone. */
export const SCENARIO_CHOICE = 'formulascript/scenarioChoice';

export interface ScenarioChoice extends ScenarioOptions {
  /** The calculator's folder. */
  readonly folder: string;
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
