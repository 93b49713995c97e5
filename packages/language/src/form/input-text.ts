/** Inputs as the text that `--set`, a form or a finding carries. */
import { readJson, valueOf } from '../files/json.js';
import { wrongValue } from '../values/convert.js';
import { DateValue } from '../values/date.js';
import { Num } from '../values/number.js';
import { isArray, RecordValue, type Value } from '../values/value.js';
import { enter, type Input } from './input.js';

function fromJson(text: string): Value | undefined {
  const { data, errors } = readJson(text);
  return data === undefined || errors.length > 0 ? undefined : valueOf(data);
}

/** Reads text by an input's type; without one, by what it looks like. Fails with an error value that names the input. */
export function enterText(input: Input | undefined, text: string): Value {
  const plainNumber = /^[\d_.+-]+$/.test(text) && !text.startsWith('_') ? text.replaceAll('_', '') : text;
  if (!input) {
    if (/^(true|false)$/i.test(text)) return text.toLowerCase() === 'true';
    // A leading zero marks a code, such as a postcode.
    const number = /^0\d/.test(text) ? undefined : Num.parse(plainNumber);
    return (
      number ??
      DateValue.parse(text) ??
      (text === 'null' ? null : ((/^[[{"]/.test(text) ? fromJson(text) : undefined) ?? text))
    );
  }
  const isLabel = input.options.some(({ label }) => label === text);
  if (input.type === 'text' || input.type === 'text-field' || isLabel) return enter(input, text);
  if (text === 'null' || text.trim() === '') return null;
  if (input.type !== 'multi-choice' && input.type !== 'order-list')
    return enter(input, input.type === 'number' ? plainNumber : text);
  if (/^\s*[[{]/.test(text)) return enter(input, fromJson(text) ?? wrongValue(input.name, 'valid JSON', text));
  return enter(input, input.type === 'order-list' ? text : text.split(/[,;|]/).map((label) => label.trim()));
}

/** The text that `enterText` reads back as this entered value. A fault may need every digit that is carried. */
export function enteredText(entered: Value): string {
  if (entered === null) return '';
  const isJson = entered instanceof Num || isArray(entered) || entered instanceof RecordValue;
  return isJson ? enteredJson(entered) : entered.toString();
}

/** As `jsonText`, with the digits that are carried but not shown. */
export function enteredJson(entered: Value): string {
  return jsonWith((number) => number.allDigits(), entered);
}

/** A value as calculator.json writes it, on one line and with every digit. */
export function jsonText(value: Value): string {
  return jsonWith(String, value);
}

function jsonWith(write: (number: Num) => string, value: Value): string {
  if (value instanceof Num) return write(value);
  if (isArray(value)) return `[${value.map((item) => jsonWith(write, item)).join(', ')}]`;
  if (!(value instanceof RecordValue)) return JSON.stringify(value);
  const fields = [...value.fields].map(([key, item]) => `${JSON.stringify(key)}: ${jsonWith(write, item)}`);
  return fields.length === 0 ? '{}' : `{ ${fields.join(', ')} }`;
}
