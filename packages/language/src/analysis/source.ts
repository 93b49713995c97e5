/** Lets a rule read through a name to the expression that it stands for, above or in another file. */
import type { Statement } from '../syntax/syntax.js';
import { nodesOf, ungroup, type Expression, type Name } from '../syntax/tree.js';
import type { Analysis } from './analysis.js';
import { computationOf } from './operations.js';

/** The statement in which an expression is written. */
export interface Source {
  readonly analysis: Analysis;
  readonly statement: Statement;
  /** The name of its formula, or "" for the one that is being checked. */
  readonly file: string;
  /** What a name is defined as. Nothing, once the work that one statement is worth has been done. */
  follow(name: Name): Written | undefined;
}

export interface Written<Node = Expression> {
  readonly node: Node;
  readonly source: Source;
}

/** These keep the work for a file linear, however its names build on each other. */
const MOST_HOPS = 8;
const TOKENS_FOR_ANY = 2_000;
const TOKENS_FOR_EACH = 20;

/** `onFollow` is told of each statement of the same formula that is read. */
export function sourceOf(root: Analysis, start: Statement, onFollow?: (statement: Statement) => void): Source {
  let budget = TOKENS_FOR_ANY + TOKENS_FOR_EACH * start.tokens.length;
  const make = (analysis: Analysis, statement: Statement, file: string, hops: number): Source => ({
    analysis,
    statement,
    file,
    follow(name) {
      const binding = analysis.bindingOf(name);
      const declared = binding.kind === 'outside' ? binding.declared : undefined;
      // A column stands for one row in some places, and for a sum in others.
      const owner = binding.kind === 'result' ? analysis : declared?.subtable ? undefined : declared?.analysis?.();
      const next = binding.kind === 'result' ? binding.statement : owner?.syntax.main;
      if (!next || owner?.catalogue !== root.catalogue || hops >= MOST_HOPS) return undefined;
      if (owner === root) onFollow?.(next);
      if (next.broken || next.tokens.length > budget) return undefined;
      budget -= next.tokens.length;
      return { node: next.body, source: make(owner, next, declared?.name ?? file, hops + 1) };
    },
  });
  return make(root, start, '', 0);
}

/** An expression without the brackets and the `.RAW` around it. */
export function plain(analysis: Analysis, expression: Expression): Expression {
  let node = ungroup(expression);
  while (node.kind === 'unary' && computationOf(analysis, node) === 'identity') node = ungroup(node.operand);
  return node;
}

/** What an expression comes to, once its names have been followed as far as they lead. */
export function meaningOf(source: Source, expression: Expression): Written {
  const node = plain(source.analysis, expression);
  const next = node.kind === 'name' ? source.follow(node) : undefined;
  return next ? meaningOf(next.source, next.node) : { node, source };
}

/** Whether an expression may give different values. One that is made of literals and tables does not. */
export function readsInputs(source: Source, expression: Expression): boolean {
  return nodesOf(expression).some((node) => {
    if (node.kind !== 'name') return false;
    const binding = source.analysis.bindingOf(node);
    if (binding.kind === 'builtin') return binding.builtin.dependsOn !== undefined && !binding.builtin.flow;
    if (binding.kind === 'column' || (binding.kind === 'outside' && binding.declared?.contents)) return false;
    const next = source.follow(node);
    return !next || readsInputs(next.source, next.node);
  });
}
