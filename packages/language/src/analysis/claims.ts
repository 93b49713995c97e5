/** What a condition says, as comparisons with fixed values that are joined by and, or and not. */
import type { Computation } from '../functions/traits.js';
import { holdsFor, ORDERS } from '../operators/operator.js';
import { ungroup, type Expression, type Name } from '../syntax/tree.js';
import type { DeclaredName } from '../types/declared.js';
import { isOnly } from '../types/type.js';
import { DateValue } from '../values/date.js';
import { Num } from '../values/number.js';
import { calledBuiltin } from './analysis.js';
import { fixedValue, tried } from './constants.js';
import { computationOf, operandsOf } from './operations.js';
import { meaningOf, plain, type Source } from './source.js';
import { typesOf } from './types.js';

export type Claim =
  | Comparison
  | { readonly kind: 'not'; readonly part: Claim }
  | { readonly kind: 'and' | 'or'; readonly parts: readonly Claim[] }
  | { readonly kind: 'unknown' };

export interface Comparison {
  readonly kind: 'comparison';
  /** The same for expressions that are sure to have the same value. */
  readonly subject: string;
  readonly computes: Computation;
  readonly bound: Num | string;
  /** The name of the calculator that the subject is. */
  readonly declared?: DeclaredName;
}

const UNKNOWN: Claim = { kind: 'unknown' };
const truthClaim = (truth: boolean): Claim => ({ kind: truth ? 'and' : 'or', parts: [] });

const LONGEST_SUBJECT = 200;
const MOST_LEVELS = 20;

export const MIRRORED: Readonly<Partial<Record<Computation, Computation>>> = {
  less: 'greater',
  'at-most': 'at-least',
  'at-least': 'at-most',
  greater: 'less',
};

/** A name that only holds true or false is a switch that its writer flips, so nothing is made of its present value. */
export function claimOf(start: Source, expression: Expression, level = 0): Claim {
  const written = ungroup(expression);
  if (written.kind === 'literal') return typeof written.value === 'boolean' ? truthClaim(written.value) : UNKNOWN;
  if (level > MOST_LEVELS) return UNKNOWN;
  const { node, source } = meaningOf(start, written);
  const computes = computationOf(source.analysis, node);
  const [first] = operandsOf(node);
  if (computes === 'not' && first) return { kind: 'not', part: claimOf(source, first, level + 1) };
  if ((computes === 'and' || computes === 'or') && first)
    return { kind: computes, parts: joinedParts(node).map((part) => claimOf(source, part, level + 1)) };
  if (node.kind === 'binary' && computes && ORDERS[computes])
    return comparisonOf(source, node.left, computes, node.right, level);
  const type = typesOf(start.analysis).typeOf(written);
  const subject = subjectKey(start, written);
  if (!subject || isOnly(type, 'array')) return UNKNOWN;
  const asNumber = isOnly(type, 'number') ? { subject, declared: type.declared } : { subject: `?${subject}` };
  return { kind: 'comparison', computes: 'unequal', bound: Num.ZERO, ...asNumber };
}

/** The arguments of AND or OR, or the operands of a run of one operator. */
export function joinedParts(node: Expression): readonly Expression[] {
  if (node.kind !== 'binary') return operandsOf(node);
  const parts: Expression[] = [];
  let link: Expression = node;
  for (; link.kind === 'binary' && link.operator === node.operator; link = link.left) parts.push(link.right);
  return [link, ...parts.reverse()];
}

export function comparisonOf(
  source: Source,
  left: Expression,
  computes: Computation,
  right: Expression,
  level = 0,
): Claim {
  const rightValue = fixedValue(source, right);
  if (rightValue === undefined && fixedValue(source, left) !== undefined)
    return comparisonOf(source, right, MIRRORED[computes] ?? computes, left, level);
  const type = typesOf(source.analysis).typeOf(left);
  if (typeof rightValue === 'boolean' && isOnly(type, 'boolean') && !MIRRORED[computes]) {
    const part = claimOf(source, left, level + 1);
    return rightValue === (computes === 'equal') ? part : { kind: 'not', part };
  }
  const subject = subjectKey(source, left);
  if (!subject) return UNKNOWN;
  if (rightValue === undefined) return differenceOf(subject, computes, subjectKey(source, right));
  const { declared } = type;
  // Texts are kept apart from amounts, as Ragic's empty field equals both "" and 0.
  if (!MIRRORED[computes] && (typeof rightValue === 'string' || typeof rightValue === 'boolean'))
    return {
      kind: 'comparison',
      subject: `${typeof rightValue} ${subject}`,
      computes,
      bound: String(rightValue),
      declared,
    };
  const amount =
    rightValue instanceof Num
      ? rightValue
      : tried((context) => source.analysis.operators.quantityOf(rightValue, context));
  const bound = amount instanceof DateValue ? amount.toDayNumber() : amount;
  return bound ? { kind: 'comparison', subject, computes, bound, declared } : UNKNOWN;
}

/** Two values that both vary are compared by way of their difference. */
function differenceOf(left: string, computes: Computation, right: string | undefined): Claim {
  if (right === undefined) return UNKNOWN;
  if (left === right) return truthClaim(holdsFor(computes, 0));
  if (left > right) return differenceOf(right, MIRRORED[computes] ?? computes, left);
  return { kind: 'comparison', subject: `${left} to ${right}`, computes, bound: Num.ZERO };
}

/** Undefined for what may give another value each time, such as a call of one's own function. */
export function subjectKey(source: Source, expression: Expression): string | undefined {
  const { analysis } = source;
  const node = plain(analysis, expression);
  if (node.end - node.start > LONGEST_SUBJECT) return undefined;
  if (node.kind === 'literal') return typeof node.value === 'string' ? JSON.stringify(node.value) : String(node.value);
  if (node.kind === 'name') return nameKey(source, node);
  const builtin = node.kind === 'call' ? calledBuiltin(analysis, node) : undefined;
  const head = 'operator' in node ? node.operator : builtin?.dependsOn === 'chance' ? undefined : builtin?.name;
  const parts = head ? operandsOf(node).map((operand) => subjectKey(source, operand)) : [];
  return head && !parts.includes(undefined) ? `${head}(${parts.join()})` : undefined;
}

function nameKey(source: Source, node: Name): string | undefined {
  const { analysis, file, statement } = source;
  const binding = analysis.bindingOf(node);
  if (binding.kind === 'parameter') return `${file}/${statement.name?.name}/${binding.declaration.start}`;
  if (binding.kind === 'column') return String(binding.position);
  if (binding.kind !== 'result' && binding.kind !== 'outside') return undefined;
  const next = source.follow(node);
  if (next && plain(next.source.analysis, next.node).kind === 'name') return subjectKey(next.source, next.node);
  return binding.kind === 'result' || binding.declared?.subtable ? `${file}/${node.name}` : `$${node.name}`;
}

export function comparisonsIn(claim: Claim): Comparison[] {
  if (claim.kind === 'comparison') return [claim];
  return claim.kind === 'unknown'
    ? []
    : claim.kind === 'not'
      ? comparisonsIn(claim.part)
      : claim.parts.flatMap(comparisonsIn);
}
