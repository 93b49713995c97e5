/** Makes terms from constants and from patterns in FormulaScript. */

import { formulaScript } from '../../dialects/formulascript.js';
import { binaryNode, callNode, literalNode, nameNode, substituted, unaryNode } from '../../emit/build.js';
import { emit } from '../../emit/emit.js';
import type { Expression } from '../../syntax/tree.js';
import { Num } from '../../values/number.js';
import type { Constant } from '../workbook/book.js';
import {
  AS_A_WHOLE,
  BLANK,
  BOOLEAN,
  derived,
  EMPTY,
  kindsOf,
  NEVER,
  NUMBER,
  TEXT,
  valuesOf,
  type Term,
} from './term.js';

const patterns = new Map<string, Expression>();

export const textOf = (expression: Expression): string => emit(expression, { operators: formulaScript.operators });

export function parsed(pattern: string): Expression {
  let tree = patterns.get(pattern);
  if (!tree) patterns.set(pattern, (tree = formulaScript.parse(pattern).statements[0]?.body as Expression));
  return tree;
}

/** In a pattern, `a`, `b`, `c` and so on stand for the parts. */
export function filled(pattern: string, parts: readonly Term[]): Expression {
  const partOf = (name: string): Term | undefined => (name.length === 1 ? parts[name.charCodeAt(0) - 97] : undefined);
  return substituted(
    parsed(pattern),
    (name) => partOf(name)?.expression,
    (name) => name,
  );
}

/** A pattern that fails only if a part does. */
export const write = (pattern: string, kinds: number, ...parts: Term[]): Term =>
  derived(filled(pattern, parts), kinds, parts);

/** A pattern that can fail by itself. */
export const risk = (pattern: string, kinds: number, ...parts: Term[]): Term =>
  derived(filled(pattern, parts), kinds, parts, parts);

export const called = (name: string, parts: readonly Term[]): Expression =>
  callNode(name, ...parts.map(({ expression }) => expression));

export const named = (name: string, kinds: number): Term => ({
  expression: nameNode(name),
  kinds,
  fails: NEVER,
  free: [],
});

/** A formula has no escapes, so what cannot stand in quotes is joined on. */
function textNode(text: string): Expression {
  const pieces = text
    .split(text.includes("'") ? /(["\p{Cc}\u2028\u2029])/u : /([\p{Cc}\u2028\u2029])/u)
    .filter(Boolean);
  const nodes = pieces.map((piece) =>
    /^[\p{Cc}\u2028\u2029]$/u.test(piece) ? callNode('CHAR', numberNode(piece.charCodeAt(0))) : literalNode(piece),
  );
  return nodes.length > 1 ? callNode('CONCATENATE', ...nodes) : (nodes[0] ?? literalNode(''));
}

function numberNode(value: number): Expression {
  return value < 0 ? unaryNode('-', literalNode(Num.of(-value))) : literalNode(Num.of(Math.abs(value)));
}

export function kindOf(value: Constant | null): number {
  if (typeof value === 'string') return value === '' ? EMPTY : TEXT;
  return value === null ? BLANK : typeof value === 'number' ? NUMBER : BOOLEAN;
}

export function constant(value: Constant | null): Term {
  const known = { kinds: kindOf(value), fails: NEVER, free: [], values: [value] };
  if (value === null) return { expression: nameNode('blank'), ...known };
  if (typeof value === 'number')
    return { expression: numberNode(value), ...known, isNonZero: value !== 0, isLong: String(value).length > 16 };
  return { expression: typeof value === 'string' ? textNode(value) : literalNode(value), ...known };
}

/** An error of Excel's. Only #N/A is told from the others. */
export function failure(code: string): Term {
  return {
    expression: callNode(code === '#N/A' ? 'not_found' : 'NULL'),
    kinds: 0,
    fails: AS_A_WHOLE,
    free: [],
    values: [],
  };
}

/** The items must agree on how they hold an empty cell. */
export function listOf(items: readonly Term[]): Term {
  const expression = { ...filled('[]', []), items: items.map((item) => item.expression) } as Expression;
  const isFixed = items.every(({ values, fails }) => values?.length === 1 && !fails);
  const values = isFixed ? items.map((item) => item.values?.[0] ?? null) : valuesOf(items);
  return { ...derived(expression, kindsOf(items), items), values, isFixed };
}

/** A number that is written out. */
export function numberIn(node: Expression): number | undefined {
  if (node.kind === 'unary' && node.operator === '-' && node.operand.kind === 'literal')
    return -(numberIn(node.operand) ?? NaN) || undefined;
  return node.kind === 'literal' && node.value instanceof Num ? node.value.toNumber() : undefined;
}

/** Adds a whole number, so that positions from 1 and from 0 cancel out. */
export function plus(term: Term, amount: number): Term {
  const { expression } = term;
  if (amount === 0) return term;
  const written = numberIn(expression);
  if (written !== undefined) return constant(written + amount);
  let [base, total] = [expression, amount];
  if (expression.kind === 'binary' && (expression.operator === '+' || expression.operator === '-')) {
    const last = numberIn(expression.right) ?? NaN;
    if (Number.isInteger(last))
      [base, total] = [expression.left, amount + (expression.operator === '+' ? last : -last)];
  }
  const sum = total === 0 ? base : binaryNode(base, total < 0 ? '-' : '+', numberNode(Math.abs(total)));
  return derived(sum, term.kinds, [term]);
}

/** Short enough to be written twice. */
export function isShort({ expression }: Term, length = 30): boolean {
  return expression.kind === 'name' || textOf(expression).length <= length;
}
