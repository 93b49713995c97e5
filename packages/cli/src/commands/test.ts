import {
  SETTINGS_FILE,
  testFolders,
  type Range,
  type TestedFolder,
  type TestedScenario,
} from '@formulascript/language/batch';
import { printable } from '@formulascript/language/text';
import { dirname } from 'node:path';
import picocolors from 'picocolors';
import { errorsIn, type ShownDiagnostic } from '../diagnose.js';
import { hasUnreadable, type FileSet } from '../file-set.js';
import { excerpt } from '../reports/excerpt.js';
import { failureOf } from '../reports/failure.js';
import { junit, type TestSuite } from '../reports/junit.js';
import { printSuggestions, suggestionsAsJson, suggestionsFor } from '../reports/suggestions.js';
import { CommandError, unlessRefused, warn, worst, type Status } from '../status.js';
import { counted, err, out, printJson, type Channel } from '../terminal.js';
import { walk } from '../walk.js';

export interface TestOptions {
  readonly format: 'text' | 'json' | 'junit';
  readonly coverage?: boolean;
  readonly suggest?: boolean;
  readonly seconds?: number;
}

interface Tested extends TestedFolder {
  readonly fileSet: FileSet;
  readonly path: string;
  /** A mistake in calculator.json may hide a scenario, so any error fails the run. */
  readonly errors: readonly ShownDiagnostic[];
}

interface Branch {
  readonly file: string;
  readonly formula: string;
  readonly range: Range;
  readonly source: string;
}

interface CoverageReport {
  readonly branches: number;
  readonly taken: number;
  readonly checked: number;
  readonly untaken: readonly Branch[];
  /** Taken, but never on the way to an expected result. */
  readonly unchecked: readonly Branch[];
  /** The files of the formulas that no expected result rests on. */
  readonly untested: readonly string[];
}

const EXPECTS_NOTHING = 'It has no "expect", so it checks nothing.';

const hasFailed = ({ state }: TestedScenario): boolean => state === 'failed' || state === 'errored';

export async function test(paths: readonly string[], options: TestOptions): Promise<Status> {
  if (options.seconds !== undefined && !options.suggest)
    throw new CommandError('--seconds limits the search of --suggest. Add that, or leave it out.');
  const { fileSets, status } = await walk(paths);
  const tested = run(
    fileSets.filter(({ folder }) => folder.hasSettings),
    options,
  );
  if (tested.length === 0 && status === 0)
    throw new CommandError(`There is no ${SETTINGS_FILE} in ${paths.join(', ')}, so there are no scenarios to run.`);
  const scenarios = tested.flatMap((each) => each.scenarios);
  const errors = tested.flatMap((each) => each.errors);
  const failed = scenarios.filter(hasFailed).length;
  const passed = scenarios.filter(({ state }) => state === 'passed').length;
  const unchecked = scenarios.length - failed - passed;
  const coverage = options.coverage ? coverageReport(tested) : undefined;
  const suggested = options.suggest ? tested.map(({ fileSet }) => suggestionsFor(fileSet, options.seconds)) : undefined;
  if (tested.length > 0 && scenarios.length + errors.length === 0)
    warn(`There are no "scenarios" in ${SETTINGS_FILE}.`);

  if (options.format === 'json') {
    const diagnostics = errors.map(({ diagnostic }) => diagnostic);
    const suggestions = suggested?.map(suggestionsAsJson);
    printJson({
      passed,
      failed,
      unchecked,
      scenarios: tested.flatMap(scenariosAsJson),
      diagnostics,
      coverage,
      suggestions,
    });
  } else if (options.format === 'junit') {
    out.line(junit(tested.map(suiteOf)));
    if (coverage) printCoverage(coverage, err);
    for (const each of suggested ?? []) printSuggestions(each, err);
  } else if (tested.length > 0) {
    tested.forEach(printScenarios);
    if (coverage) printCoverage(coverage, out);
    for (const each of suggested ?? []) printSuggestions(each, out);
    const { red, yellow, green } = out.colours;
    const tint = failed + errors.length > 0 ? red : unchecked > 0 || passed === 0 ? yellow : green;
    const counts = [
      `${passed} passed, ${failed} failed`,
      ...(unchecked > 0 ? [`${unchecked} unchecked`] : []),
      ...(errors.length > 0 ? [counted(errors.length, 'error')] : []),
    ];
    out.line(tint(counts.join(', ')));
  }
  const unreadable = tested.some(({ fileSet }) => hasUnreadable(fileSet, fileSet.folder.files));
  return worst(status, unreadable ? 2 : 0, failed + errors.length > 0 ? 1 : 0);
}

function run(fileSets: readonly FileSet[], { format, coverage }: TestOptions): Tested[] {
  const folders = fileSets.map(({ folder }) => folder);
  const runs = unlessRefused(testFolders(folders, { coverage, detail: format === 'json' ? 'values' : 'mismatches' }));
  return fileSets.map((fileSet, index) => ({
    ...(runs[index] as TestedFolder),
    fileSet,
    path: dirname(fileSet.pathOf(SETTINGS_FILE)),
    errors: errorsIn(fileSet),
  }));
}

function printScenarios({ path, errors, scenarios }: Tested): void {
  const { colours } = out;
  if (errors.length + scenarios.length === 0) return;
  out.line(colours.bold(printable(path)));
  for (const error of errors) out.line(`${excerpt(error, colours)}\n`);
  for (const scenario of scenarios) {
    const name = printable(scenario.name);
    if (scenario.state === 'unchecked') out.line(`  ${colours.yellow('?')} ${name}: ${EXPECTS_NOTHING}`);
    else out.line(`  ${hasFailed(scenario) ? colours.red('✗') : colours.green('✓')} ${name}`);
    if (hasFailed(scenario))
      for (const line of [...failureOf(scenario, colours), '']) out.line(line && `      ${line}`);
  }
  if (scenarios.slice(-1).some((last) => !hasFailed(last))) out.line();
}

function scenariosAsJson({ path, scenarios }: Tested): object[] {
  return scenarios.map(({ name, state, errors, values }) => ({
    calculator: path,
    name,
    passed: state === 'passed',
    state,
    faults: errors,
    expectations: values,
  }));
}

function suiteOf({ path, errors, scenarios }: Tested): TestSuite {
  const plain = picocolors.createColors(false);
  const cases = scenarios.map((scenario) => ({
    name: scenario.name,
    failure: hasFailed(scenario) ? failureOf(scenario, plain) : undefined,
    skipped: scenario.state === 'unchecked' ? EXPECTS_NOTHING : undefined,
  }));
  const failure = errors.flatMap((error) => excerpt(error, plain).split('\n'));
  return {
    name: path,
    cases: errors.length > 0 ? [{ name: 'has no errors', failure, isError: true }, ...cases] : cases,
  };
}

function coverageReport(tested: readonly Tested[]): CoverageReport {
  const files = tested.flatMap(({ fileSet, coverage }) =>
    coverage.map((each) => ({ ...each, file: fileSet.pathOf(each.file) })),
  );
  const listed = (kind: 'untaken' | 'unchecked'): Branch[] =>
    files.flatMap((each) => each[kind].map((branch) => ({ file: each.file, formula: each.formula, ...branch })));
  const [untaken, unchecked] = [listed('untaken'), listed('unchecked')];
  const branches = files.reduce((count, each) => count + each.branches, 0);
  const taken = branches - untaken.length;
  const untested = files.filter(({ isChecked }) => !isChecked).map(({ file }) => file);
  return { branches, taken, checked: taken - unchecked.length, untaken, unchecked, untested };
}

function printCoverage(report: CoverageReport, channel: Channel): void {
  const { branches, taken, checked, untaken, unchecked, untested } = report;
  channel.line(`The scenarios take ${taken} of ${counted(branches, 'branch', 'branches')}, and check ${checked}.`);
  const list = (what: string, some: readonly Branch[]): void => {
    for (const { file, range, source } of some) {
      const where = `${printable(file)}:${range.start.line + 1}:${range.start.character + 1}`;
      channel.line(`  ${where}: ${what}: ${channel.colours.yellow(printable(source))}`);
    }
  };
  list('never taken', untaken);
  list('taken, but never checked', unchecked);
  for (const file of untested) channel.line(`  ${printable(file)}: never checked, as no expected result rests on it`);
  channel.line();
}
