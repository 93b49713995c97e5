/** The messages that show scenarios as tests. It imports only types, so that any client can use it. */
import type { CoveredFormula, ScenarioJob, ScenarioList } from '@formulascript/language/ide';

/**
 * Sent, with a `CalculatorChanged`, when a calculator is found, and after each change to any of its files. Only an
 * editor that sets `scenarios` in its initialization options gets it.
 */
export const CALCULATOR_CHANGED = 'formulascript/calculatorChanged';

export interface CalculatorChanged {
  readonly folder: string;
  /** Left out when it is as before; null when the folder is no calculator any more. */
  readonly listing?: ScenarioListing | null;
}

export interface ScenarioListing extends ScenarioList {
  /** Of calculator.json. */
  readonly uri: string;
}

/** Takes a `RunScenariosParams` and gives a `ScenarioCoverage`. It can be cancelled. */
export const RUN_SCENARIOS = 'formulascript/runScenarios';

export interface RunScenariosParams extends ScenarioJob {
  readonly folder: string;
  /** Each `ScenarioResult` is sent as progress under this token. */
  readonly partialResultToken: string;
}

/** Empty unless it was asked for. */
export type ScenarioCoverage = readonly CoveredFile[];

export interface CoveredFile extends Omit<CoveredFormula, 'file'> {
  readonly uri: string;
}
