import type { Expectation, ScenarioOutcome } from '@formulascript/language/scenarios/run.js';
import { printable } from '@formulascript/language/values/display.js';
import { isError } from '@formulascript/language/values/value.js';
import type { Colours } from '../terminal.js';
import { stepsOf } from './steps.js';
import { exact } from './value.js';

const LENGTH = 400;

/** Why a scenario failed: what was expected and what came, then how each formula got there. */
export function failureOf(outcome: ScenarioOutcome, colours: Colours): string[] {
  const unmet = outcome.expectations.filter(({ met }) => !met);
  return [
    ...outcome.errors.map(printable),
    ...unmet.map((each) => mismatch(each, outcome, colours)),
    ...unmet.flatMap(({ formula }) => working(formula, outcome, colours)),
  ];
}

function mismatch({ formula, expected, actual }: Expectation, { scenario }: ScenarioOutcome, colours: Colours): string {
  const within = scenario.tolerance ? ` within ${scenario.tolerance.toString()}` : '';
  const cause = isError(actual) ? ` (${printable(actual.message)})` : '';
  const [wanted, got] = [colours.green(exact(expected, LENGTH)), colours.red(exact(actual, LENGTH))];
  return `${printable(formula)}: expected ${wanted}${within}, got ${got}${cause}`;
}

function working(name: string, { calculation }: ScenarioOutcome, colours: Colours): string[] {
  const { calculator } = calculation;
  const formula = calculator.formula(name);
  if (!formula) return [];
  const used = [...formula.analysis.outsideNames].flatMap((each) => {
    const [declared, value] = [calculator.lookup(each), calculation.read(each, formula.dialect.fields)];
    return value === undefined || declared?.contents ? [] : [`${printable(each)} = ${exact(value, 60)}`];
  });
  const file = printable(calculator.formulaFiles.get(name) ?? name);
  const heading = colours.dim(used.length > 0 ? `${file}, with ${used.join(', ')}` : file);
  return ['', heading, ...stepsOf(calculation, name, colours).map((line) => line && `  ${line}`)];
}
