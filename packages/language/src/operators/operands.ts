/** How FormulaScript's operators read their operands, and what that costs. */

import { amountSteps, comparingSteps, readingSteps, writingSteps } from '../functions/arrays/work.js';
import { equals } from '../values/compare.js';
import { CHARACTERS_PER_STEP, type Context } from '../values/context.js';
import { asNumber, asText, wrongValue } from '../values/convert.js';
import { DateValue } from '../values/date.js';
import { fail } from '../values/error.js';
import { pastLimit } from '../values/limits.js';
import { Num } from '../values/number.js';
import { power, powerSteps } from '../values/powers.js';
import type { Value } from '../values/value.js';
import type { Operation } from './operator.js';

/** The node has paid one step, which is all that ordinary numbers cost. Long numbers, dates and text cost more. */
export function operand(value: Value, sign: string, context: Context): Num {
  if (value instanceof Num && value.steps() === 1) return value;
  context.spend(amountSteps(value) - 1);
  return asNumber(value) ?? wrongValue(`A value beside ${sign}`, 'a number', value);
}

export function calculating(sign: string, calculate: (left: Num, right: Num, context: Context) => Num): Operation {
  return (left, right, context) => {
    const result = calculate(operand(left, sign, context), operand(right, sign, context), context);
    context.spend(result.steps() - 1);
    return result;
  };
}

const addNumbers = calculating('+', (left, right) => left.plus(right));
const subtractNumbers = calculating('-', (left, right) => left.minus(right));

function later(date: DateValue, days: Num, context: Context): DateValue {
  context.spend(2 * days.steps());
  return date.plusDays(days);
}

export const addition: Operation = (left, right, context) => {
  if (left instanceof DateValue && !(right instanceof DateValue))
    return later(left, operand(right, '+', context), context);
  if (right instanceof DateValue && !(left instanceof DateValue))
    return later(right, operand(left, '+', context), context);
  return addNumbers(left, right, context);
};

export const subtraction: Operation = (left, right, context) => {
  if (!(left instanceof DateValue)) return subtractNumbers(left, right, context);
  if (!(right instanceof DateValue)) return later(left, operand(right, '-', context).negated(), context);
  context.spend(Math.max(readingSteps(left), readingSteps(right)));
  return left.daysSince(right);
};

export const raising: Operation = (left, right, context) => {
  const base = operand(left, '^', context);
  const exponent = operand(right, '^', context);
  context.spend(powerSteps(exponent));
  return power(base, exponent);
};

export function orderOf(left: Value, right: Value, sign: string, context: Context): number {
  if (typeof left === 'string' && typeof right === 'string') {
    fail('#VALUE!', `Two texts cannot be compared with ${sign}, only with = and <>.`);
  }
  return operand(left, sign, context).compare(operand(right, sign, context));
}

export function areEqual(left: Value, right: Value, context: Context): boolean {
  context.spend(comparingSteps(left, right) - 1);
  return equals(left, right);
}

/** Joining shares the longer text and does not copy it, so only the shorter counts as work. */
export function joinTexts(left: string, right: string, context: Context): string {
  if (left.length + right.length > context.limits.text) pastLimit('text', context.limits);
  context.spend(Math.min(left.length, right.length) / CHARACTERS_PER_STEP);
  return left + right;
}

export function writtenOut(value: Value, context: Context): string | undefined {
  context.spend(writingSteps(value));
  return asText(value);
}
