import { binaryNode, unaryNode } from '../../emit/build.js';
import type { BinaryOperator, Expression } from '../../syntax/tree.js';
import { toNumber, toPlainNumber, toWords } from './coerce.js';
import { compared } from './compare.js';
import type { Scope } from './scope.js';
import {
  ANY_TEXT,
  constantOf,
  DATE,
  derived,
  EMPTY,
  isOnly,
  may,
  NO_ENTRY,
  notNegative,
  NUMBER,
  NUMERIC,
  TEXT,
  UNFILLED,
  varies,
  type Term,
} from './term.js';
import { constant, numberIn } from './write.js';

const MOST_DAYS = 10_000;

const joinedBy = (sign: string, a: Term, b: Term, kinds: number, risks: Term[] = []): Term =>
  derived(binaryNode(a.expression, sign as BinaryOperator, b.expression), kinds, [a, b], risks);

/** Arithmetic reads `""` as 0 by itself. */
const operand = (term: Term, read = toPlainNumber): Term =>
  may(term, NUMBER) && isOnly(term, NUMBER | UNFILLED) ? { ...term, kinds: NUMBER } : read(term);

function sum(sign: string, left: Term, right: Term): Term {
  const [a, b] = [operand(left, toNumber), operand(right, toNumber)];
  // A day number taken from a date leaves a count of days, which may be too small for a date.
  const [date, days] = may(a, DATE) ? [a, b] : [b, a];
  const isFew =
    days.values?.every((value) => Math.abs(Number(value)) < MOST_DAYS) ??
    (sign === '+' && days.expression.kind !== 'unary');
  if (may(date, DATE) && !may(days, DATE) && !isFew) return joinedBy(sign, toPlainNumber(a), toPlainNumber(b), NUMBER);
  if (!may(b, DATE))
    return { ...joinedBy(sign, a, b, a.kinds || NUMBER), least: sign === '+' ? notNegative(a, b) : undefined };
  if (sign === '+') return may(a, DATE) ? joinedBy(sign, a, toPlainNumber(b), a.kinds) : joinedBy(sign, a, b, b.kinds);
  const areDates = isOnly(a, DATE) && isOnly(b, DATE);
  return {
    ...(areDates ? joinedBy(sign, a, b, NUMBER) : joinedBy(sign, toPlainNumber(a), toPlainNumber(b), NUMBER)),
    isLong: true,
  };
}

export function power(left: Term, right: Term): Term {
  const [a, b] = [operand(left), operand(right)];
  const [base, exponent] = [constantOf(a), constantOf(b)];
  const isWhole = Number.isInteger(exponent) && Number(exponent) > 0;
  const risks = isWhole || Number(base) > 0 ? [] : varies(a) ? [a, b] : [a];
  return { ...joinedBy('^', a, b, NUMBER, risks), isLong: Number(base) !== 10, isNonZero: a.isNonZero };
}

/** What each `&` joined, so that `">=" & A1` can be read as a criterion. */
export const joins = new WeakMap<Expression, readonly [Term, Term]>();

export function concatenated(left: Term, right: Term): Term {
  const [a, b] = [toWords(left), toWords(right)];
  const term = joinedBy('&', a, b, [a, b].every((part) => may(part, EMPTY | NO_ENTRY)) ? ANY_TEXT : TEXT);
  joins.set(term.expression, [left, right]);
  return term;
}

function unary(sign: string, given: Term): Term {
  if (sign === '+') return given;
  const term = toPlainNumber(given);
  const { expression } = term;
  const written = numberIn(expression);
  if (sign === '-' && written !== undefined) return constant(-written);
  const isUndone = sign === '-' && expression.kind === 'unary' && expression.operator === '-';
  const signed = isUndone ? expression.operand : unaryNode(sign === '-' ? '-' : 'percent', expression);
  return { ...derived(signed, NUMBER, [term]), isNonZero: term.isNonZero };
}

export function operated(sign: string, [left, right]: readonly Term[], scope: Scope): Term {
  if (!right) return unary(sign, left as Term);
  const first = left as Term;
  if (sign === '+' || sign === '-') return sum(sign, first, right);
  if (sign === '&') return concatenated(first, right);
  if (sign === '^') return power(first, right);
  if (sign !== '*' && sign !== '/') return compared(sign, first, right, scope);
  const [a, b] = [operand(first), operand(right)];
  const isNonZero = a.isNonZero && b.isNonZero && isOnly(a, NUMERIC);
  const least = notNegative(a, b);
  if (sign === '*') return { ...joinedBy(sign, a, b, NUMBER), isNonZero, least };
  return { ...joinedBy(sign, a, b, NUMBER, b.isNonZero ? [] : [b]), isLong: true, isNonZero, least };
}
