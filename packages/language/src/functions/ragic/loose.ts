/** How Ragic reads one kind of value as another. Its operators and its functions share these. */
import { isComparable } from '../../values/compare.js';
import type { Context } from '../../values/context.js';
import { asText, wrongValue } from '../../values/convert.js';
import { DateValue } from '../../values/date.js';
import { describe } from '../../values/display.js';
import { fail } from '../../values/error.js';
import { LONG_STEPS, Num } from '../../values/number.js';
import { isArray, type Value } from '../../values/value.js';
import { amountSteps, readingSteps, writingSteps } from '../arrays/work.js';
import { spelled, YEAR_FIRST, type Quantity } from '../spelled.js';
import { buildText } from '../text/builder.js';

const DATE_STEPS = 70;

export function isEmpty(value: Value): value is null | '' {
  return value === null || value === '';
}

/** A value as arithmetic reads it; undefined when it cannot. */
export function asQuantity(value: Value, context: Context): Quantity | undefined {
  if (value instanceof Num || value instanceof DateValue) return value;
  if (isEmpty(value) || value === false) return Num.ZERO;
  if (value === true) return Num.ONE;
  return typeof value === 'string' ? spelledIn(value, context) : undefined;
}

/** The number or the date that a text spells. */
export function spelledIn(text: string, context: Context): Quantity | undefined {
  context.spend(amountSteps(text) + (YEAR_FIRST.test(text) ? DATE_STEPS : 0));
  return spelled(text);
}

export function numberOf(quantity: Quantity, context: Context): Num {
  if (quantity instanceof Num) return quantity;
  context.spend(LONG_STEPS);
  return quantity.toDayNumber();
}

/** A value as `+` joins it. The items of an array get commas between them. */
export function textOf(value: Value, subject: string, context: Context): string {
  if (typeof value === 'boolean') return String(value);
  context.spend(writingSteps(value));
  if (!isArray(value)) return asText(value) ?? wrongValue(subject, 'text', value);
  return buildText(context, (add) => {
    value.forEach((item, index) => {
      context.spend(LONG_STEPS);
      add((index > 0 ? ',' : '') + textOf(item, subject, context));
    });
  });
}

export function compareQuantities(left: Quantity, right: Quantity, context: Context): number {
  if (left instanceof DateValue && right instanceof DateValue) return Math.sign(left.ms - right.ms);
  return numberOf(left, context).compare(numberOf(right, context));
}

export function looselyEqual(left: Value, right: Value, context: Context): boolean {
  if (left instanceof Num && right instanceof Num) return left.equals(right);
  if (!isComparable(left) || !isComparable(right)) {
    fail('#VALUE!', `Only single values can be compared, not ${describe(isComparable(left) ? right : left)}.`);
  }
  // An empty field equals both "" and 0, but a 0 that was filled in does not equal "".
  if (left === '' || right === '') return isEmpty(left) && isEmpty(right);
  if (typeof left === 'string' && typeof right === 'string') {
    context.spend(readingSteps(left.length < right.length ? left : right));
    return left === right;
  }
  if ((left === null && typeof right === 'string') || (right === null && typeof left === 'string')) return false;
  const [first, second] = [asQuantity(left, context), asQuantity(right, context)];
  return first !== undefined && second !== undefined && compareQuantities(first, second, context) === 0;
}

/** Negative, zero or positive. Two texts go by the alphabet, unless both spell a number or a date. */
export function looseOrder(left: Value, right: Value, context: Context): number | undefined {
  const [first, second] = [asQuantity(left, context), asQuantity(right, context)];
  if (first && second) return compareQuantities(first, second, context);
  const [one, other] = [left ?? '', right ?? ''];
  if (typeof one !== 'string' || typeof other !== 'string') return undefined;
  return one === other ? 0 : one < other ? -1 : 1;
}
