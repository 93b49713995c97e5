/** What a dialect's table says of each operator. The other folders ask it, and keep no lists of signs. */

import type { Quantity } from '../functions/spelled.js';
import type { Computation } from '../functions/traits.js';
import type { TokenKind } from '../syntax/token.js';
import type { Binary, BinaryOperator, Expression, Unary, UnaryOperator } from '../syntax/tree.js';
import type { Type } from '../types/type.js';
import type { Context } from '../values/context.js';
import type { Value } from '../values/value.js';

export type Operation = (left: Value, right: Value, context: Context) => Value;

/** Says that a side is refused, and what was wanted. It gives the type to go on with. */
export type Refuse = (side: 'left' | 'right' | 'both', wanted: string) => Type;

export type Family = 'arithmetic' | 'order' | 'equality' | 'logic' | 'join';

interface Operator {
  /** How tightly it binds: a whole number from 1, higher for tighter. Binary operators group to the left. */
  readonly level: number;
  /** Arithmetic and order take only amounts. Logic takes anything, and gives one of its sides if it has two. */
  readonly family?: Family;
  readonly computes?: Computation;
}

export interface Infix extends Operator {
  readonly run: Operation;
  readonly gives: (left: Type, right: Type, refuse: Refuse) => Type;
  /** A left side of this truth is the result, and the right side does not run. */
  readonly stopsAt?: boolean;
  /** A run of operators that share this reads as one list of terms. */
  readonly list?: string;
}

export interface Affix extends Operator {
  /** Its token, if it follows its operand. */
  readonly postfix?: TokenKind;
  readonly run: (operand: Value, context: Context) => Value;
  readonly gives: (operand: Type, refuse: (wanted: string) => Type) => Type;
}

export interface Operators {
  readonly binary: Readonly<Partial<Record<BinaryOperator, Infix>>>;
  readonly unary: Readonly<Partial<Record<UnaryOperator, Affix>>>;
  /** The sign that puts two texts together. */
  readonly joins: BinaryOperator;
  /** A value as arithmetic reads it; undefined when it cannot. */
  readonly quantityOf: (value: Value, context: Context) => Quantity | undefined;
  /** A value as it is filled into text. */
  readonly write: (value: Value, context: Context) => string;
}

/** What an operator wants, as words in a sentence. */
export const A_NUMBER = 'a number';
export const WRITABLE = 'text, a number or a date';
export const A_SINGLE_VALUE = 'a single value';
/** What is wanted when both sides of `<` are text. */
export const NOT_BOTH_TEXT = 'a number or a date';

/** The type of an operator that refuses the first of its sides that `fails`. */
export function refusing(
  fails: (side: Type) => boolean,
  wanted: string,
  result: (left: Type, right: Type) => Type,
): Infix['gives'] {
  return (left, right, refuse) =>
    fails(left) ? refuse('left', wanted) : fails(right) ? refuse('right', wanted) : result(left, right);
}

export const infixOf = (operators: Operators, node: Binary): Infix => operators.binary[node.operator] as Infix;
export const affixOf = (operators: Operators, node: Unary): Affix => operators.unary[node.operator] as Affix;

/** Whether a node is a binary operator of one of these families. */
export function isOfFamily(operators: Operators, node: Expression | undefined, ...families: Family[]): boolean {
  const family = node?.kind === 'binary' ? infixOf(operators, node).family : undefined;
  return family !== undefined && families.includes(family);
}

/** What a comparison of two numbers gives when its left side is below, equal to and above its right. */
export const ORDERS: Readonly<Partial<Record<Computation, readonly [boolean, boolean, boolean]>>> = {
  less: [true, false, false],
  'at-most': [true, true, false],
  equal: [false, true, false],
  unequal: [true, false, true],
  'at-least': [false, true, true],
  greater: [false, false, true],
};

/** Whether a comparison holds for two values, given as the sign of their difference. */
export function holdsFor(comparison: Computation, order: number): boolean {
  return ORDERS[comparison]?.[Math.sign(order) + 1] ?? false;
}
