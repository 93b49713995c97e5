/** What a branch knows from its condition. Under `IF(A1 = "", "", …)`, A1 is filled and needs no care. */

import { isCall, movingEdges, type Node } from '../excel/tree.js';
import { cornerOf, idOf, isOneCell } from '../workbook/book.js';
import type { Scope } from './scope.js';
import { EMPTY, NO_ENTRY, NUMERIC, type Term } from './term.js';
import { kindOf } from './write.js';

/** By cell, the kinds that it cannot be. */
export type Facts = ReadonlyMap<string, number>;

const ZERO = 1 << 10;

export function keyOf(node: Node | undefined, { run }: Scope): string | undefined {
  if (node?.kind !== 'reference' || !isOneCell(node)) return undefined;
  const [first, last] = run ? movingEdges(node, run.axis) : [false, false];
  return first === last ? `${idOf(cornerOf(node))}${first ? run?.axis : ''}` : undefined;
}

function learned(node: Node | undefined, holds: boolean): [Node | undefined, number][] {
  if (!node || !('args' in node)) return [[node, holds ? ZERO : 0]];
  const { name, args } = node;
  const [first, second] = args;
  const other = second?.kind === 'constant' ? second.value : undefined;
  if (name === 'NOT') return learned(first, !holds);
  if (name === (holds ? 'AND' : 'OR')) return args.flatMap((arg) => ('args' in arg ? learned(arg, holds) : []));
  if (name === 'ISNUMBER' && holds) return [[first, ~NUMERIC & ~ZERO]];
  if (name === 'ISBLANK' && !holds) return [[first, NO_ENTRY]];
  if (node.kind !== 'operator') return [];
  if (name === (holds ? '<>' : '=') && other === '') return [[first, EMPTY | NO_ENTRY]];
  const isAway = holds ? /^(<>|<|>)$/.test(name) : /^(=|<=|>=)$/.test(name);
  return isAway && other === 0 ? [[first, ZERO | NO_ENTRY]] : [];
}

export function knowing(scope: Scope, condition: Node | undefined, holds: boolean): Scope {
  const facts = new Map(scope.facts);
  for (const [node, excluded] of learned(condition, holds)) {
    const key = keyOf(node, scope);
    if (key) facts.set(key, (facts.get(key) ?? 0) | excluded);
  }
  return { ...scope, facts };
}

/** The cells of a condition such as `OR(A1 = "", B1 = "")`, which holds only if one of them is empty. */
export function emptinessTested(node: Node | undefined, scope: Scope): string[] | undefined {
  if (isCall(node, 'OR')) {
    const all = node.args.map((arg) => emptinessTested(arg, scope));
    return all.includes(undefined) ? undefined : (all.flat() as string[]);
  }
  if (node?.kind !== 'operator' || node.name !== '=') return undefined;
  const [key, other] = [keyOf(node.args[0], scope), node.args[1]];
  return key && other?.kind === 'constant' && other.value === '' ? [key] : undefined;
}

export function narrowed(term: Term, node: Node, scope: Scope): Term {
  if (scope.facts.size === 0) return term;
  const isFilled = term.emptyOnlyIf?.every((key) => (scope.facts.get(key) ?? 0) & EMPTY);
  const excluded = (scope.facts.get(keyOf(node, scope) ?? '') ?? 0) | (isFilled ? EMPTY : 0);
  const kinds = term.kinds & ~excluded;
  if (excluded === 0 || kinds === 0) return term;
  const values = term.values?.filter((value) => !(kindOf(value) & excluded));
  return { ...term, kinds, values, isNonZero: term.isNonZero || (excluded & ZERO) !== 0 };
}
