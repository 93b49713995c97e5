/** The inputs and results of one calculation, written as a scenario. */
import { Calculation, situationOf } from '../../calculator/calculation.js';
import { readJson, valueOf } from '../../files/json.js';
import { enteredJson, enteredText, jsonText } from '../../form/input-text.js';
import type { Formula } from '../../formula/formula.js';
import { meets } from '../../scenarios/run.js';
import { addInputs, addScenario, type Refusal } from '../../settings/edit.js';
import type { Scenario } from '../../settings/settings.js';
import { applyEdits } from '../../syntax/lines.js';
import { DateValue } from '../../values/date.js';
import { printable, quoted, shorten } from '../../values/display.js';
import { holdsFunction, isArray, isError, kindOf, RecordValue, type Result, type Value } from '../../values/value.js';
import { firstFiles, type StoredFiles } from '../actions/declare.js';
import { settingsEdit, settingsRefusal, type FolderEdit } from '../edits.js';
import { PREVIEW_LIMITS, type Folder, type FolderFile } from '../folder.js';
import { keyOf, slotsOf, type FormControl } from './slots.js';
import { readInputs } from './texts.js';
import type { InputTexts } from './view.js';

/** A longer result is a list to look at, and would drown the file. */
const LONGEST_EXPECTED = 5_000;
const NAME_LENGTH = 60;

const record = (entries: Iterable<readonly [string, Value]>): RecordValue => new RecordValue(new Map(entries));

export interface NewScenario {
  readonly edit: FolderEdit;
  readonly name: string;
}

export interface NoScenario extends Refusal {
  /** Nothing is wrong: there is such a scenario already. */
  readonly isSaved?: boolean;
}

/**
 * `inputs` lie over the samples. Without them, the inputs now shown are saved. `stored` is needed where a folder without
 * a calculator.json was not given all its formulas.
 */
export function newScenario(
  { folder, file }: FolderFile,
  inputs?: InputTexts,
  stored: StoredFiles = { names: [], unopened: [] },
): NewScenario | NoScenario {
  const { calculator } = folder;
  const calculation = inputs
    ? folder.fastPath.calculationFor({ inputs: readInputs(calculator, inputs), limits: PREVIEW_LIMITS })
    : folder.calculation;
  const lone = calculator.settings ? undefined : calculator.formulaIn(file);
  const slots = [...slotsOf(calculation, lone).values()];
  const reason = slots.map(whyUnsaveable).find((each) => each !== undefined);
  if (reason) return { reason };

  const whole = slots.filter(({ key, name }) => key === keyOf(name));
  const twin = calculator.settings?.scenarios.find((each) => isRecordedIn(each, calculation, file));
  if (twin) return { reason: `These inputs are saved already, as the scenario ${quoted(twin.name)}.`, isSaved: true };

  const name = nameFor(calculation, slots);
  const json = enteredJson(scenarioOf(name, calculation, whole, lone));
  const edit = lone
    ? (settingsRefusal(folder) ?? firstCalculator(folder, whole, json, stored))
    : settingsEdit(folder, (text) => addScenario(text, json));
  return 'reason' in edit ? edit : { edit, name };
}

/** For a calculator that has its calculator.json. The name is none of those `taken`, and `now` is for the clock. */
export function scenarioFor(
  given: Calculation,
  taken: readonly string[],
  now: DateValue,
): { name: string; json: string } {
  const { calculator, situation } = given;
  const { conditions, settings, graph } = calculator;
  const formulas = [
    ...graph.order.flatMap((name) => calculator.formula(name) ?? []),
    ...conditions.requires.map(({ formula }) => formula),
  ];
  const calculation =
    !settings?.today && formulas.some(usesClock) ? new Calculation(calculator, { ...situation, now }) : given;
  const slots = [...slotsOf(calculation, undefined).values()];
  const name = nameFor(calculation, slots, taken);
  const whole = slots.filter((slot) => slot.key === keyOf(slot.name));
  return { name, json: jsonText(scenarioOf(name, calculation, whole, undefined)) };
}

/** Whether a scenario has the same inputs, and expects the same results, among them that of the file in view. */
function isRecordedIn(scenario: Scenario, calculation: Calculation, file: string): boolean {
  const { calculator } = calculation;
  const inView = calculator.formulaIn(file)?.name;
  if (inView === undefined ? scenario.expect.size === 0 : !scenario.expect.has(inView)) return false;
  const given = (each: Calculation): string => {
    const rows = [...(calculator.settings?.subtables.values() ?? [])].map((table) => each.rowsOf(table).map(record));
    const values = [...slotsOf(each, undefined).values()].map(({ value = null }) =>
      isError(value) ? value.code : value,
    );
    return enteredJson([values, rows, record(each.situation.previous ?? [])]);
  };
  return (
    given(new Calculation(calculator, situationOf(scenario))) === given(calculation) &&
    [...scenario.expect].every(([formula, expected]) => meets(calculation.resultOf(formula) ?? null, expected))
  );
}

function whyUnsaveable({ name, input, value }: FormControl): string | undefined {
  if (value === undefined) return `Give ${name} a value first.`;
  if (isError(value)) return printable(value.message);
  const isList = !input && (isArray(value) || value instanceof RecordValue);
  return isList ? `${name} holds a list, which no input of a calculator can. Make it a table first.` : undefined;
}

/** A lone file becomes a calculator, with the values now in its boxes as samples. */
function firstCalculator(
  folder: Folder,
  slots: readonly FormControl[],
  scenario: string,
  stored: StoredFiles,
): FolderEdit | Refusal {
  const declarations = slots.map(({ name, value }) => {
    const given = value as Value;
    const timed = given instanceof DateValue && given.toString().includes('T');
    const type = timed ? 'datetime' : given === null ? 'number' : kindOf(given);
    return [name, jsonText(record(Object.entries({ type, value: given })))] as const;
  });
  const declared = addInputs(undefined, declarations);
  if ('reason' in declared) return declared;
  const text = applyEdits('', declared);
  const added = addScenario(text, scenario);
  return 'reason' in added ? added : firstFiles(folder, applyEdits(text, added), stored);
}

/** It holds every input and row, so that it still passes when the samples change. */
function scenarioOf(
  name: string,
  calculation: Calculation,
  inputs: readonly FormControl[],
  lone: Formula | undefined,
): Value {
  const { calculator, situation } = calculation;
  const formulas = lone ? [lone] : calculator.graph.order.flatMap((each) => calculator.formula(each) ?? []);
  const rows = [...(calculator.settings?.subtables.values() ?? [])].map(
    (subtable) => [subtable.name, calculation.rowsOf(subtable).map(record)] as const,
  );
  const expected = formulas.flatMap((formula) => {
    const value = expectation(calculation.evaluationOf(formula).result);
    return value === undefined ? [] : [[formula.name ?? '', value] as const];
  });
  const readsClock = calculator.settings?.today ? undefined : formulas.find(usesClock);
  const today = situation.now ?? (readsClock && calculation.environmentOf(readsClock).now);
  const parts = {
    inputs: record(inputs.map((slot) => [slot.name, slot.value as Value])),
    rows: record(rows),
    previous: record(situation.previous ?? []),
    expect: record(expected),
  };
  const filled = Object.entries(parts).filter(([, { fields }]) => fields.size > 0);
  return record([['name', name], ...(today ? [['today', today] as const] : []), ...filled]);
}

function usesClock({ analysis }: Formula): boolean {
  return analysis.references.some(({ node }) => {
    const binding = analysis.bindingOf(node);
    return binding.kind === 'builtin' && binding.builtin.dependsOn === 'clock';
  });
}

/** The preview has lower limits than a test, so passing one is not what a test should expect. */
function expectation(result: Result): Value | undefined {
  if (isError(result)) return result.code === '#LIMIT!' ? undefined : result.code;
  const json = holdsFunction(result) ? undefined : jsonText(result);
  // Read back, it has only the digits that are shown.
  return json === undefined || json.length > LONGEST_EXPECTED ? undefined : valueOf(readJson(json).data ?? null);
}

/** What sets the inputs apart from the samples, such as `Copies 500, Paper Gloss`. */
function nameFor(calculation: Calculation, slots: readonly FormControl[], others: readonly string[] = []): string {
  const { calculator } = calculation;
  const textOf = (value: Result | undefined): string =>
    value === undefined || isError(value) ? '' : enteredText(value);
  const words = slots.flatMap(({ label, value, sample }) => {
    if (value instanceof RecordValue || (textOf(value) || 'false') === (textOf(sample) || 'false')) return [];
    if (typeof value === 'boolean') return value ? label : `no ${label}`;
    return `${label} ${(isArray(value) ? value.join(' + ') : textOf(value)) || 'empty'}`;
  });
  const rows = [...(calculator.settings?.subtables.values() ?? [])].flatMap((subtable) => {
    const { length } = calculation.rowsOf(subtable);
    if (length === subtable.rows.length) return [];
    return `${subtable.label ?? subtable.name} with ${length || 'no'} row${length === 1 ? '' : 's'}`;
  });
  const name = printable(shorten([...rows, ...words].join(', '), NAME_LENGTH)) || 'the samples';
  const taken = new Set([...others, ...(calculator.settings?.scenarios.map((scenario) => scenario.name) ?? [])]);
  let unique = name;
  for (let count = 2; taken.has(unique); count++) unique = `${name} (${count})`;
  return unique;
}
