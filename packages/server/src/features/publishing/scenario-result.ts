import type { Calculation } from '@formulascript/language/calculator/calculation.js';
import type { Calculator } from '@formulascript/language/calculator/calculator.js';
import type { Tracer } from '@formulascript/language/evaluate/run.js';
import { locate } from '@formulascript/language/files/json.js';
import { runScenario, type Expectation, type ScenarioOutcome } from '@formulascript/language/scenarios/run.js';
import type { Scenario } from '@formulascript/language/settings/settings.js';
import type { Lines } from '@formulascript/language/syntax/lines.js';
import { display, printable } from '@formulascript/language/values/display.js';
import { Num } from '@formulascript/language/values/number.js';
import { isError, type Result } from '@formulascript/language/values/value.js';
import type { Failure, ScenarioResult } from '../../protocol/testing.js';

const COMPARED_LENGTH = 5_000;
const QUOTED_LENGTH = 100;
const MOST_WORKING_LINES = 200;

/** A number keeps every digit and no grouping, so that it can be copied into calculator.json. */
const exact = (result: Result, length: number): string =>
  result instanceof Num ? result.toString() : display(result, length);

/** Runs a scenario with the full limits. `lines` are those of calculator.json. */
export function resultOf(
  calculator: Calculator,
  lines: Lines,
  scenario: Scenario,
  tracer?: Tracer,
): Omit<ScenarioResult, 'id'> {
  const name = printable(scenario.name);
  const started = performance.now();
  const { root, diagnostics = [], broken } = calculator.settings ?? {};
  const whole = locate(root, ['scenarios', scenario.index]);
  const outcome = runScenario(calculator, scenario, { tracer });
  const milliseconds = performance.now() - started;

  // What does not fit the schema is left out of a scenario, which could then pass without testing what it says.
  const mistakes = diagnostics.filter(
    ({ severity, start, end }) => severity === 'error' && (broken || (whole.start <= start && end <= whole.end)),
  );
  const faults = [...mistakes, ...outcome.errors.map((message) => ({ ...whole, message }))].map((fault): Failure => ({
    message: printable(fault.message),
    range: lines.range(fault),
  }));
  if (faults.length > 0) return { name, state: 'errored', milliseconds, failures: faults };

  const failures = outcome.expectations
    .filter(({ met }) => !met)
    .map((unmet): Failure => {
      const place = locate(root, ['scenarios', scenario.index, 'expect', unmet.formula]);
      return { ...mismatch(unmet, outcome), range: lines.range(place) };
    });
  return { name, state: outcome.passed ? 'passed' : 'failed', milliseconds, failures };
}

function mismatch({ formula, expected, actual }: Expectation, outcome: ScenarioOutcome): Omit<Failure, 'range'> {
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
  const read = [...formula.analysis.outsideNames]
    .filter((used) => !calculator.lookup(used)?.contents)
    .map((used) => [used, calculation.read(used, formula.dialect.fields)] as const);
  const worked = formula.syntax.statements.map((statement) => [statement.name?.name, values[statement.index]] as const);
  const known = [...read, ...worked].filter(([each, value]) => each !== undefined && value !== undefined);
  // Those nearest to the result say the most about it.
  const shown = known
    .slice(-MOST_WORKING_LINES)
    .map(([each, value]) => printable(`${each} = ${exact(value as Result, QUOTED_LENGTH)}`));
  return (known.length > shown.length ? ['…', ...shown] : shown).join('\n');
}
