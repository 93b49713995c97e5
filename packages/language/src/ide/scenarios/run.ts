import type { Calculator } from '../../calculator/calculator.js';
import { linesOf } from '../../calculator/diagnostics.js';
import type { Formula } from '../../formula/formula.js';
import { coverageOf, type CoveredBranch, type FileCoverage } from '../../scenarios/coverage.js';
import { SETTINGS_FILE } from '../../settings/schema.js';
import type { Range } from '../../syntax/lines.js';
import { inFile, statementAt } from '../../syntax/syntax.js';
import { printable, shorten } from '../../values/display.js';
import type { Folder } from '../folder.js';
import { scenariosById } from './list.js';
import { scenarioResult, type ScenarioResult } from './result.js';

export interface ScenarioJob {
  /** As `listScenarios` gives them. An unknown one is passed over. */
  readonly ids: readonly string[];
  readonly coverage?: boolean;
}

export interface CoveredFormula {
  readonly file: string;
  /** Whether an expected result rests on it. */
  readonly isChecked: boolean;
  readonly statements: readonly {
    readonly range: Range;
    readonly branches: readonly (Pick<CoveredBranch, 'count' | 'checked'> & {
      readonly range: Range;
      readonly source: string;
    })[];
  }[];
}

/** Yields each scenario's result, and ends with the coverage if that was asked for. `clock` gives milliseconds. */
export function runningScenarios(
  folder: Folder,
  job: ScenarioJob,
  clock: () => number,
): Generator<ScenarioResult, CoveredFormula[], undefined> {
  // Typing goes on meanwhile, and all the results should be of one version of the files.
  return running(folder.calculator.copy(), job, clock);
}

function* running(
  calculator: Calculator,
  job: ScenarioJob,
  clock: () => number,
): Generator<ScenarioResult, CoveredFormula[], undefined> {
  const [scenarios, lines] = [scenariosById(calculator), linesOf(calculator, SETTINGS_FILE)];
  const coverage = job.coverage ? coverageOf(calculator) : undefined;
  for (const id of job.ids) {
    const scenario = scenarios.get(id);
    if (scenario) yield { id, ...scenarioResult(calculator, lines, scenario, clock, coverage) };
  }
  return coverage?.files().map((each) => covered(calculator, each)) ?? [];
}

function covered(calculator: Calculator, { file, isChecked, branches }: FileCoverage): CoveredFormula {
  const { syntax, lines, text } = calculator.formulaIn(file) as Formula;
  const statements = syntax.statements.map((statement) => ({
    range: lines.range(inFile(statement)),
    branches: [] as CoveredFormula['statements'][number]['branches'][number][],
  }));
  for (const branch of branches) {
    const source = printable(shorten(text.slice(branch.start, branch.end).replace(/\s+/g, ' '), 60));
    const holder = statements[statementAt(syntax, branch.start)?.index ?? -1];
    holder?.branches.push({ range: lines.range(branch), source, count: branch.count, checked: branch.checked });
  }
  return { file, isChecked, statements };
}
