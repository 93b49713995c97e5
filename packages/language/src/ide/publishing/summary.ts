/** What a check before publishing found, in words. */
import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import { groupDigits, printable } from '../../values/display.js';
import type { Verification } from '../../verify/verify.js';
import { listed } from '../../verify/wording.js';
import type { ScenarioResult } from '../scenarios/result.js';

export type FileDiagnostic = Pick<Diagnostic, 'severity' | 'message' | 'range'> & { readonly file: string };

/** All its texts are plain. */
export interface Summary {
  /** `unsettled`: nothing was found, but not everything is proved. */
  readonly outcome: keyof typeof VERDICTS;
  /** A few sentences. */
  readonly headline: string;
  /** Everything, on many lines. */
  readonly report: string;
  /** How many errors, warnings and findings there are. */
  readonly diagnostics: number;
  readonly failedScenarios: number;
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
const withLine = ({ file, range, message }: FileDiagnostic): string =>
  `${file}, line ${range.start.line + 1}: ${message}`;
const isError = ({ severity }: Pick<FileDiagnostic, 'severity'>): boolean => severity === 'error';

function some(names: readonly string[]): string {
  if (names.length <= MOST_NAMES) return listed(names);
  return listed([...names.slice(0, MOST_NAMES - 1), counted(names.length - MOST_NAMES + 1, 'other')]);
}

function section(heading: string, items: readonly string[]): string[] {
  const more = items.length - MOST_IN_A_SECTION;
  const shown = more > 0 ? [...items.slice(0, MOST_IN_A_SECTION), `… and ${groupDigits(String(more))} more`] : items;
  return items.length === 0 ? [] : ['', heading, ...shown.map((item) => `  ${printable(item)}`)];
}

/** `diagnostics` are the errors and the warnings. */
export function summaryOf(
  diagnostics: readonly FileDiagnostic[],
  scenarios: readonly Omit<ScenarioResult, 'id'>[],
  verification: Verification,
): Summary {
  const { findings, verdicts } = verification;
  const failed = scenarios.filter(({ state }) => state !== 'passed');
  const proved = Object.keys(verdicts).filter((name) => verdicts[name] === 'proved');
  const unknown = Object.entries(verification.unknown);
  const errors = diagnostics.filter(isError).length;
  const warnings = diagnostics.length - errors;
  const isEmpty = Object.keys(verdicts).length === 0;

  let outcome: keyof typeof VERDICTS = unknown.length > 0 || isEmpty ? 'unsettled' : 'ready';
  if (warnings + findings.length > 0) outcome = 'warnings';
  if (errors + failed.length > 0 || findings.some(isError)) outcome = 'failed';

  const counts = [errors > 0 && counted(errors, 'error'), warnings > 0 && counted(warnings, 'warning')];
  const total = counted(scenarios.length, 'scenario');
  const sentences = [
    VERDICTS[outcome],
    isEmpty && 'There are no formulas to check.',
    diagnostics.length > 0 && `The files have ${counts.filter(Boolean).join(' and ')}.`,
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
    ...section('Errors and warnings', diagnostics.map(withLine)),
    ...section(
      'Scenarios that failed',
      failed.flatMap(({ name, failures }) => failures.map(({ message }) => `${name}: ${message}`)),
    ),
    ...section('Found by searching the inputs', findings.map(withLine)),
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
    diagnostics: diagnostics.length + findings.length,
    failedScenarios: failed.length,
  };
}
