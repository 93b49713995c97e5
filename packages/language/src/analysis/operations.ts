/** What a node does, be that by an operator, by `?:` or by a built-in. */

import { ifThenElse, type Choice } from '../functions/flow.js';
import { acceptsCount } from '../functions/signature.js';
import type { Computation } from '../functions/traits.js';
import { affixOf, infixOf, isOfFamily } from '../operators/operator.js';
import { children, type Expression } from '../syntax/tree.js';
import { calledBuiltin, type Analysis } from './analysis.js';

type Resolved = Pick<Analysis, 'bindingOf' | 'operators'>;

const CONDITIONAL = ifThenElse({ kind: 'boolean', value: false });

/** The choice between its parts that a `?:` or a call makes. A call with a wrong number of arguments makes none. */
export function choiceOf(analysis: Resolved, node: Expression): Choice<Expression> | undefined {
  if (node.kind === 'conditional') return CONDITIONAL(children(node));
  const builtin = node.kind === 'call' ? calledBuiltin(analysis, node) : undefined;
  return node.kind === 'call' && builtin?.flow && acceptsCount(builtin, node.args.length)
    ? builtin.flow(node.args)
    : undefined;
}

export function computationOf(analysis: Resolved, node: Expression): Computation | undefined {
  if (node.kind === 'binary') return infixOf(analysis.operators, node).computes;
  if (node.kind === 'unary') return affixOf(analysis.operators, node).computes;
  return node.kind === 'call' ? calledBuiltin(analysis, node)?.computes : undefined;
}

/** The operands of an operator, or the arguments of a call. */
export function operandsOf(node: Expression): readonly Expression[] {
  return node.kind === 'call' ? node.args : children(node);
}

export function isArithmetic({ operators }: Resolved, node: Expression | undefined): boolean {
  return isOfFamily(operators, node, 'arithmetic');
}

export function isComparison({ operators }: Resolved, node: Expression | undefined): boolean {
  return isOfFamily(operators, node, 'order', 'equality');
}

/** Whether a node adds or subtracts with a sign. */
export function isSum(analysis: Resolved, node: Expression | undefined): boolean {
  const computes = node?.kind === 'binary' ? computationOf(analysis, node) : undefined;
  return computes === 'add' || computes === 'subtract';
}
