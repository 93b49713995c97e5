/** What a check before publishing found, in words. */
import type { Calculator } from '../../calculator/calculator.js';
import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import { counted, groupDigits, printable } from '../../values/display.js';
import { byImportance } from '../../verify/diff/outputs.js';
import type { Verification } from '../../verify/verify.js';
import { listed, shortLabelOf } from '../../verify/wording.js';
import type { ScenarioResult } from '../scenarios/result.js';

export type FileDiagnostic = Pick<Diagnostic, 'severity' | 'message' | 'range'> & { readonly file: string };

interface Section {
  readonly heading: string;
  readonly items: readonly string[];
  /** Its items may hold parts of formulas and tables. */
  readonly mayQuote: boolean;
}

/** All its texts are plain. */
export interface Summary {
  /** `unsettled`: nothing was found, but not everything is proved. */
  readonly outcome: keyof typeof VERDICTS;
  /** A few sentences. */
  readonly headline: string;
  /** Everything, on many lines. */
  readonly report: string;
  /** What the report has below the headline. */
  readonly sections: readonly Section[];
  /** How many errors, warnings, findings and pieces of advice there are. */
  readonly diagnostics: number;
  /** How many of those are findings and advice, which only another check brings back after an edit. */
  readonly found: number;
  readonly failedScenarios: number;
}

export const VERDICTS = {
  ready: 'Ready to publish.',
  warnings: 'Have a look before you publish.',
  failed: 'Not ready to publish.',
  unsettled: 'Nothing wrong was found, but not everything is proved.',
} as const;

const MOST_NAMES = 4;
const UNCHECKED_LENGTH = 160;
const MOST_IN_A_SECTION = 200;

const withLine = ({ file, range, message }: FileDiagnostic): string =>
  `${file}, line ${range.start.line + 1}: ${message}`;
const isError = ({ severity }: Pick<FileDiagnostic, 'severity'>): boolean => severity === 'error';

function some(names: readonly string[]): string {
  if (names.length <= MOST_NAMES) return listed(names);
  return listed([...names.slice(0, MOST_NAMES - 1), counted(names.length - MOST_NAMES + 1, 'other')]);
}

function section(heading: string, items: readonly string[], mayQuote = false): Section[] {
  const more = items.length - MOST_IN_A_SECTION;
  const shown = more > 0 ? [...items.slice(0, MOST_IN_A_SECTION), `… and ${groupDigits(String(more))} more`] : items;
  return items.length === 0 ? [] : [{ heading, items: shown.map(printable), mayQuote }];
}

/**
 * The first, that the amounts may not be the intended ones, matters most and always stays. Of the others, the last are
 * the most particular to this calculator.
 */
function uncheckedInShort([first, ...others]: readonly string[]): string {
  const fitting = others.findIndex((_, index) => others.slice(index).join('; ').length <= UNCHECKED_LENGTH);
  const shown = others.slice(fitting);
  const more = others.length - shown.length;
  return `Not checked: ${[first, ...shown].join('; ')}${more > 0 ? `; and ${more} more, in the details` : ''}.`;
}

/** `diagnostics` are the errors and the warnings. */
export function summaryOf(
  calculator: Calculator,
  diagnostics: readonly FileDiagnostic[],
  scenarios: readonly Omit<ScenarioResult, 'id'>[],
  { findings, advice, verdicts, proved, unknown, unchecked }: Verification,
): Summary {
  const failed = scenarios.filter(({ state }) => state === 'failed' || state === 'errored');
  const idle = scenarios.filter(({ state }) => state === 'unchecked').map(({ name }) => name);
  const provedNames = byImportance(calculator, Object.keys(proved));
  const unknownNames = byImportance(calculator, Object.keys(unknown));
  const reasons = [...new Set(Object.values(unknown).map(({ reason }) => reason))];
  const errors = diagnostics.filter(isError).length;
  const warnings = diagnostics.length - errors;
  const found = findings.length + advice.length;
  const isEmpty = Object.keys(verdicts).length === 0;

  let outcome: keyof typeof VERDICTS =
    isEmpty || provedNames.length < Object.keys(verdicts).length ? 'unsettled' : 'ready';
  // Nearly every price that is rounded may be a cent off somewhere, which is no reason to wait.
  const serious = [...findings, ...advice.filter(({ severity }) => severity !== 'info')];
  if (warnings + serious.length > 0) outcome = 'warnings';
  if (errors + failed.length > 0 || findings.some(isError)) outcome = 'failed';

  const counts = [errors > 0 && counted(errors, 'error'), warnings > 0 && counted(warnings, 'warning')];
  const foundCounts = [
    findings.length > 0 && counted(findings.length, 'problem'),
    advice.length > 0 && `${counted(advice.length, 'piece')} of advice`,
  ];
  const total = counted(scenarios.length - idle.length, 'scenario');
  const [lead, ...others] = provedNames;
  const sentences = [
    VERDICTS[outcome],
    isEmpty && 'There are no formulas to check.',
    diagnostics.length > 0 && `The files have ${counts.filter(Boolean).join(' and ')}.`,
    failed.length > 0 && `${failed.length} of ${total} failed.`,
    found > 1 && `The search of the inputs gave ${foundCounts.filter(Boolean).join(' and ')}. The first:`,
    (serious[0] ?? advice[0])?.message,
    scenarios.length === 0 && 'There are no scenarios.',
    failed.length === 0 && scenarios.length > idle.length && `${total} passed.`,
    idle.length > 0 && `${counted(idle.length, 'scenario')} ${idle.length > 1 ? 'expect' : 'expects'} nothing.`,
    unknownNames.length > 0 && `Unknown: ${some(unknownNames)}${reasons.length === 1 ? `, as ${reasons[0]}` : ''}.`,
    lead && `Proved: ${shortLabelOf(calculator, lead)} ${proved[lead]}.`,
    others.length > 0 && `${counted(others.length, 'other formula')} ${others.length > 1 ? 'are' : 'is'} proved too.`,
    !isEmpty && unchecked.length > 0 && uncheckedInShort(unchecked),
  ];
  const headline = printable(sentences.filter(Boolean).join(' '));
  const sections = [
    ...section('Errors and warnings', diagnostics.map(withLine), true),
    ...section(
      'Scenarios that failed',
      failed.flatMap(({ name, failures }) => failures.map(({ message }) => `${name}: ${message}`)),
    ),
    ...section('Scenarios that expect nothing', idle),
    ...section('Found by searching the inputs', findings.map(withLine), true),
    ...section('Advice, on what is not promised', advice.map(withLine), true),
    ...section(
      'Unknown',
      unknownNames.map((name) => `${name}: ${unknown[name]?.message}`),
    ),
    ...section(
      'Proved for all inputs',
      provedNames.map((name) => `${name}: ${proved[name]}`),
    ),
    ...section('Not checked', isEmpty ? [] : unchecked),
  ];
  const lines = sections.flatMap(({ heading, items }) => ['', heading, ...items.map((item) => `  ${item}`)]);
  const report = [headline, ...lines].join('\n');
  return {
    outcome,
    headline,
    report,
    sections,
    diagnostics: diagnostics.length + found,
    found,
    failedScenarios: failed.length,
  };
}
