import { comparingSteps, readingSteps, writingSteps } from '../functions/arrays/work.js';
import type { Builtin } from '../functions/define.js';
import type { BinaryOperator, Call, Name, UnaryOperator } from '../syntax/tree.js';
import { equals } from '../values/compare.js';
import { CHARACTERS_PER_STEP, type Context } from '../values/context.js';
import { asNumber, asText, isTrue, wrongValue } from '../values/convert.js';
import { DateValue } from '../values/date.js';
import { fail } from '../values/error.js';
import { pastLimit } from '../values/limits.js';
import { Num } from '../values/number.js';
import { power, powerSteps } from '../values/powers.js';
import type { Value } from '../values/value.js';
import type { Step } from './run.js';
import type { Site } from './site.js';

export type Operation = (left: Value, right: Value, context: Context) => Value;

/** What the operators of a dialect do, and where its evaluation departs from the plain way. */
export interface Operators {
  readonly binary: Readonly<Partial<Record<BinaryOperator, Operation>>>;
  readonly unary: Readonly<Partial<Record<UnaryOperator, (operand: Value, context: Context) => Value>>>;
  /** For an operator that may skip its right side: whether its left side is the result. */
  readonly decides?: Readonly<Partial<Record<BinaryOperator, (left: Value) => boolean>>>;
  /** What an outside name gives where it stands, from the step that reads it as it is held. */
  readonly reading?: (node: Name, held: Step, site: Site) => Step;
  /** The step that calls a built-in, from the steps of its arguments. */
  readonly calling?: (node: Call, builtin: Builtin, args: readonly Step[], site: Site) => Step;
  /** A value as it is filled into text. */
  readonly write: (value: Value, context: Context) => string;
  /** A sentence for every error that a calculation runs into. */
  readonly errorNote?: string;
}

const HUNDREDTH = Num.of(0.01);

/** The node has paid one step, which is all that ordinary numbers cost. Long numbers, dates and text cost more. */
function operand(value: Value, operator: string, context: Context): Num {
  context.spend(readingSteps(value) - 1);
  return asNumber(value) ?? wrongValue(`A value beside ${operator}`, 'a number', value);
}

function calculating(operator: string, calculate: (left: Num, right: Num) => Num): Operation {
  return (left, right, context) => {
    const result = calculate(operand(left, operator, context), operand(right, operator, context));
    context.spend(result.steps() - 1);
    return result;
  };
}

const add = calculating('+', (left, right) => left.plus(right));
const subtract = calculating('-', (left, right) => left.minus(right));

function order(left: Value, right: Value, operator: string, context: Context): number {
  if (typeof left === 'string' && typeof right === 'string') {
    fail('#VALUE!', `Two texts cannot be compared with ${operator}, only with = and <>.`);
  }
  return operand(left, operator, context).compare(operand(right, operator, context));
}

function same(left: Value, right: Value, context: Context): boolean {
  context.spend(comparingSteps(left, right) - 1);
  return equals(left, right);
}

function later(date: DateValue, days: Num, context: Context): DateValue {
  context.spend(2 * days.steps());
  return date.plusDays(days);
}

/** Joining shares the longer text and does not copy it, so only the shorter counts as work. */
export function joinTexts(left: string, right: string, context: Context): string {
  if (left.length + right.length > context.limits.text) pastLimit('text', context.limits);
  context.spend(Math.min(left.length, right.length) / CHARACTERS_PER_STEP);
  return left + right;
}

function written(value: Value, context: Context): string | undefined {
  context.spend(writingSteps(value));
  return asText(value);
}

const joinable = (value: Value, context: Context): string =>
  written(value, context) ?? wrongValue('A value beside &', 'text, a number or a date', value);

export const formulaScriptOperators: Operators = {
  binary: {
    '+': (left, right, context) => {
      if (left instanceof DateValue && !(right instanceof DateValue))
        return later(left, operand(right, '+', context), context);
      if (right instanceof DateValue && !(left instanceof DateValue))
        return later(right, operand(left, '+', context), context);
      return add(left, right, context);
    },
    '-': (left, right, context) => {
      if (!(left instanceof DateValue)) return subtract(left, right, context);
      if (!(right instanceof DateValue)) return later(left, operand(right, '-', context).negated(), context);
      context.spend(Math.max(readingSteps(left), readingSteps(right)));
      return left.daysSince(right);
    },
    '*': calculating('*', (left, right) => left.times(right)),
    '/': calculating('/', (left, right) => left.dividedBy(right)),
    '%': calculating('%', (left, right) => left.remainder(right)),
    '^': (left, right, context) => {
      const [base, exponent] = [operand(left, '^', context), operand(right, '^', context)];
      context.spend(powerSteps(exponent));
      return power(base, exponent);
    },
    '&': (left, right, context) => joinTexts(joinable(left, context), joinable(right, context), context),
    '=': same,
    '<>': (left, right, context) => !same(left, right, context),
    '<': (left, right, context) => order(left, right, '<', context) < 0,
    '<=': (left, right, context) => order(left, right, '<=', context) <= 0,
    '>': (left, right, context) => order(left, right, '>', context) > 0,
    '>=': (left, right, context) => order(left, right, '>=', context) >= 0,
    '&&': (left, right) => (isTrue(left) ? right : left),
    '||': (left, right) => (isTrue(left) ? left : right),
  },
  unary: {
    '-': (value, context) => operand(value, '-', context).negated(),
    '+': (value, context) => operand(value, '+', context),
    '!': (value) => !isTrue(value),
    percent: (value, context) => operand(value, '%', context).times(HUNDREDTH),
  },
  write: (value, context) =>
    (typeof value === 'boolean' ? String(value) : written(value, context)) ??
    wrongValue('A value in { }', 'a single value', value),
};
