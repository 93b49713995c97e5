/** What a check before publishing found, in words. */
import type { Diagnostic } from '@formulascript/language/diagnostics/diagnostic.js';
import { groupDigits, printable } from '@formulascript/language/values/display.js';
import type { Verification } from '@formulascript/language/verify/verify.js';
import { listed } from '@formulascript/language/verify/wording.js';
import type { CheckSummary } from '../../protocol/publishing.js';
import type { ScenarioResult } from '../../protocol/testing.js';

type Placed = Pick<Diagnostic, 'severity' | 'message' | 'range'> & { readonly file: string };

export interface Checked {
  /** The errors and the warnings. */
  readonly problems: readonly Placed[];
  readonly scenarios: readonly Omit<ScenarioResult, 'id'>[];
  readonly verification: Verification;
}

const VERDICTS = {
  ready: 'Ready to publish.',
  warnings: 'Have a look before you publish.',
  failed: 'Not ready to publish.',
  unsettled: 'Nothing wrong was found, but not everything is proved.',
} as const;

const MOST_NAMES = 4;
const MOST_IN_A_SECTION = 200;

const counted = (count: number, noun: string): string =>
  `${groupDigits(String(count))} ${noun}${count === 1 ? '' : 's'}`;
const placed = ({ file, range, message }: Placed): string => `${file}, line ${range.start.line + 1}: ${message}`;
const isError = ({ severity }: Pick<Placed, 'severity'>): boolean => severity === 'error';

function some(names: readonly string[]): string {
  if (names.length <= MOST_NAMES) return listed(names);
  return listed([...names.slice(0, MOST_NAMES - 1), counted(names.length - MOST_NAMES + 1, 'other')]);
}

function section(heading: string, items: readonly string[]): string[] {
  const more = items.length - MOST_IN_A_SECTION;
  const shown = more > 0 ? [...items.slice(0, MOST_IN_A_SECTION), `… and ${groupDigits(String(more))} more`] : items;
  return items.length === 0 ? [] : ['', heading, ...shown.map((item) => `  ${printable(item)}`)];
}

export function overtaken(folder: string): CheckSummary {
  const headline = 'The files changed during the check, so it was stopped.';
  return { outcome: 'changed', headline, report: headline, folder, problems: 0, failedScenarios: 0 };
}

export function summaryOf(folder: string, { problems, scenarios, verification }: Checked): CheckSummary {
  const { findings, verdicts } = verification;
  const failed = scenarios.filter(({ state }) => state !== 'passed');
  const proved = Object.keys(verdicts).filter((name) => verdicts[name] === 'proved');
  const unknown = Object.entries(verification.unknown);
  const errors = problems.filter(isError).length;
  const warnings = problems.length - errors;
  const isEmpty = Object.keys(verdicts).length === 0;

  let outcome: keyof typeof VERDICTS = unknown.length > 0 || isEmpty ? 'unsettled' : 'ready';
  if (warnings + findings.length > 0) outcome = 'warnings';
  if (errors + failed.length > 0 || findings.some(isError)) outcome = 'failed';

  const mistakes = [errors > 0 && counted(errors, 'error'), warnings > 0 && counted(warnings, 'warning')];
  const total = counted(scenarios.length, 'scenario');
  const sentences = [
    VERDICTS[outcome],
    isEmpty && 'There are no formulas to check.',
    problems.length > 0 && `The files have ${mistakes.filter(Boolean).join(' and ')}.`,
    failed.length > 0 && `${failed.length} of ${total} failed.`,
    findings.length > 1 && `The search of the inputs found ${counted(findings.length, 'problem')}. The first:`,
    findings[0]?.message,
    failed.length === 0 && (scenarios.length > 0 ? `${total} passed.` : 'There are no scenarios.'),
    proved.length > 0 && `Proved for all inputs: ${some(proved)}.`,
    unknown[0] &&
      `Unknown: ${some(unknown.map(([name]) => name))}` +
        (unknown.every(([, { reason }]) => reason === unknown[0]?.[1].reason) ? `, as ${unknown[0][1].reason}.` : '.'),
  ];
  const headline = printable(sentences.filter(Boolean).join(' '));
  const report = [
    headline,
    ...section('Errors and warnings', problems.map(placed)),
    ...section(
      'Scenarios that failed',
      failed.flatMap(({ name, failures }) => failures.map(({ message }) => `${name}: ${message}`)),
    ),
    ...section('Found by searching the inputs', findings.map(placed)),
    ...section('Proved: no allowed inputs make these fail, or break a "min", "max" or "risesWith" of theirs', proved),
    ...section(
      'Unknown',
      unknown.map(([name, { message }]) => `${name}: ${message}`),
    ),
  ].join('\n');
  return {
    outcome,
    headline,
    report,
    folder,
    problems: problems.length + findings.length,
    failedScenarios: failed.length,
  };
}
