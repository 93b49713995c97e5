/** The places of a form that each hold one value: inputs, free names, the lines of order lists and the cells of subtables. */
import type { Calculation, Situation } from '../../calculator/calculation.js';
import { rangeOf, type InputRange } from '../../explain/range.js';
import { quantityOf } from '../../form/enterable.js';
import { enteredIn, type Input } from '../../form/input.js';
import type { Subtable } from '../../form/subtables.js';
import type { Formula } from '../../formula/formula.js';
import { printable, shorten } from '../../values/display.js';
import { Num } from '../../values/number.js';
import { RecordValue, type Result, type Value } from '../../values/value.js';
import type { InputTexts } from './view.js';

export interface FormControl {
  readonly key: string;
  /** The name by which formulas read it. */
  readonly name: string;
  readonly label: string;
  /** None for a free name. */
  readonly input: Input | undefined;
  /** A line of an order list, which is empty while it is not ordered. */
  readonly isLine?: boolean;
  /** As `enter` gives it. Only a free name can have none. */
  readonly value: Result | undefined;
  /** What it holds before the preview changes it. */
  readonly sample: Result | undefined;
  put(situation: Situation, value: Value | undefined): Situation;
}

export const MOST_ROWS = 100;

export const keyOf = (...path: (string | number)[]): string => JSON.stringify(path);

/** The other way round from `keyOf`. It is empty for what is no key. */
export function pathOf(key: string | undefined): (string | number)[] {
  try {
    const path: unknown = JSON.parse(key ?? '[]');
    return Array.isArray(path) ? path : [];
  } catch {
    return [];
  }
}

export const asLabel = (text: string): string => printable(shorten(text, 200));

export function slotsOf(calculation: Calculation, formula: Formula | undefined): Map<string, FormControl> {
  const { settings } = calculation.calculator;
  const slots = settings
    ? [
        ...[...settings.inputs.values()].flatMap((input) => inputSlots(calculation, input)),
        ...[...settings.subtables.values()].flatMap((subtable) => cellSlots(calculation, subtable)),
      ]
    : freeNames(formula).map((name) => wholeSlot(calculation, name, undefined));
  return new Map(slots.map((slot) => [slot.key, slot]));
}

export function freeNames(formula: Formula | undefined): string[] {
  const analysis = formula?.analysis;
  const free = analysis?.references.filter(({ node }) => analysis.bindingOf(node).kind === 'outside') ?? [];
  return [...new Set(free.map(({ node }) => node.name))];
}

function wholeSlot({ situation }: Calculation, name: string, input: Input | undefined): FormControl {
  const given = situation.inputs?.get(name);
  return {
    key: keyOf(name),
    name,
    label: asLabel(input?.label ?? name),
    input,
    value: input ? enteredIn(input, given) : given,
    sample: input?.sample,
    put(before, value) {
      const inputs = new Map(before.inputs);
      if (value === undefined) inputs.delete(name);
      else inputs.set(name, value);
      return { ...before, inputs };
    },
  };
}

function inputSlots(calculation: Calculation, input: Input): FormControl[] {
  const whole = wholeSlot(calculation, input.name, input);
  if (input.type !== 'order-list') return [whole];
  const [quantities, samples] = [whole.value, whole.sample].map((list) =>
    list instanceof RecordValue ? list.fields : new Map<string, Value>(),
  );
  const lines = input.options.map(({ label }): FormControl => ({
    key: keyOf(input.name, label),
    name: input.name,
    label: `${whole.label}: ${asLabel(label)}`,
    input: quantityOf(input),
    isLine: true,
    value: quantities?.get(label) ?? null,
    sample: samples?.get(label),
    put(before, value) {
      const fields = new Map(quantities);
      if (value instanceof Num) fields.set(label, value);
      else fields.delete(label);
      return whole.put(before, new RecordValue(fields));
    },
  }));
  return [whole, ...lines];
}

function cellSlots(calculation: Calculation, subtable: Subtable): FormControl[] {
  const rows = calculation.rowsOf(subtable);
  const filledIn = [...subtable.columns].filter(([name]) => !calculation.calculator.formula(name));
  return rows.slice(0, MOST_ROWS).flatMap((cells, row) =>
    filledIn.map(([name, { input }]): FormControl => ({
      key: keyOf(subtable.name, row, name),
      name,
      label: `${asLabel(input.label ?? name)}, row ${row + 1}`,
      input,
      value: enteredIn(input, cells.get(name)),
      sample: subtable.rows[row]?.get(name),
      put: (before, value) =>
        withRows(before, calculation, subtable, rows.with(row, new Map(cells).set(name, value ?? null))),
    })),
  );
}

/** A situation's `rows` replace the scenario's as a whole, so those of the other subtables are carried along. */
export function withRows(
  before: Situation,
  { situation }: Calculation,
  subtable: Subtable,
  rows: Subtable['rows'],
): Situation {
  const inputs = new Map([...(before.inputs ?? [])].filter(([name]) => !subtable.columns.has(name)));
  return { ...before, inputs, rows: new Map(situation.rows).set(subtable.name, rows) };
}

/** The numbers that a guessed range leaves room around. The current one counts only when it lies outside. */
export function typicalOf(slot: FormControl, typed: InputTexts): Num[] {
  const known = [slot.sample, Num.parse(typed[slot.key] ?? '')].filter((value) => value instanceof Num);
  const { value } = slot;
  if (!(value instanceof Num)) return known;
  const { min, max } = rangeOf(slot.input, known);
  return value.compare(min) < 0 || value.compare(max) > 0 ? [...known, value] : known;
}

/** None for what is no number. A free name without a value may yet be one. */
export function rangeOfSlot(slot: FormControl, typed: InputTexts): InputRange | undefined {
  const isNumber = slot.input ? slot.input.type === 'number' : slot.value === undefined || slot.value instanceof Num;
  return isNumber ? rangeOf(slot.input, typicalOf(slot, typed)) : undefined;
}
