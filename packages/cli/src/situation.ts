import { didYouMean, nearest } from '@formulascript/language/analysis/nearest.js';
import { situationOf, type Situation } from '@formulascript/language/calculator/calculation.js';
import type { Calculator } from '@formulascript/language/calculator/calculator.js';
import { readJson, valueOf } from '@formulascript/language/files/json.js';
import { enterText } from '@formulascript/language/form/input-text.js';
import { enter, outOfRange, type Input } from '@formulascript/language/form/input.js';
import { wrongValue } from '@formulascript/language/values/convert.js';
import { DateValue } from '@formulascript/language/values/date.js';
import { quoted } from '@formulascript/language/values/display.js';
import { ErrorValue } from '@formulascript/language/values/error.js';
import { isArray, type Value } from '@formulascript/language/values/value.js';
import { Refusal, warn } from './status.js';

export interface SituationOptions {
  readonly set?: readonly string[];
  readonly scenario?: string;
  readonly today?: string;
}

/** The filling-in that the flags ask for: the samples, then the scenario, then each `--set`. */
export function situationFrom(calculator: Calculator, { set = [], scenario, today }: SituationOptions): Situation {
  const start = scenario === undefined ? {} : scenarioNamed(calculator, scenario);
  const now = today === undefined ? start.now : DateValue.parse(today);
  if (today !== undefined && !now) throw new Refusal(`--today takes a date such as 2026-01-15, not ${quoted(today)}.`);
  return { ...start, now, inputs: new Map([...(start.inputs ?? []), ...set.map((each) => setting(calculator, each))]) };
}

function scenarioNamed({ settings }: Calculator, name: string): Situation {
  const scenarios = settings?.scenarios ?? [];
  const scenario = scenarios.find((each) => each.name === name);
  if (scenario) return situationOf(scenario);
  throw noSuch(
    'scenario',
    name,
    scenarios.map((each) => each.name),
  );
}

/** A column of a subtable, from a JSON list with an item for each row. Fails with an error value. */
export function enterList(column: Input, text: string): Value {
  const { data, errors } = readJson(text);
  const list = data === undefined || errors.length > 0 ? null : valueOf(data);
  return isArray(list)
    ? list.map((item) => enter(column, item))
    : wrongValue(column.name, 'a list such as [1, 2]', text);
}

function setting(calculator: Calculator, written: string): [string, Value] {
  const { settings } = calculator;
  const equals = written.indexOf('=');
  const name = written.slice(0, Math.max(equals, 0)).trim().normalize();
  if (name === '') throw new Refusal(`--set takes NAME=VALUE, such as QA=250, not ${quoted(written)}.`);
  const labelled = [...(settings?.inputs.values() ?? [])].filter(({ label }) => label === name);
  const input = settings?.inputs.get(name) ?? (labelled.length === 1 ? labelled[0] : undefined);
  const column = calculator.subtableOf(name)?.columns.get(name)?.input;
  // Settings that cannot be read have a diagnostic of their own, which says more.
  if (settings && !input && !column && !settings.broken && !settings.refusal)
    throw noSuch('input', name, [...settings.inputs.keys()]);
  try {
    const text = written.slice(equals + 1);
    const value = column ? enterList(column, text) : enterText(input, text);
    const reason = input && outOfRange(input, value);
    if (reason) warn(`No visitor can enter this: ${reason}`);
    return [input?.name ?? name, value];
  } catch (thrown) {
    throw thrown instanceof ErrorValue ? new Refusal(thrown.message) : thrown;
  }
}

function noSuch(what: string, name: string, known: readonly string[]): Refusal {
  const listed = known.slice(0, 10).map(quoted).join(', ') + (known.length > 10 ? ', …' : '');
  const advice =
    didYouMean(nearest(name, known)) || (listed ? ` There is ${listed}.` : ` They are declared in calculator.json.`);
  return new Refusal(`There is no ${what} ${quoted(name)}.${advice}`);
}
