/** The form: its controls, which seldom change, and what their boxes hold. */
import { sliderStep } from '../../explain/range.js';
import { saysTheSame } from '../../explain/step.js';
import { whyNotEnterable } from '../../form/enterable.js';
import type { Input } from '../../form/input.js';
import type { Subtable } from '../../form/subtables.js';
import { formatted } from '../../settings/output-format.js';
import { DateValue } from '../../values/date.js';
import { displayShort, printable } from '../../values/display.js';
import { isArray, isError, RecordValue, type Result } from '../../values/value.js';
import { asLabel, keyOf, MOST_ROWS, rangeOfSlot, typicalOf, type FormControl } from './slots.js';
import type { PreviewState } from './state.js';
import { writeText } from './texts.js';
import type { Box, Control, SubtableForm, View } from './view.js';

export function formOf(state: PreviewState, slots: ReadonlyMap<string, FormControl>): Pick<View, 'form' | 'boxes'> {
  const { settings } = state.folder.calculator;
  const boxes = new Map([...slots].map(([key, slot]) => [key, withRejected(boxOf(slot), state.rejected.get(key))]));
  const controls = [...slots.values()]
    .filter(({ key, name }) => key === keyOf(name))
    .map((slot) => controlOf(state, slot));
  const subtables = [...(settings?.subtables.values() ?? [])].map((subtable) => subtableOf(state, subtable, boxes));
  const scenarios = [...new Set(settings?.scenarios.map(({ name }) => name))];
  return { form: { controls, subtables, scenarios }, boxes: Object.fromEntries(boxes) };
}

function withRejected(box: Box, rejected: Box | undefined): Box {
  return rejected ? { ...rejected, held: box.text } : box;
}

function optionsOf(input: Input | undefined): Pick<Control, 'options'> {
  return input?.type === 'choice' || input?.type === 'multi-choice'
    ? { options: input.options.map(({ label }) => label) }
    : {};
}

function controlOf({ typed }: PreviewState, slot: FormControl): Control {
  const { key, name, label, input, value } = slot;
  const control: Control = {
    key,
    type: input?.type ?? 'any',
    label,
    note: saysTheSame(name, label) ? undefined : name,
    ...optionsOf(input),
  };
  if (input?.type === 'order-list') {
    const lines = input.options.map((option): Control => {
      const note = `× ${displayShort(option.value)}`;
      return { key: keyOf(name, option.label), type: 'number', label: asLabel(option.label), note };
    });
    return { ...control, lines };
  }
  const range = value === undefined ? undefined : rangeOfSlot(slot, typed);
  if (!range) return control;
  const step = sliderStep(range, typicalOf(slot, typed));
  return { ...control, slider: { min: range.min.toString(), max: range.max.toString(), step: step.toString() } };
}

function boxOf({ input, label, value, isLine }: FormControl): Box {
  if (value === undefined) return { text: '' };
  if (isError(value)) return { text: '', message: printable(value.message), wrong: true };
  const message = input && !(isLine && value === null) ? whyNotEnterable({ ...input, name: label }, value) : undefined;
  // Each line that is ordered has a box of its own, with its own warning.
  if (input?.type === 'order-list')
    return value instanceof RecordValue && value.fields.size > 0 ? { text: '' } : { text: '', message };
  const text = value instanceof DateValue && input ? dateText(value, input) : writeText(input, value);
  const chosen = input?.type === 'multi-choice' && isArray(value) ? value.map(String) : undefined;
  return { text, chosen, message };
}

/** A date picker takes only its own form of ISO text. */
function dateText(date: DateValue, { type }: Input): string {
  const iso = new Date(date.ms).toISOString();
  return type === 'date' ? iso.slice(0, 10) : iso.replace(/(:00)?\.000Z$|Z$/, '');
}

/** It adds the boxes of the computed cells. */
function subtableOf({ folder }: PreviewState, subtable: Subtable, boxes: Map<string, Box>): SubtableForm {
  const { calculator, calculation, fastPath } = folder;
  const count = calculation.rowsOf(subtable).length;
  const shown = Array.from({ length: Math.min(count, MOST_ROWS) }, (_, row) => row);
  const columns = [...subtable.columns].map(([name, { input }]) => {
    const computed = calculator.formula(name) !== undefined;
    const result = fastPath.unlessHeavy(() => calculation.resultOf(name));
    const rows = isArray(result) ? result : result === undefined ? undefined : calculation.rowResultsOf(name);
    for (const row of computed ? shown : []) {
      const cell: Result = (rows ? rows[row] : result) ?? null;
      const text = cell === null ? '' : (formatted(cell, calculator.settings?.outputs.get(name)) ?? displayShort(cell));
      boxes.set(keyOf(subtable.name, row, name), { text: result === undefined ? fastPath.placeholder.mark : text });
    }
    const label = asLabel(input.label ?? name);
    const note = saysTheSame(name, label) ? undefined : name;
    return { type: input.type, label, note, ...optionsOf(input), computed };
  });
  return {
    name: subtable.name,
    label: asLabel(subtable.label ?? subtable.name),
    columns,
    rows: shown.map((row) => [...subtable.columns.keys()].map((name) => keyOf(subtable.name, row, name))),
    hiddenRows: count - shown.length,
    isFull: count >= subtable.maxRows,
  };
}
