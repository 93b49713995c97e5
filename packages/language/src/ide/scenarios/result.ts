import type { Calculation } from '../../calculator/calculation.js';
import type { Calculator } from '../../calculator/calculator.js';
import { locate } from '../../files/json.js';
import type { Coverage } from '../../scenarios/coverage.js';
import { runScenario, type Expectation, type ScenarioOutcome, type ScenarioState } from '../../scenarios/run.js';
import type { Scenario } from '../../settings/settings.js';
import type { Lines, Range } from '../../syntax/lines.js';
import { printable } from '../../values/display.js';
import { isError, type Result } from '../../values/value.js';
import { exact, valuesRead } from './working.js';

export interface ScenarioResult {
  readonly id: string;
  readonly name: string;
  readonly state: ScenarioState;
  readonly milliseconds: number;
  readonly failures: readonly ScenarioFailure[];
}

/** All its texts are plain. */
export interface ScenarioFailure {
  readonly message: string;
  /** In calculator.json. */
  readonly range: Range;
  /** For a result that is not as expected. `working` has the values that led to it, one a line. */
  readonly comparison?: { readonly expected: string; readonly actual: string; readonly working: string };
}

const COMPARED_LENGTH = 5_000;
const QUOTED_LENGTH = 100;
const MOST_WORKING_LINES = 200;

/** Runs a scenario with the full limits. `lines` are those of calculator.json. */
export function scenarioResult(
  calculator: Calculator,
  lines: Lines,
  scenario: Scenario,
  clock: () => number,
  coverage?: Coverage,
): Omit<ScenarioResult, 'id'> {
  const name = printable(scenario.name);
  const started = clock();
  const root = calculator.settings?.root;
  const whole = locate(root, ['scenarios', scenario.index]);
  const outcome = coverage?.run(scenario) ?? runScenario(calculator, scenario);
  const { state, misfits } = outcome;
  const milliseconds = clock() - started;

  const errors = [...misfits, ...outcome.errors.map((message) => ({ ...whole, message }))].map(
    (error): ScenarioFailure => ({
      message: printable(error.message),
      range: lines.range(error),
    }),
  );
  if (state === 'errored') return { name, state, milliseconds, failures: errors };

  const failures = outcome.expectations
    .filter(({ met }) => !met)
    .map((unmet): ScenarioFailure => {
      const span = locate(root, ['scenarios', scenario.index, 'expect', unmet.formula]);
      return { ...mismatch(unmet, outcome), range: lines.range(span) };
    });
  return { name, state, milliseconds, failures };
}

function mismatch(
  { formula, expected, actual }: Expectation,
  outcome: ScenarioOutcome,
): Omit<ScenarioFailure, 'range'> {
  const { tolerance } = outcome.scenario;
  const wanted = exact(expected, QUOTED_LENGTH) + (tolerance ? `, give or take ${tolerance.toString()}` : '');
  const cause = isError(actual) ? ` ${actual.message}` : '';
  return {
    message: printable(`${formula} is ${exact(actual, QUOTED_LENGTH)}, but the scenario expects ${wanted}.${cause}`),
    comparison: {
      expected: exact(expected, COMPARED_LENGTH),
      actual: exact(actual, COMPARED_LENGTH),
      working: workingOf(outcome.calculation, formula),
    },
  };
}

/** What a formula read, then its intermediate results. */
function workingOf(calculation: Calculation, name: string): string {
  const { calculator } = calculation;
  const formula = calculator.formula(name);
  if (!formula) return '';
  const { values } = calculation.evaluationOf(formula);
  const worked = formula.syntax.statements.map((statement) => [statement.name?.name, values[statement.index]] as const);
  const known = [...valuesRead(calculation, formula), ...worked].filter(
    ([each, value]) => each !== undefined && value !== undefined,
  );
  // Those nearest to the result say the most about it.
  const shown = known
    .slice(-MOST_WORKING_LINES)
    .map(([each, value]) => printable(`${each} = ${exact(value as Result, QUOTED_LENGTH)}`));
  return (known.length > shown.length ? ['…', ...shown] : shown).join('\n');
}
