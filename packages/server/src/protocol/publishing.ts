/** The messages of the check before publishing. It imports only types, so any client can use it. */

import type { CheckJob, PublishingPlan, Summary } from '@formulascript/language/ide';
import type { Report } from '@formulascript/language/view';

/** Takes a `CheckParams` and gives a `CheckSummary`; null when it was cancelled, or the file is no formula's. */
export const CHECK_BEFORE_PUBLISHING = 'formulascript/checkBeforePublishing';

export interface CheckParams extends CheckJob {
  /** Any file of a calculator, or a lone formula. */
  readonly uri: string;
  /** The standard `begin`, `report` and `end` are sent as progress under this token. */
  readonly workDoneToken?: string | number;
}

export interface CheckSummary extends Omit<Summary, 'outcome' | 'diagnostics' | 'sections'> {
  /** `changed`: an edit overtook the check. */
  readonly outcome: Summary['outcome'] | 'changed';
  readonly folder: string;
  /** How many errors, warnings, findings and pieces of advice there are. */
  readonly problems: number;
}

/** Takes a `CheckParams` and gives a `Plan`; null when it was cancelled, or the file is no calculator's. */
export const PUBLISHING_PLAN = 'formulascript/publishingPlan';

export interface Plan extends PublishingPlan, CalculatorFiles {}

/** Takes the `uri` of any file of a calculator, and gives its `CalculatorFiles`; null for any other. */
export const CALCULATOR_FILES = 'formulascript/calculatorFiles';

export interface CalculatorFiles {
  readonly folder: string;
  readonly name: string;
  /** Paths in the folder. */
  readonly files: readonly string[];
  /** Why one of them cannot be read. */
  readonly unreadable?: string;
  /** It is another after any edit. */
  readonly fingerprint: string;
}

/** Takes a `ReportParams`, and gives a `ReportAnswer`: what the page for a client shows. It can be cancelled. */
export const REPORT = 'formulascript/report';

export interface ReportParams extends CheckParams {
  readonly form: boolean;
}

export type ReportAnswer = Report | { readonly reason: string } | null;

/**
 * The commands of a finding's code actions. Each takes a formula's URI and inputs as text. An editor gets only those
 * that it lists as `commands` in its initialization options.
 */
export const PREVIEW_INPUTS = 'formulascript.previewInputs';
export const SAVE_INPUTS_AS_SCENARIO = 'formulascript.saveInputsAsScenario';
