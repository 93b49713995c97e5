import type { Computation } from '../functions/traits.js';
import { affixOf, infixOf, type Operators } from '../operators/operator.js';
import type { Expression } from '../syntax/tree.js';

/** Where a part stands in the node around it. */
export interface Slot {
  readonly parent: Expression | undefined;
  /** It is a left operand, or what is called. */
  readonly isFirst: boolean;
}

/** The slot that a node has in its parent. */
export function slotOf(node: Expression, parent: Expression | undefined): Slot {
  return {
    parent,
    isFirst: parent?.kind === 'binary' ? parent.left === node : parent?.kind === 'call' && parent.callee === node,
  };
}

/** Everybody knows the order of these from school. */
const FAMILIAR: ReadonlySet<Computation | undefined> = new Set(['add', 'subtract', 'multiply', 'divide'] as const);

/**
 * Whether a part needs brackets in a slot. They are left out only where every reader agrees on the order, which is
 * stricter than the grammar, as the platforms and spreadsheets differ on the rest.
 */
export function needsBrackets(part: Expression, { parent, isFirst }: Slot, operators: Operators): boolean {
  if (part.kind !== 'binary' && part.kind !== 'unary' && part.kind !== 'conditional') return false;
  if (parent?.kind === 'call') return isFirst;
  if (parent?.kind === 'conditional') return part.kind === 'conditional';
  if (parent?.kind !== 'binary') return parent?.kind === 'unary';
  if (part.kind === 'conditional') return true;

  const { level, family, computes } = infixOf(operators, parent);
  const tests = family === 'order' || family === 'equality' || family === 'logic';
  if (part.kind === 'unary') return !(tests || (FAMILIAR.has(computes) && affixOf(operators, part).postfix));
  const own = infixOf(operators, part).level;
  if (tests) return own <= level;
  const leads = isFirst && own === level;
  return family === 'join' ? !leads : !FAMILIAR.has(computes) || !(own > level || leads);
}
