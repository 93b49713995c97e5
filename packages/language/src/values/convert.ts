import { DateValue } from './date.js';
import { describe } from './display.js';
import { fail } from './error.js';
import { Num } from './number.js';
import type { Value } from './value.js';

/** The number that a text spells, with the empty text as 0. */
export function spelledNumber(text: string): Num | undefined {
  return text === '' ? Num.ZERO : Num.parse(text.trim());
}

/** A value as arithmetic reads it; undefined when it cannot. */
export function asNumber(value: Value): Num | undefined {
  if (value instanceof Num) return value;
  if (value instanceof DateValue) return value.toDayNumber();
  return typeof value === 'string' ? spelledNumber(value) : undefined;
}

/** A value as `&` writes it; undefined when it cannot. */
export function asText(value: Value): string | undefined {
  if (typeof value === 'string') return value;
  if (value === null) return '';
  return value instanceof Num || value instanceof DateValue ? value.toString() : undefined;
}

/** A date, a day number or ISO text as a date; undefined for anything else. */
export function asDate(value: Value): DateValue | undefined {
  if (value instanceof DateValue) return value;
  if (value instanceof Num) return DateValue.ofDayNumber(value);
  return typeof value === 'string' ? DateValue.parse(value) : undefined;
}

/** A value as a condition. */
export function isTrue(value: Value): boolean {
  if (typeof value === 'boolean') return value;
  return value instanceof Num ? !value.isZero() : value !== null && value !== '';
}

/** Fails with, say, `digits must be a number, but it is the text "two".` */
export function wrongValue(subject: string, wanted: string, value: Value): never {
  return fail('#VALUE!', `${subject} must be ${wanted}, but it is ${describe(value)}.`);
}
