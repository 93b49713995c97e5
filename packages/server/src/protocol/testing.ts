/** The messages that show scenarios as tests. It imports only types, so that any client can use it. */
import type { Range } from 'vscode-languageserver';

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

export interface ScenarioListing {
  /** Of calculator.json. */
  readonly uri: string;
  readonly scenarios: readonly ListedScenario[];
  /** A mistake in calculator.json, which may hide scenarios. */
  readonly error?: string;
}

export interface ListedScenario {
  /** It stays the same while the scenario keeps its name. */
  readonly id: string;
  readonly name: string;
  readonly range: Range;
}

/** Takes a `RunScenariosParams` and gives a `ScenarioCoverage`. It can be cancelled. */
export const RUN_SCENARIOS = 'formulascript/runScenarios';

export interface RunScenariosParams {
  readonly folder: string;
  readonly ids: readonly string[];
  readonly coverage?: boolean;
  /** Each `ScenarioResult` is sent as progress under this token. */
  readonly partialResultToken: string;
}

export interface ScenarioResult {
  readonly id: string;
  readonly name: string;
  /** `errored` means that the scenario itself is wrong. */
  readonly state: 'passed' | 'failed' | 'errored';
  readonly milliseconds: number;
  readonly failures: readonly Failure[];
}

/** All its texts are plain. */
export interface Failure {
  readonly message: string;
  /** In calculator.json. */
  readonly range: Range;
  /** For a result that is not as expected. `working` has the values that led to it, one a line. */
  readonly comparison?: { readonly expected: string; readonly actual: string; readonly working: string };
}

/** Empty unless it was asked for. */
export type ScenarioCoverage = readonly CoveredFile[];

export interface CoveredFile {
  readonly uri: string;
  readonly ran: boolean;
  readonly statements: readonly {
    readonly range: Range;
    readonly branches: readonly { readonly range: Range; readonly source: string; readonly count: number }[];
  }[];
}
