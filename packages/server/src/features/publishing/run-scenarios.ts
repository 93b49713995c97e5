import type { Calculator } from '@formulascript/language/calculator/calculator.js';
import { linesOf } from '@formulascript/language/calculator/diagnostics.js';
import type { Formula } from '@formulascript/language/formula/formula.js';
import { coverageOf, type FileCoverage } from '@formulascript/language/scenarios/coverage.js';
import { SETTINGS_FILE } from '@formulascript/language/settings/schema.js';
import { inFile, statementAt } from '@formulascript/language/syntax/syntax.js';
import { printable, shorten } from '@formulascript/language/values/display.js';
import { ProgressType, type CancellationToken } from 'vscode-languageserver';
import type { Feature } from '../../feature.js';
import {
  RUN_SCENARIOS,
  type CoveredFile,
  type RunScenariosParams,
  type ScenarioCoverage,
  type ScenarioResult,
} from '../../protocol/testing.js';
import { asFolder } from '../../uris.js';
import { scenariosById } from './scenario-list.js';
import { resultOf } from './scenario-result.js';
import { breather } from './slices.js';

const RESULT = new ProgressType<ScenarioResult>();

export const runScenarios: Feature = ({ connection, workspace }) => {
  async function run(params: RunScenariosParams, token: CancellationToken): Promise<ScenarioCoverage> {
    await workspace.settle();
    const folder = workspace.folders.get(asFolder(params.folder));
    if (!folder) return [];
    // Typing goes on meanwhile, and all the results should be of one version of the files.
    const calculator = folder.calculator.copy();
    const [scenarios, lines] = [scenariosById(calculator), linesOf(calculator, SETTINGS_FILE)];
    const coverage = params.coverage ? coverageOf(calculator) : undefined;
    const breathe = breather();
    for (const id of params.ids) {
      await breathe();
      if (token.isCancellationRequested) return [];
      const scenario = scenarios.get(id);
      if (!scenario) continue;
      const result = { id, ...resultOf(calculator, lines, scenario, coverage?.tracer) };
      await connection.sendProgress(RESULT, params.partialResultToken, result);
    }
    return coverage?.files().map((each) => ({ uri: folder.uriOf(each.file), ...covered(calculator, each) })) ?? [];
  }

  connection.onRequest(RUN_SCENARIOS, run);
  return {};
};

function covered(calculator: Calculator, { file, ran, branches }: FileCoverage): Omit<CoveredFile, 'uri'> {
  const { syntax, lines, text } = calculator.formulaIn(file) as Formula;
  const statements = syntax.statements.map((statement) => ({
    range: lines.range(inFile(statement)),
    branches: [] as CoveredFile['statements'][number]['branches'][number][],
  }));
  for (const branch of branches) {
    const source = printable(shorten(text.slice(branch.start, branch.end).replace(/\s+/g, ' '), 60));
    const holder = statements[statementAt(syntax, branch.start)?.index ?? -1];
    holder?.branches.push({ range: lines.range(branch), source, count: branch.count });
  }
  return { ran, statements };
}
