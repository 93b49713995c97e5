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

function operand(value: Value, operator: string, context: Context): Num {
  if (value instanceof Num) return value;
  if (typeof value === 'string') context.spend(value.length / CHARACTERS_PER_STEP);
  return asNumber(value) ?? wrongValue(`A value beside ${operator}`, 'a number', value);
}

function order(left: Value, right: Value, operator: string, context: Context): number {
  if (typeof left === 'string' && typeof right === 'string') {
    fail('#VALUE!', `Two texts cannot be compared with ${operator}, only with = and <>.`);
  }
  return operand(left, operator, context).compare(operand(right, operator, context));
}

function same(left: Value, right: Value, context: Context): boolean {
  if (typeof left === 'string' && typeof right === 'string')
    context.spend(Math.min(left.length, right.length) / CHARACTERS_PER_STEP);
  return equals(left, right);
}

/** Joining shares the longer text and does not copy it, so only the shorter counts as work. */
export function joinTexts(left: string, right: string, context: Context): string {
  if (left.length + right.length > context.limits.text) pastLimit('text', context.limits);
  context.spend(Math.min(left.length, right.length) / CHARACTERS_PER_STEP);
  return left + right;
}

const joinable = (value: Value): string =>
  asText(value) ?? wrongValue('A value beside &', 'text, a number or a date', value);

export const formulaScriptOperators: Operators = {
  binary: {
    '+': (left, right, context) => {
      if (left instanceof Num && right instanceof Num) return left.plus(right);
      if (left instanceof DateValue && !(right instanceof DateValue))
        return left.plusDays(operand(right, '+', context));
      if (right instanceof DateValue && !(left instanceof DateValue))
        return right.plusDays(operand(left, '+', context));
      return operand(left, '+', context).plus(operand(right, '+', context));
    },
    '-': (left, right, context) => {
      if (!(left instanceof DateValue)) return operand(left, '-', context).minus(operand(right, '-', context));
      return right instanceof DateValue ? left.daysSince(right) : left.plusDays(operand(right, '-', context).negated());
    },
    '*': (left, right, context) => operand(left, '*', context).times(operand(right, '*', context)),
    '/': (left, right, context) => operand(left, '/', context).dividedBy(operand(right, '/', context)),
    '%': (left, right, context) => operand(left, '%', context).remainder(operand(right, '%', context)),
    '^': (left, right, context) => {
      const [base, exponent] = [operand(left, '^', context), operand(right, '^', context)];
      context.spend(powerSteps(exponent));
      return power(base, exponent);
    },
    '&': (left, right, context) => joinTexts(joinable(left), joinable(right), context),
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
  write: (value) =>
    (typeof value === 'boolean' ? String(value) : asText(value)) ??
    wrongValue('A value in { }', 'a single value', value),
};
