import type { Calculator } from '../../calculator/calculator.js';
import { linesOf } from '../../calculator/diagnostics.js';
import { coverageOf, type CoveredBranch, type FileCoverage } from '../../scenarios/coverage.js';
import { runScenario, type Expectation, type ScenarioOutcome, type ScenarioState } from '../../scenarios/run.js';
import type { Refusal } from '../../settings/edit.js';
import type { Range } from '../../syntax/lines.js';
import { shorten } from '../../values/display.js';
import { toJson, type JsonValue } from '../../values/json.js';
import { isError } from '../../values/value.js';
import type { Folder } from '../folder.js';
import { exact, valuesRead } from '../scenarios/working.js';
import { tooLongToPrint } from './output-limit.js';
import { annotated, type AnnotatedFormula } from './steps.js';

export interface TestJob {
  readonly coverage?: boolean;
  /** What to tell of a scenario: the values of all its expectations, or how each that is unmet came about. */
  readonly detail: 'values' | 'mismatches';
}

export interface TestedFolder {
  readonly scenarios: readonly TestedScenario[];
  /** Empty unless it was asked for. */
  readonly coverage: readonly BranchCoverage[];
}

export interface TestedScenario {
  readonly name: string;
  readonly state: ScenarioState;
  /** What is wrong with the scenario itself. */
  readonly errors: readonly string[];
  /** Of these two, the one that was not asked for is empty. */
  readonly values: readonly { formula: string; expected: JsonValue; actual: JsonValue; passed: boolean }[];
  readonly mismatches: readonly UnmetResult[];
}

/** A result that is not as expected. Its values are written as in a formula. */
export interface UnmetResult {
  readonly formula: string;
  readonly expected: string;
  readonly tolerance?: string;
  readonly actual: string;
  /** What the result means, if it is an error. */
  readonly cause?: string;
  /** What the formula read, and its lines. None if there is no such formula. */
  readonly working?: AnnotatedFormula & { readonly read: readonly (readonly [name: string, value: string])[] };
}

export interface BranchCoverage {
  readonly file: string;
  readonly formula: string;
  /** Whether an expected result rests on the formula. */
  readonly isChecked: boolean;
  readonly branches: number;
  readonly untaken: readonly ShownBranch[];
  /** Taken, but never on the way to an expected result. */
  readonly unchecked: readonly ShownBranch[];
}

interface ShownBranch {
  readonly range: Range;
  readonly source: string;
}

const COMPARED_LENGTH = 400;
const READ_LENGTH = 60;
const SOURCE_LENGTH = 80;

/** Runs every scenario. The folders come together, as they share one limit on the size of their values. */
export function testFolders(folders: readonly Folder[], job: TestJob): TestedFolder[] | Refusal {
  const runs = folders.map(({ calculator }) => {
    const coverage = job.coverage ? coverageOf(calculator) : undefined;
    const scenarios = calculator.settings?.scenarios ?? [];
    const outcomes = scenarios.map((scenario) => coverage?.run(scenario) ?? runScenario(calculator, scenario));
    return { outcomes, coverage: coverage?.files().map((each) => branchCoverage(calculator, each)) ?? [] };
  });
  const printed = job.detail === 'values' ? runs.flatMap(({ outcomes }) => outcomes) : [];
  return (
    tooLongToPrint(printed.flatMap(({ expectations }) => expectations.map(({ actual }) => actual))) ??
    runs.map(({ outcomes, coverage }) => ({ scenarios: outcomes.map((each) => tested(each, job)), coverage }))
  );
}

function tested(outcome: ScenarioOutcome, { detail }: TestJob): TestedScenario {
  const { scenario, state, expectations } = outcome;
  const errors = [...outcome.misfits.map(({ message }) => message), ...outcome.errors];
  const values = (detail === 'values' ? expectations : []).map(({ formula, expected, actual, met }) => ({
    formula,
    expected: toJson(expected),
    actual: toJson(actual),
    passed: met,
  }));
  const unmet = detail === 'mismatches' ? expectations.filter(({ met }) => !met) : [];
  return { name: scenario.name, state, errors, values, mismatches: unmet.map((each) => mismatchOf(each, outcome)) };
}

function mismatchOf(
  { formula: name, expected, actual }: Expectation,
  { scenario, calculation }: ScenarioOutcome,
): UnmetResult {
  const formula = calculation.calculator.formula(name);
  return {
    formula: name,
    expected: exact(expected, COMPARED_LENGTH),
    tolerance: scenario.tolerance?.toString(),
    actual: exact(actual, COMPARED_LENGTH),
    cause: isError(actual) ? actual.message : undefined,
    working: formula && {
      ...annotated(calculation, formula),
      read: valuesRead(calculation, formula).map(([each, value]) => [each, exact(value, READ_LENGTH)]),
    },
  };
}

function branchCoverage(calculator: Calculator, { file, formula, isChecked, branches }: FileCoverage): BranchCoverage {
  const [lines, text] = [linesOf(calculator, file), calculator.textOf(file) ?? ''];
  const shown = (branch: CoveredBranch): ShownBranch => ({
    range: lines.range(branch),
    source: shorten(text.slice(branch.start, branch.end).replace(/\s+/g, ' '), SOURCE_LENGTH),
  });
  const untaken = branches.filter(({ count }) => count === 0).map(shown);
  const unchecked = branches.filter(({ count, checked }) => count > 0 && checked === 0).map(shown);
  return { file, formula, isChecked, branches: branches.length, untaken, unchecked };
}
