import { Calculation, situationOf, type Situation } from '../../calculator/calculation.js';
import type { Calculator } from '../../calculator/calculator.js';
import type { Tracer } from '../../evaluate/run.js';
import { readField } from '../../form/fields.js';
import { jsonText } from '../../form/input-text.js';
import { enter, enteredIn, type Input } from '../../form/input.js';
import { formatted } from '../../settings/output-format.js';
import type { Scenario } from '../../settings/settings.js';
import type { DateValue } from '../../values/date.js';
import { displayShort, printable } from '../../values/display.js';
import { toJson, type JsonValue } from '../../values/json.js';
import { Num } from '../../values/number.js';
import { isError, type Result, type Value } from '../../values/value.js';
import type { Dimension } from '../inputs/dimension.js';
import type { Schedule } from '../schedule.js';
import { asTexts, contrasted, inputsInWords, opening, subjectOf, type EnteredInput } from '../wording.js';
import type { SharedForm } from './forms.js';
import { isSameResult } from './same-result.js';

/** An order with more inputs than this is a long one. */
export const MOST_NAMED = 4;

export interface Change {
  readonly formula: string;
  /** Each input that the formula depends on, as text that `--set` takes. */
  readonly inputs: Readonly<Record<string, string>>;
  /** Null for a formula that this version lacks. */
  readonly before: JsonValue | null;
  readonly after: JsonValue | null;
  /** `after` less `before`, if both are numbers. */
  readonly difference?: string;
  /** The scenario that has these inputs. */
  readonly scenario?: string;
  readonly message: string;
}

export interface Versions {
  readonly old: Calculator;
  readonly present: Calculator;
  readonly form: SharedForm;
  /** The clock of a version that does not fix its own. */
  readonly now: DateValue;
  readonly schedule: Schedule;
}

/** Both versions in one situation. They get the same rows, whatever their samples are. */
export function calculations(
  { old, present, now, schedule: { isOverdue } }: Versions,
  situation: Situation,
  tracers?: readonly Tracer[],
): Calculation[] {
  const samples = [...(present.settings?.subtables.values() ?? [])].map(({ name, rows }) => [name, rows] as const);
  const rows = new Map([...samples, ...(situation.rows ?? [])]);
  return [old, present].map(
    (each, index) =>
      new Calculation(
        each,
        { ...situation, rows, isOverdue, now: situation.now ?? each.settings?.today ?? now },
        tracers?.[index],
      ),
  );
}

function cellsOf(column: Input, rows: readonly ReadonlyMap<string, Value>[]): Value[] {
  return rows.map((row) => enteredIn(column, row.get(column.name))).map((cell) => (isError(cell) ? null : cell));
}

/** The start of a sentence about an order. Of a long one, it names only what is not as in the samples. */
export function orderOpening(calculator: Calculator, formula: string, entries: readonly EnteredInput[]): string {
  const named = entries.filter(([input, entered, isColumn]) => {
    const rows = isColumn ? calculator.subtableOf(input.name)?.rows : undefined;
    const sample = isColumn ? rows && cellsOf(input, rows) : input.sample;
    return sample === undefined || jsonText(sample) !== jsonText(entered);
  });
  if (entries.length <= MOST_NAMED || named.length > entries.length - 2) return opening(calculator, formula, entries);
  const changed = named.length > 0 ? `, but ${inputsInWords(named)}` : '';
  return `With the sample inputs${changed}, ${subjectOf(calculator, formula)}`;
}

export function changeOf(
  { old, present }: Versions,
  formula: string,
  entries: readonly EnteredInput[],
  [before, after]: readonly (Result | undefined)[],
  scenario?: string,
): Change {
  const [was, is] = [before, after].map((result) => (result === undefined ? null : toJson(result)));
  const change = {
    formula,
    inputs: asTexts(entries),
    before: was ?? null,
    after: is ?? null,
    ...(scenario === undefined ? {} : { scenario }),
  };
  if (before === undefined || after === undefined)
    return { ...change, message: `The formula ${printable(formula)} is ${before === undefined ? 'new' : 'gone'}.` };
  const [first, second] = contrasted(present.formula(formula) ? present : old, formula, [before, after]);
  const message = `${orderOpening(present, formula, entries)} goes from ${first} to ${second}`;
  if (!(before instanceof Num && after instanceof Num) || Math.abs(after.toNumber() - before.toNumber()) > 1e307)
    return { ...change, message: `${message}.` };
  const difference = after.minus(before);
  const shown = formatted(difference.abs(), present.settings?.outputs.get(formula));
  const amount = `${shown !== undefined && /[1-9]/.test(shown) ? shown : displayShort(difference.abs())} ${difference.sign() < 0 ? 'less' : 'more'}`;
  return { ...change, difference: difference.toString(), message: `${message}: ${amount}.` };
}

/** The scenarios of the new version, and those that only the old one has. */
export function scenariosOf({ old, present }: Versions): Scenario[] {
  const own = present.settings?.scenarios ?? [];
  return [...own, ...(old.settings?.scenarios ?? []).filter(({ name }) => !own.some((each) => each.name === name))];
}

/** The formulas whose result a scenario changes. One that either version cannot take the inputs of is left out. */
export function scenarioChanges(
  versions: Versions,
  scenario: Scenario,
  formulas: ReadonlyMap<string, readonly Dimension[]>,
): Change[] {
  const { old, present, form } = versions;
  const inputs = new Map<string, Value>(form.inputs.map(({ name, sample }) => [name, sample ?? null]));
  for (const [name, value] of scenario.inputs) inputs.set(form.aliases.get(name) ?? name, value);
  for (const [earlier, name] of form.aliases) inputs.set(earlier, inputs.get(name) ?? null);
  const refuses = (calculator: Calculator, name: string): boolean => {
    const field = calculator.fields.get(name);
    return field !== undefined && isError(readField(field, inputs.get(name)));
  };
  const both = calculations(versions, { ...situationOf(scenario), inputs });
  return [...formulas].flatMap(([formula, dimensions]) => {
    if (dimensions.some(({ input }) => refuses(old, input.name) || refuses(present, input.name))) return [];
    const results = versions.schedule.whole(
      () => both.map((each) => each.resultOf(formula) ?? null) as [Result, Result],
    );
    if (isSameResult(...results)) return [];
    const entries = dimensions.map(({ input, rows }): EnteredInput => {
      const subtable = rows && (present.subtableOf(input.name) ?? old.subtableOf(input.name));
      if (!subtable) return [input, enter(input, inputs.get(input.name) ?? null)];
      return [input, cellsOf(input, both.at(-1)?.rowsOf(subtable) ?? []), true];
    });
    return [changeOf(versions, formula, entries, results, scenario.name)];
  });
}
