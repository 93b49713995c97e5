/** Parameters that take many numbers, looking inside arrays. */
import type { Context } from '../../values/context.js';
import { wrongValue } from '../../values/convert.js';
import { DateValue } from '../../values/date.js';
import { fail, type ErrorCode } from '../../values/error.js';
import { LONG_STEPS, Num } from '../../values/number.js';
import { isArray, type Value } from '../../values/value.js';
import { number, parameterKind, type Parameter, type ParameterType, type Repeating } from '../parameters.js';
import type { Maker } from './kinds.js';

/** Reads one value that is neither a number nor an array. `subject` is how an error should name it. */
type ReadOther<T> = (value: Value, subject: string, inArray: boolean, context: Context) => T;

/** A list of the values inside nested arrays. A flat array of numbers, the usual case, is not copied. */
export function listKind<T>(type: ParameterType, readOther: ReadOther<T>): Maker<readonly (Num | T)[]> {
  return parameterKind(type, (value, name, context) => {
    if (value instanceof Num) return [value];
    if (!isArray(value)) return [readOther(value, name, false, context)];
    context.spend(value.length);
    if (areNumbers(value)) return value;
    const found: (Num | T)[] = [];
    const subject = `every item of ${name}`;
    const gather = (items: readonly Value[]): void => {
      context.spend(items.length);
      for (const item of items) {
        if (isArray(item)) gather(item);
        else found.push(item instanceof Num ? item : readOther(item, subject, true, context));
      }
    };
    gather(value);
    return found;
  });
}

export function areNumbers(items: readonly unknown[]): items is readonly Num[] {
  for (let index = 0; index < items.length; index++) if (!(items[index] instanceof Num)) return false;
  return true;
}

function dayNumber(value: Value, subject: string, context: Context): Num {
  context.spend(LONG_STEPS);
  return value instanceof DateValue ? value.toDayNumber() : wrongValue(subject, 'a number', value);
}

const oneOrZero = (value: boolean): Num => (value ? Num.ONE : Num.ZERO);

/** Numbers and dates only. */
export const strictList: Maker<readonly Num[]> = listKind('numbers', (value, subject, _, context) =>
  dayNumber(value, subject, context),
);

/** The same, with booleans as 1 and 0. */
export const listWithBooleans: Maker<readonly Num[]> = listKind('any', (value, subject, _, context) =>
  typeof value === 'boolean' ? oneOrZero(value) : dayNumber(value, subject, context),
);

/** As a spreadsheet reads a range: text, booleans and blanks in an array are gaps, which keep their place. */
export const listWithGaps: Maker<readonly (Num | undefined)[]> = listKind('any', (value, subject, inArray, context) => {
  if (value === null || (inArray && typeof value !== 'object')) return undefined;
  if (typeof value === 'string') return number(subject, '').read(value, context);
  return typeof value === 'boolean' ? oneOrZero(value) : dayNumber(value, subject, context);
});

/** The same, with the gaps closed. */
export const sheetList: Maker<readonly Num[]> = (name, description) => {
  const gapped = listWithGaps(name, description);
  return { ...gapped, read: (value, context) => gapped.read(value, context).filter((item) => item !== undefined) };
};

/** Any number of such lists, as one. */
export function several(list: Parameter<readonly Num[]>, least = 1): Repeating<readonly Num[]> {
  const read = (value: Value, context: Context): Num | readonly Num[] => {
    if (value instanceof Num) return value;
    const items = list.read(value, context);
    // Paid before they are joined, so that one long array passed many times cannot fill the memory.
    context.spend(items.length);
    return items;
  };
  return {
    group: [{ ...list, read: Object.assign(read, { keeps: 'small numbers' as const }) }],
    least,
    collect: join as Repeating<readonly Num[]>['collect'],
  };
}

/** `flat` would do, at several times the cost. */
function join(parts: readonly (Num | readonly Num[])[]): readonly Num[] {
  if (parts.length === 1 && Array.isArray(parts[0])) return parts[0];
  if (areNumbers(parts)) return parts;
  const all: Num[] = [];
  for (const part of parts) {
    if (part instanceof Num) all.push(part);
    else for (const item of part) all.push(item);
  }
  return all;
}

/** The arguments of a total that works as in spreadsheets. */
export const sheetValues: Repeating<readonly Num[]> = several(
  sheetList('values', 'Numbers, or arrays of them. Text, booleans and blanks in an array are skipped.'),
);

export function checkSameLength(
  subject: string,
  left: readonly unknown[],
  right: readonly unknown[],
  code: ErrorCode,
): void {
  if (left.length === right.length) return;
  fail(code, `${subject} must have the same number of items, but they have ${left.length} and ${right.length}.`);
}
