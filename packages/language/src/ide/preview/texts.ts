/** Between the values that the preview has set and the text in which they travel. */
import type { Situation } from '../../calculator/calculation.js';
import type { Calculator } from '../../calculator/calculator.js';
import { enteredText, enterText, jsonText } from '../../form/input-text.js';
import type { Input } from '../../form/input.js';
import { asErrorValue } from '../../values/error.js';
import { isError, type Result, type Value } from '../../values/value.js';
import type { InputTexts, SavedState } from './view.js';

export function readText(input: Input | undefined, text: string): Result {
  try {
    return enterText(input, text);
  } catch (thrown) {
    return asErrorValue(thrown);
  }
}

/** A free name has no type, so text that would read as something else goes in quotes. */
export function writeText(input: Input | undefined, value: Value): string {
  const text = enteredText(value);
  const misleads = value === null || (typeof value === 'string' && (text === '' || readText(input, text) !== value));
  return !input && misleads ? jsonText(value) : text;
}

function inputNamed(calculator: Calculator, name: string): Input | undefined {
  return calculator.settings?.inputs.get(name);
}

/** What cannot be read stays as an error, which shows beside its box. */
export function readInputs(calculator: Calculator, inputs: InputTexts): Map<string, Result> {
  return new Map(Object.entries(inputs).map(([name, text]) => [name, readText(inputNamed(calculator, name), text)]));
}

export function changesOf(calculator: Calculator, { inputs, rows }: SavedState): Situation | undefined {
  const subtables = Object.entries(rows).map(([name, list]) => {
    const columns = calculator.settings?.subtables.get(name)?.columns;
    const read = ([cell, text]: [string, string]): [string, Value] => {
      const value = readText(columns?.get(cell)?.input, text);
      return [cell, isError(value) ? text : value];
    };
    return [name, list.map((row) => new Map(Object.entries(row).map(read)))] as const;
  });
  if (Object.keys(inputs).length + subtables.length === 0) return undefined;
  return { inputs: readInputs(calculator, inputs), ...(subtables.length > 0 && { rows: new Map(subtables) }) };
}

export function textsOf(calculator: Calculator, changes: Situation = {}): Pick<SavedState, 'inputs' | 'rows'> {
  const inputs = [...(changes.inputs ?? [])].flatMap(([name, value]) =>
    isError(value) ? [] : [[name, writeText(inputNamed(calculator, name), value)] as const],
  );
  const rows = [...(changes.rows ?? [])].map(([name, list]) => {
    const written = list.map((row) => Object.fromEntries([...row].map(([cell, value]) => [cell, enteredText(value)])));
    return [name, written] as const;
  });
  return { inputs: Object.fromEntries(inputs), rows: Object.fromEntries(rows) };
}
