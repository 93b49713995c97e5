import { SETTINGS_FILE, testFolders, type Range, type TestedFolder } from '@formulascript/language/batch';
import { printable } from '@formulascript/language/text';
import { dirname } from 'node:path';
import picocolors from 'picocolors';
import { errorsIn, type ShownDiagnostic } from '../diagnose.js';
import { hasUnreadable, type FileSet } from '../file-set.js';
import { excerpt } from '../reports/excerpt.js';
import { failureOf } from '../reports/failure.js';
import { junit, type TestSuite } from '../reports/junit.js';
import { CommandError, unlessRefused, warn, worst, type Status } from '../status.js';
import { counted, err, out, printJson, type Channel } from '../terminal.js';
import { walk } from '../walk.js';

export interface TestOptions {
  readonly format: 'text' | 'json' | 'junit';
  readonly coverage?: boolean;
}

interface Tested extends TestedFolder {
  readonly fileSet: FileSet;
  readonly path: string;
  /** A mistake in calculator.json may hide a scenario, so any error fails the run. */
  readonly errors: readonly ShownDiagnostic[];
}

interface CoverageReport {
  readonly branches: number;
  readonly taken: number;
  readonly untaken: readonly { file: string; formula: string; range: Range; source: string }[];
  /** The files of the formulas that no scenario evaluates. */
  readonly untested: readonly string[];
}

export async function test(paths: readonly string[], options: TestOptions): Promise<Status> {
  const { fileSets, status } = await walk(paths);
  const tested = run(
    fileSets.filter(({ folder }) => folder.hasSettings),
    options,
  );
  if (tested.length === 0 && status === 0)
    throw new CommandError(`There is no ${SETTINGS_FILE} in ${paths.join(', ')}, so there are no scenarios to run.`);
  const scenarios = tested.flatMap((each) => each.scenarios);
  const errors = tested.flatMap((each) => each.errors);
  const failed = scenarios.filter(({ passed }) => !passed).length;
  const passed = scenarios.length - failed;
  const coverage = options.coverage ? coverageReport(tested) : undefined;
  if (tested.length > 0 && scenarios.length + errors.length === 0)
    warn(`There are no "scenarios" in ${SETTINGS_FILE}.`);

  if (options.format === 'json') {
    const diagnostics = errors.map(({ diagnostic }) => diagnostic);
    printJson({ passed, failed, scenarios: tested.flatMap(scenariosAsJson), diagnostics, coverage });
  } else if (options.format === 'junit') {
    out.line(junit(tested.map(suiteOf)));
    if (coverage) printCoverage(coverage, err);
  } else if (tested.length > 0) {
    tested.forEach(printScenarios);
    if (coverage) printCoverage(coverage, out);
    const tint = failed + errors.length > 0 ? out.colours.red : out.colours.green;
    out.line(
      tint(`${passed} passed, ${failed} failed${errors.length > 0 ? `, ${counted(errors.length, 'error')}` : ''}`),
    );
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
    out.line(`  ${scenario.passed ? colours.green('✓') : colours.red('✗')} ${printable(scenario.name)}`);
    if (!scenario.passed) for (const line of [...failureOf(scenario, colours), '']) out.line(line && `      ${line}`);
  }
  if (scenarios.at(-1)?.passed) out.line();
}

function scenariosAsJson({ path, scenarios }: Tested): object[] {
  return scenarios.map(({ name, passed, errors, values }) => ({
    calculator: path,
    name,
    passed,
    faults: errors,
    expectations: values,
  }));
}

function suiteOf({ path, errors, scenarios }: Tested): TestSuite {
  const plain = picocolors.createColors(false);
  const cases = scenarios.map((scenario) => ({
    name: scenario.name,
    failure: scenario.passed ? undefined : failureOf(scenario, plain),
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
  const untaken = files.flatMap(({ file, formula, untaken }) =>
    untaken.map((branch) => ({ file, formula, ...branch })),
  );
  const branches = files.reduce((count, each) => count + each.branches, 0);
  const untested = files.filter(({ ran }) => !ran).map(({ file }) => file);
  return { branches, taken: branches - untaken.length, untaken, untested };
}

function printCoverage({ branches, taken, untaken, untested }: CoverageReport, channel: Channel): void {
  channel.line(`The scenarios take ${taken} of ${counted(branches, 'branch', 'branches')}.`);
  for (const { file, range, source } of untaken) {
    const where = `${printable(file)}:${range.start.line + 1}:${range.start.character + 1}`;
    channel.line(`  ${where}: never taken: ${channel.colours.yellow(printable(source))}`);
  }
  for (const file of untested) channel.line(`  ${printable(file)}: never evaluated`);
  channel.line();
}
