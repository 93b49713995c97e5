/** The messages of the check before publishing. It imports nothing, so any client can use it. */

/** Takes a `CheckParams` and gives a `CheckSummary`; null when it was cancelled, or the file is no formula's. */
export const CHECK_BEFORE_PUBLISHING = 'formulascript/checkBeforePublishing';

export interface CheckParams {
  /** Any file of a calculator, or a lone formula. */
  readonly uri: string;
  /** The most time for the search of the inputs. */
  readonly seconds?: number;
  /** The standard `begin`, `report` and `end` are sent as progress under this token. */
  readonly workDoneToken?: string | number;
}

/** All its texts are plain. */
export interface CheckSummary {
  /** `unsettled`: nothing was found, but not everything is proved. `changed`: an edit overtook the check. */
  readonly outcome: 'ready' | 'warnings' | 'failed' | 'unsettled' | 'changed';
  /** A few sentences. */
  readonly headline: string;
  /** Everything, on many lines. */
  readonly report: string;
  readonly folder: string;
  /** How many errors, warnings and findings stand among the problems. */
  readonly problems: number;
  readonly failedScenarios: number;
}

/**
 * The commands of a finding's code actions. Each takes a formula's URI and inputs as text. An editor gets only those
 * that it lists as `commands` in its initialization options.
 */
export const PREVIEW_INPUTS = 'formulascript.previewInputs';
export const SAVE_INPUTS_AS_SCENARIO = 'formulascript.saveInputsAsScenario';
