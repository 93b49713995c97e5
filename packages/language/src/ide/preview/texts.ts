/** Between the values that the preview has set and the text in which they travel. */
import type { Situation } from '../../calculator/calculation.js';
import type { Calculator } from '../../calculator/calculator.js';
import { enteredText, enterText, jsonText } from '../../form/input-text.js';
import type { Input } from '../../form/input.js';
import { quoted } from '../../values/display.js';
import { asErrorValue, ErrorValue } from '../../values/error.js';
import { isError, type Result, type Value } from '../../values/value.js';
import type { InputTexts } from './view.js';

export function readText(input: Input | undefined, text: string): Result {
  try {
    return enterText(input, text);
  } catch (thrown) {
    return asErrorValue(thrown);
  }
}

/** Commas between groups of exactly three digits, as results are shown. */
const GROUPED = /^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/;
const DIGITS_AND_COMMAS = /^(?=.*\d)(?=.*,)[+-]?[\d.,]+$/;

/** As `readText`, for what a person types in a box. Any other comma in a number may be a decimal one, and is refused. */
export function readTyped(input: Input | undefined, text: string): Result {
  if ((input && input.type !== 'number') || !DIGITS_AND_COMMAS.test(text)) return readText(input, text);
  if (GROUPED.test(text)) return readText(input, text.replaceAll(',', ''));
  const advice = `Write decimals with a point, as in 1.5 or 1,000.50.${input ? '' : ' Text goes in quotes.'}`;
  return new ErrorValue('#VALUE!', `${quoted(text)} cannot be read as a number. ${advice}`);
}

/** A free name has no type, so text that would read as something else goes in quotes. */
export function writeText(input: Input | undefined, value: Value): string {
  const text = enteredText(value);
  const misleads = value === null || (typeof value === 'string' && (text === '' || readTyped(input, text) !== value));
  return !input && misleads ? jsonText(value) : text;
}

function inputNamed(calculator: Calculator, name: string): Input | undefined {
  return calculator.settings?.inputs.get(name);
}

/** What cannot be read stays as an error, which shows beside its box. */
export function readInputs(calculator: Calculator, inputs: InputTexts): Map<string, Result> {
  return new Map(Object.entries(inputs).map(([name, text]) => [name, readText(inputNamed(calculator, name), text)]));
}

export function textsOf(
  calculator: Calculator,
  changes: Situation = {},
): { inputs: InputTexts; rows: Record<string, InputTexts[]> } {
  const inputs = [...(changes.inputs ?? [])].flatMap(([name, value]) =>
    isError(value) ? [] : [[name, writeText(inputNamed(calculator, name), value)] as const],
  );
  const rows = [...(changes.rows ?? [])].map(([name, list]) => {
    const written = list.map((row) => Object.fromEntries([...row].map(([cell, value]) => [cell, enteredText(value)])));
    return [name, written] as const;
  });
  return { inputs: Object.fromEntries(inputs), rows: Object.fromEntries(rows) };
}
