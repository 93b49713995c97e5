/** Scenarios for the branches that none takes. Each is replayed as it would be written before it is offered. */
import { Calculation, situationOf } from '../../calculator/calculation.js';
import { faultsOf } from '../../calculator/faults.js';
import { branchesOf } from '../../evaluate/branches.js';
import type { Formula } from '../../formula/formula.js';
import { coverageOf, type Coverage } from '../../scenarios/coverage.js';
import type { Refusal } from '../../settings/edit.js';
import { SETTINGS_FILE } from '../../settings/schema.js';
import { readSettings, type Scenario } from '../../settings/settings.js';
import { inFile } from '../../syntax/syntax.js';
import { DateValue } from '../../values/date.js';
import { printable, shorten } from '../../values/display.js';
import { toJson } from '../../values/json.js';
import { isError } from '../../values/value.js';
import { errorInSettings } from '../../verify/question.js';
import { reaching, type SoughtBranch } from '../../verify/reaching.js';
import type { Resumable, SearchOptions } from '../../verify/schedule.js';
import { valueInWords } from '../../verify/wording.js';
import type { Folder } from '../folder.js';
import { locator, wordsFor } from '../preview/results.js';
import { scenarioFor } from '../preview/scenario.js';
import { asLabel } from '../preview/slots.js';
import type { BranchView, ShownValue, Suggestion } from '../preview/view.js';
import { basisOf, type Suggestions } from './suggestions.js';

const SOURCE_LENGTH = 80;

export function* suggestingScenarios(
  folder: Folder,
  time: Pick<SearchOptions, 'seconds' | 'clock'>,
): Resumable<Suggestions | Refusal> {
  const { calculator } = folder;
  const { settings } = calculator;
  if (!settings) return { reason: `There is no ${SETTINGS_FILE}, which says what a visitor can enter.` };
  const error = errorInSettings(calculator);
  if (error) return { reason: `No scenarios can be suggested while ${error}.` };

  const coverage = coverageOf(calculator);
  for (const scenario of settings.scenarios) coverage.run(scenario);
  const branches = [...calculator.formulaFiles.keys()].flatMap((formula) =>
    branchesOf((calculator.formula(formula) as Formula).analysis)
      .map((branch) => ({ ...branch, formula }))
      .sort((a, b) => spanOf(a).start - spanOf(b).start),
  );
  let left = notTakenIn(coverage, branches);
  const now = DateValue.now();
  const { forms, ranOutOfTime } = left.length > 0 ? yield* reaching(calculator, left, { ...time, now }) : NOTHING;

  const locate = locator(folder);
  const shown = (branch: SoughtBranch): BranchView => {
    const [file = '', span] = [calculator.formulaFiles.get(branch.formula), spanOf(branch)];
    const source = calculator.textOf(file)?.slice(span.start, span.end) ?? '';
    const short = printable(shorten(source.replace(/\s+/g, ' '), SOURCE_LENGTH));
    return { file, formula: branch.formula, source: short, location: locate({ ...span, file }) };
  };
  const scenarios: Suggestions['scenarios'][number][] = [];
  for (const { situation, inputs } of forms) {
    const taken = scenarios.map(({ name }) => name);
    const { name, json } = scenarioFor(new Calculation(calculator, situation), taken, now);
    const [scenario] = readSettings(`{ "scenarios": [${json}] }`).scenarios as [Scenario];
    const replay = coverageOf(calculator);
    const { state, calculation } = replay.run(scenario);
    const untaken = new Set(notTakenIn(replay, left));
    const isEnterable = faultsOf(new Calculation(calculator, situationOf(scenario))).length === 0;
    if (state === 'failed' || state === 'errored' || !isEnterable || untaken.size === left.length) continue;
    const takes = left.filter((branch) => !untaken.has(branch)).map(shown);
    scenarios.push({ name, json, takes, inputs, ...valuesOf(folder, scenario, calculation) });
    left = [...untaken];
  }
  const basis = basisOf(calculator, scenarios).basis;
  return { branches: branches.length, scenarios, unreached: left.map(shown), ranOutOfTime, basis };
}

const NOTHING = { forms: [], ranOutOfTime: false };
const spanOf = ({ statement, node }: SoughtBranch): { start: number; end: number } => inFile(statement, node);

function notTakenIn(coverage: Coverage, branches: readonly SoughtBranch[]): SoughtBranch[] {
  const keyOf = (formula: string, { start, end }: { start: number; end: number }): string =>
    `${formula} ${start} ${end}`;
  const taken = new Set(
    coverage.files().flatMap((each) => each.branches.flatMap((one) => (one.count > 0 ? keyOf(each.formula, one) : []))),
  );
  return branches.filter((branch) => !taken.has(keyOf(branch.formula, spanOf(branch))));
}

/** Everything that the scenario sets and expects, as the form words it. */
function valuesOf(
  folder: Folder,
  scenario: Scenario,
  calculation: Calculation,
): Pick<Suggestion, 'entered' | 'results'> {
  const { settings, formulaFiles } = folder.calculator;
  const inputs = [...(settings?.inputs.values() ?? [])].map((input): ShownValue => {
    const text = valueInWords([input, scenario.inputs.get(input.name) ?? null]);
    return { label: asLabel(input.label ?? input.name), text };
  });
  const columns = [...(settings?.subtables.values() ?? [])].flatMap((subtable) =>
    [...subtable.columns].flatMap(([cell, { input }]): ShownValue[] => {
      const cells = calculation.rowsOf(subtable).map((row) => row.get(cell) ?? null);
      const label = asLabel(input.label ?? cell);
      return formulaFiles.has(cell) ? [] : [{ label, text: valueInWords([input, cells, true]) }];
    }),
  );
  const today = scenario.today ? [{ label: 'Today', text: scenario.today.toString() }] : [];
  const results = [...scenario.expect.keys()].map((name) => {
    const result = calculation.resultOf(name) ?? null;
    const label = asLabel(settings?.outputs.get(name)?.label ?? name);
    return {
      name,
      value: toJson(result),
      label,
      text: wordsFor(folder, name, result),
      failed: isError(result) || undefined,
    };
  });
  return { entered: [...inputs, ...columns, ...today], results };
}
