import { linesOf } from '@formulascript/language/calculator/diagnostics.js';
import { coverageOf, type FileCoverage } from '@formulascript/language/scenarios/coverage.js';
import { runScenario, type ScenarioOutcome } from '@formulascript/language/scenarios/run.js';
import { SETTINGS_FILE } from '@formulascript/language/settings/schema.js';
import type { Range } from '@formulascript/language/syntax/lines.js';
import { printable, shorten } from '@formulascript/language/values/display.js';
import { toJson } from '@formulascript/language/values/json.js';
import { dirname } from 'node:path';
import picocolors from 'picocolors';
import { diagnose, isErrorAt, type Located } from '../diagnose.js';
import { excerpt } from '../reports/excerpt.js';
import { failureOf } from '../reports/failure.js';
import { junit, type TestSuite } from '../reports/junit.js';
import { assertPrintable } from '../reports/value.js';
import { Refusal, warn, worst, type Status } from '../status.js';
import { hasUnreadable, type Subject } from '../subject.js';
import { counted, err, out, printJson, type Channel } from '../terminal.js';
import { walk } from '../walk.js';

export interface TestOptions {
  readonly format: 'text' | 'json' | 'junit';
  readonly coverage?: boolean;
}

interface Tested {
  readonly subject: Subject;
  readonly folder: string;
  /** A mistake in calculator.json may hide a scenario, so any error fails the run. */
  readonly errors: readonly Located[];
  readonly outcomes: readonly ScenarioOutcome[];
  readonly coverage: readonly FileCoverage[];
}

interface CoverageReport {
  readonly branches: number;
  readonly taken: number;
  readonly untaken: readonly { file: string; formula: string; range: Range; source: string }[];
  /** The files of the formulas that no scenario evaluates. */
  readonly untested: readonly string[];
}

export async function test(paths: readonly string[], options: TestOptions): Promise<Status> {
  const { subjects, status } = await walk(paths);
  const tested = subjects.filter(({ calculator }) => calculator.settings).map((each) => run(each, options));
  if (tested.length === 0 && status === 0)
    throw new Refusal(`There is no ${SETTINGS_FILE} in ${paths.join(', ')}, so there are no scenarios to run.`);
  const outcomes = tested.flatMap((each) => each.outcomes);
  const errors = tested.flatMap((each) => each.errors);
  const failed = outcomes.filter(({ passed }) => !passed).length;
  const passed = outcomes.length - failed;
  const coverage = options.coverage ? coverageReport(tested) : undefined;
  if (tested.length > 0 && outcomes.length + errors.length === 0) warn(`There are no "scenarios" in ${SETTINGS_FILE}.`);

  if (options.format === 'json') {
    assertPrintable(outcomes.flatMap(({ expectations }) => expectations.map(({ actual }) => actual)));
    const diagnostics = errors.map(({ diagnostic }) => diagnostic);
    printJson({ passed, failed, scenarios: tested.flatMap(scenariosAsJson), diagnostics, coverage });
  } else if (options.format === 'junit') {
    out.line(junit(tested.map(suiteOf)));
    if (coverage) printCoverage(coverage, err);
  } else if (tested.length > 0) {
    tested.forEach(printOutcomes);
    if (coverage) printCoverage(coverage, out);
    const tint = failed + errors.length > 0 ? out.colours.red : out.colours.green;
    out.line(
      tint(`${passed} passed, ${failed} failed${errors.length > 0 ? `, ${counted(errors.length, 'error')}` : ''}`),
    );
  }
  const unreadable = tested.some(({ subject }) => hasUnreadable(subject, subject.calculator.files));
  return worst(status, unreadable ? 2 : 0, failed + errors.length > 0 ? 1 : 0);
}

function run(subject: Subject, options: TestOptions): Tested {
  const { calculator } = subject;
  const coverage = options.coverage ? coverageOf(calculator) : undefined;
  const scenarios = calculator.settings?.scenarios ?? [];
  const outcomes = scenarios.map((scenario) => runScenario(calculator, scenario, { tracer: coverage?.tracer }));
  const errors = diagnose(subject, calculator.files).filter(isErrorAt);
  return {
    subject,
    folder: dirname(subject.pathOf(SETTINGS_FILE)),
    errors,
    outcomes,
    coverage: coverage?.files() ?? [],
  };
}

function printOutcomes({ folder, errors, outcomes }: Tested): void {
  const { colours } = out;
  if (errors.length + outcomes.length === 0) return;
  out.line(colours.bold(printable(folder)));
  for (const error of errors) out.line(`${excerpt(error, colours)}\n`);
  for (const outcome of outcomes) {
    out.line(`  ${outcome.passed ? colours.green('✓') : colours.red('✗')} ${printable(outcome.scenario.name)}`);
    if (!outcome.passed) for (const line of [...failureOf(outcome, colours), '']) out.line(line && `      ${line}`);
  }
  if (outcomes.at(-1)?.passed) out.line();
}

function scenariosAsJson({ folder, outcomes }: Tested): object[] {
  return outcomes.map(({ scenario, passed, errors, expectations }) => ({
    calculator: folder,
    name: scenario.name,
    passed,
    faults: errors,
    expectations: expectations.map(({ formula, expected, actual, met }) => ({
      formula,
      expected: toJson(expected),
      actual: toJson(actual),
      passed: met,
    })),
  }));
}

function suiteOf({ folder, errors, outcomes }: Tested): TestSuite {
  const plain = picocolors.createColors(false);
  const cases = outcomes.map((outcome) => ({
    name: outcome.scenario.name,
    failure: outcome.passed ? undefined : failureOf(outcome, plain),
  }));
  const failure = errors.flatMap((error) => excerpt(error, plain).split('\n'));
  return { name: folder, cases: errors.length > 0 ? [{ name: 'has no errors', failure }, ...cases] : cases };
}

function coverageReport(tested: readonly Tested[]): CoverageReport {
  const files = tested.flatMap(({ subject, coverage }) => coverage.map((each) => ({ ...each, subject })));
  const untaken = files.flatMap(({ subject: { calculator, pathOf }, file, formula, branches }) =>
    branches
      .filter(({ count }) => count === 0)
      .map((branch) => ({
        file: pathOf(file),
        formula,
        range: linesOf(calculator, file).range(branch),
        source: shorten((calculator.textOf(file) ?? '').slice(branch.start, branch.end).replace(/\s+/g, ' '), 80),
      })),
  );
  const branches = files.reduce((count, each) => count + each.branches.length, 0);
  const untested = files.filter(({ ran }) => !ran).map(({ subject, file }) => subject.pathOf(file));
  return { branches, taken: branches - untaken.length, untaken, untested };
}

function printCoverage({ branches, taken, untaken, untested }: CoverageReport, channel: Channel): void {
  channel.line(`The scenarios take ${taken} of ${counted(branches, 'branch', 'branches')}.`);
  for (const { file, range, source } of untaken) {
    const place = `${printable(file)}:${range.start.line + 1}:${range.start.character + 1}`;
    channel.line(`  ${place}: never taken: ${channel.colours.yellow(printable(source))}`);
  }
  for (const file of untested) channel.line(`  ${printable(file)}: never evaluated`);
  channel.line();
}
