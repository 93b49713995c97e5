import type { Expression } from '../syntax/tree.js';
import type { Result } from '../values/value.js';
import type { Tracer } from './run.js';

/** The first few values that a node had, and how often it was evaluated. */
export interface Sampled {
  readonly first: Result[];
  count: number;
}

const KEPT = 5;

/** A tracer that remembers values by node. A node that is absent was never reached. */
export function sampler(
  wanted: (node: Expression) => boolean = () => true,
): Tracer & { readonly seen: ReadonlyMap<Expression, Sampled> } {
  const seen = new Map<Expression, Sampled>();
  return {
    seen,
    leave(node, result) {
      if (!wanted(node)) return;
      const sampled = seen.get(node);
      if (!sampled) seen.set(node, { first: [result], count: 1 });
      else if (sampled.count++ < KEPT) sampled.first.push(result);
    },
  };
}
