import { didYouMean, nearest } from '../../analysis/nearest.js';
import { Calculation, situationOf, type Situation } from '../../calculator/calculation.js';
import type { Calculator } from '../../calculator/calculator.js';
import { explained, faultsOf, valueFaults, type Fault } from '../../calculator/faults.js';
import { readJson, valueOf } from '../../files/json.js';
import { enterText } from '../../form/input-text.js';
import { enter, type Input } from '../../form/input.js';
import type { Refusal } from '../../settings/edit.js';
import type { Arithmetic } from '../../values/arithmetic.js';
import { wrongValue } from '../../values/convert.js';
import { DateValue } from '../../values/date.js';
import { quoted } from '../../values/display.js';
import { ErrorValue } from '../../values/error.js';
import { isArray, isError, type Result, type Value } from '../../values/value.js';
import type { Folder } from '../folder.js';

/** A filling-in of the form, as text: the samples, then the scenario, then each input. Check each part first. */
export interface Given {
  readonly scenario?: string;
  readonly today?: string;
  readonly arithmetic?: Arithmetic;
  /** Each by its name or its label. */
  readonly inputs?: readonly (readonly [name: string, text: string])[];
}

export function situationFrom(calculator: Calculator, { scenario, today, arithmetic, inputs = [] }: Given): Situation {
  const chosen = calculator.settings?.scenarios.find(({ name }) => name === scenario);
  const start = chosen ? situationOf(chosen) : {};
  const entered = inputs.map(([name, text]) => enterNamed(calculator, name, text));
  return {
    ...start,
    arithmetic,
    now: today === undefined ? start.now : DateValue.parse(today),
    inputs: new Map([...(start.inputs ?? []), ...entered.map(({ name, value }) => [name, value] as const)]),
  };
}

export function isDate(text: string): boolean {
  return DateValue.parse(text) !== undefined;
}

export function checkScenario({ calculator }: Folder, name: string): Refusal | undefined {
  const known = calculator.settings?.scenarios.map((each) => each.name) ?? [];
  return known.includes(name) ? undefined : noSuch('scenario', name, known);
}

/** Refuses what cannot be read. */
export function checkInput({ calculator }: Folder, name: string, text: string): Refusal | undefined {
  const { settings } = calculator;
  const { input, column, value } = enterNamed(calculator, name, text);
  // Settings that cannot be read have a diagnostic of their own, which says more.
  if (settings && !input && !column && !settings.broken && !settings.refusal)
    return noSuch('input', name, [...settings.inputs.keys()]);
  return isError(value) ? { reason: value.message } : undefined;
}

/** Why no visitor can enter what was given. With `asBase`, rows of a file are yet to lie over it, and to be checked. */
export function doubtsAbout({ calculator }: Folder, given: Given, asBase: boolean): string[] {
  const calculation = new Calculation(calculator, situationFrom(calculator, given));
  const { inputs, rows } = calculation.situation;
  const names = [...(inputs?.keys() ?? []), ...(rows?.keys() ?? [])];
  // A sample that is written out has its warning in calculator.json.
  for (const { name, sample } of calculator.settings?.inputs.values() ?? [])
    if (sample === undefined && !asBase) names.push(name);
  return doubter(calculator, names)(calculation, asBase ? valueFaults(calculation) : faultsOf(calculation));
}

/** Gives a function that words the unmet requirements, and the faults of these inputs, columns and subtables. */
export function doubter(
  calculator: Calculator,
  names: readonly string[],
): (calculation: Calculation, faults: readonly Fault[]) => string[] {
  const wholeOf = (name: string): string => calculator.subtableOf(name)?.name ?? name;
  const given = new Set(names.map(wholeOf));
  return (calculation, faults) =>
    faults
      .filter(({ input, requirement }) => requirement ?? given.has(wholeOf(input)))
      .map((fault) => explained(calculation, fault));
}

/** A column of a subtable, from a JSON list with an item for each row. Fails with an error value. */
export function enterList(column: Input, text: string): Value {
  const { data, errors } = readJson(text);
  const list = data === undefined || errors.length > 0 ? null : valueOf(data);
  return isArray(list)
    ? list.map((item) => enter(column, item))
    : wrongValue(column.name, 'a list such as [1, 2]', text);
}

function enterNamed(
  calculator: Calculator,
  name: string,
  text: string,
): { name: string; input?: Input; column?: Input; value: Result } {
  const { settings } = calculator;
  const labelled = [...(settings?.inputs.values() ?? [])].filter(({ label }) => label === name);
  const input = settings?.inputs.get(name) ?? (labelled.length === 1 ? labelled[0] : undefined);
  const column = calculator.subtableOf(name)?.columns.get(name)?.input;
  const named = { name: input?.name ?? name, input, column };
  try {
    return { ...named, value: column ? enterList(column, text) : enterText(input, text) };
  } catch (thrown) {
    if (thrown instanceof ErrorValue) return { ...named, value: thrown };
    throw thrown;
  }
}

function noSuch(what: string, name: string, known: readonly string[]): Refusal {
  const listed = known.slice(0, 10).map(quoted).join(', ') + (known.length > 10 ? ', …' : '');
  const advice =
    didYouMean(nearest(name, known)) || (listed ? ` There is ${listed}.` : ` They are declared in calculator.json.`);
  return { reason: `There is no ${what} ${quoted(name)}.${advice}` };
}
