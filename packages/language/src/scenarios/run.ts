import { Calculation, situationOf } from '../calculator/calculation.js';
import type { Calculator } from '../calculator/calculator.js';
import type { SpanDiagnostic } from '../diagnostics/diagnostic.js';
import type { Tracer } from '../evaluate/run.js';
import { locate } from '../files/json.js';
import { readField } from '../form/fields.js';
import { stored } from '../form/stored.js';
import { rowsError } from '../form/subtables.js';
import type { Scenario } from '../settings/settings.js';
import { DateValue } from '../values/date.js';
import { quoted } from '../values/display.js';
import { ErrorValue } from '../values/error.js';
import type { Limits } from '../values/limits.js';
import { Num } from '../values/number.js';
import { isArray, isError, RecordValue, type Result, type Value } from '../values/value.js';

export interface Expectation {
  readonly formula: string;
  /** As written: a date or an error is text. */
  readonly expected: Value;
  readonly actual: Result;
  readonly met: boolean;
}

/** `errored` means that the scenario itself is wrong, and `unchecked` that it expects nothing. */
export type ScenarioState = 'passed' | 'failed' | 'errored' | 'unchecked';

export interface ScenarioOutcome {
  readonly scenario: Scenario;
  readonly state: ScenarioState;
  /** The errors of calculator.json that keep a part of the scenario from being read. */
  readonly misfits: readonly SpanDiagnostic[];
  /** What is wrong with the scenario itself, such as an input that the calculator lacks. */
  readonly errors: readonly string[];
  readonly expectations: readonly Expectation[];
  readonly calculation: Calculation;
}

export function runScenario(
  calculator: Calculator,
  scenario: Scenario,
  options: { tracer?: Tracer; limits?: Limits } = {},
): ScenarioOutcome {
  const calculation = new Calculation(calculator, { ...situationOf(scenario), limits: options.limits }, options.tracer);
  const errors = [...scenario.inputs].flatMap(([name, given]) => {
    const field = calculator.fields.get(name);
    if (field?.declared.role !== 'input') return [`There is no input ${quoted(name)}.`];
    const result = readField(field, given);
    return isError(result) ? [result.message] : [];
  });
  for (const [name, rows] of scenario.rows) {
    const subtable = calculator.settings?.subtables.get(name);
    const error = subtable ? rowsError(subtable, rows) : `There is no subtable ${quoted(name)}.`;
    if (error) errors.push(error);
  }
  const expectations = [...scenario.expect].map(([formula, expected]): Expectation => {
    const result = calculation.resultOf(formula);
    const actual = result === undefined ? new ErrorValue('#NAME?', `There is no formula ${quoted(formula)}.`) : result;
    const isTime = calculator.settings?.outputs.get(formula)?.type === 'time';
    const met = result !== undefined && meets(actual, isTime ? stored(expected, 'time') : expected, scenario.tolerance);
    return { formula, expected, actual, met };
  });
  const misfits = misfitsOf(calculator, scenario);
  const state = errors.length + misfits.length > 0 ? 'errored' : stateOf(expectations);
  return { scenario, state, misfits, errors, expectations, calculation };
}

function stateOf(expectations: readonly Expectation[]): ScenarioState {
  if (expectations.length === 0) return 'unchecked';
  return expectations.every(({ met }) => met) ? 'passed' : 'failed';
}

/** What does not fit the schema is left out of a scenario, which could then pass without testing what it says. */
function misfitsOf({ settings }: Calculator, { index }: Scenario): SpanDiagnostic[] {
  const errors = settings?.diagnostics.filter(({ severity }) => severity === 'error') ?? [];
  if (errors.length === 0 || settings?.broken) return errors;
  const whole = locate(settings?.root, ['scenarios', index]);
  return errors.filter(({ start, end }) => whole.start <= start && end <= whole.end);
}

/** `tolerance` is an amount, not a share. */
export function meets(actual: Result, expected: Value, tolerance: Num = Num.ZERO): boolean {
  if (isError(actual)) return actual.code === expected;
  if (actual instanceof Num)
    return expected instanceof Num && (actual.equals(expected) || isWithin(actual, expected, tolerance));
  if (actual instanceof DateValue) return typeof expected === 'string' && DateValue.parse(expected)?.ms === actual.ms;
  if (isArray(actual)) {
    return (
      isArray(expected) &&
      actual.length === expected.length &&
      actual.every((item, index) => meets(item, expected[index] ?? null, tolerance))
    );
  }
  if (!(actual instanceof RecordValue)) return actual === expected;
  if (!(expected instanceof RecordValue) || actual.fields.size !== expected.fields.size) return false;
  return [...actual.fields].every(
    ([key, item]) => expected.fields.has(key) && meets(item, expected.fields.get(key) ?? null, tolerance),
  );
}

function isWithin(actual: Num, expected: Num, tolerance: Num): boolean {
  // Subtracting two huge numbers of opposite sign would overflow.
  return (
    Math.abs(actual.toNumber() - expected.toNumber()) < 1e308 && actual.minus(expected).abs().compare(tolerance) <= 0
  );
}
