/** Between what is typed in a box and its spelling in calculator.json. A number keeps its digits both ways. */
import type { Node } from 'jsonc-parser';
import { enter, type InputType } from '../../form/input.js';
import { quoted } from '../../values/display.js';
import { asErrorValue } from '../../values/error.js';
import { refuse } from './working-copy.js';

const NUMBER = /^([+-]?)(\d*|[1-9]\d{0,2}(?:,\d{3})+)(?:\.(\d*))?(e[+-]?\d+)?$/i;
/** An amount with a sign of money, a percentage or a decimal comma, which would be taken for text. */
const NEARLY_NUMBER = /^(?=.*\d)[\d\s.,+\-%\p{Sc}]+$/u;

export function boxText(text: string, node: Node | undefined): string {
  if (!node || node.type === 'null') return '';
  return node.type === 'string' ? node.value : text.slice(node.offset, node.offset + node.length);
}

function plainNumber(typed: string): string | undefined {
  const [, sign, whole = '', decimals = '', exponent = ''] = NUMBER.exec(typed.trim()) ?? [];
  if (whole + decimals === '') return undefined;
  const digits = whole.replaceAll(',', '').replace(/^0+(?=\d)/, '') || '0';
  return (sign === '-' ? sign : '') + digits + (decimals && `.${decimals}`) + exponent;
}

/** Each of these gives nothing for an empty box. */
export function numberJson(typed: string, key: string): string | undefined {
  if (typed.trim() === '') return undefined;
  const advice = 'Write it like 1250.5, with a point and no sign of money. For 20%, write 0.2.';
  return plainNumber(typed) ?? refuse(`${quoted(typed)} cannot be read as a number. ${advice}`, key);
}

export function textJson(typed: string): string | undefined {
  return typed.trim() === '' ? undefined : JSON.stringify(typed.trim());
}

/** A sample or a limit of an input that has no options. */
export function typedJson(type: InputType, typed: string, key: string): string | undefined {
  if (type === 'number' || type === 'order-list') return numberJson(typed, key);
  if (typed.trim() === '') return undefined;
  try {
    const entered = enter({ name: 'This', type, options: [] }, typed);
    return JSON.stringify(typeof entered === 'boolean' ? entered : String(entered));
  } catch (thrown) {
    return refuse(asErrorValue(thrown).message, key);
  }
}

/** Where any value will do, text that looks like something else stands in quotes. */
export function looseJson(typed: string, key: string): string | undefined {
  const text = typed.trim();
  if (/^".*"$/s.test(text)) return JSON.stringify(text.slice(1, -1));
  if (text === 'true' || text === 'false') return text;
  // A leading zero marks a code, such as a postcode.
  if (/^0\d+$/.test(text) || /^\d{4}-\d\d-\d\d$/.test(text)) return textJson(text);
  return plainNumber(text) ?? (NEARLY_NUMBER.test(text) ? numberJson(text, key) : textJson(text));
}

export function looseText(text: string, node: Node | undefined): string {
  const shown = boxText(text, node);
  if (node?.type !== 'string') return shown;
  const misleads = NEARLY_NUMBER.test(shown) || plainNumber(shown) || /^(|true|false|".*"|\s.*|.*\s)$/s.test(shown);
  return misleads ? `"${shown}"` : shown;
}

export function objectJson(members: readonly (readonly [key: string, json: string | undefined])[]): string {
  const written = members.flatMap(([key, json]) => (json === undefined ? [] : `${JSON.stringify(key)}: ${json}`));
  return written.length === 0 ? '{}' : `{ ${written.join(', ')} }`;
}

export const listJson = (items: readonly (string | undefined)[]): string => `[${items.join(', ')}]`;
