import type { Analysis, Binding } from '../../analysis/analysis.js';
import { isOnly, mayBe, typesOf, type Type } from '../../analysis/types.js';
import type { Name } from '../../syntax/tree.js';

/** What a name stands for. Where a call could go to a built-in of the same name, the types settle it if they can. */
export function meaningOf(analysis: Analysis, node: Name): Binding {
  const binding = analysis.bindingOf(node);
  if ((binding.kind !== 'result' && binding.kind !== 'outside') || !binding.otherwise) return binding;
  let type: Type;
  if (binding.kind === 'result') {
    type = typesOf(analysis).typeOf(binding.statement.body);
  } else {
    const used = binding.declared?.analysis?.();
    if (!used) return binding;
    type = typesOf(used).result;
  }
  if (isOnly(type, 'function')) return { ...binding, otherwise: undefined };
  return mayBe(type, 'function') ? binding : { kind: 'builtin', builtin: binding.otherwise, unlessGiven: false };
}

/** The input that a name looks as if it comes with, and the rest: `QA` and `label` for `QA_label`. */
export function splitDerived(name: string): { owner: string; suffix: string } | undefined {
  const [, owner, suffix] = /^(.+)_(label|text|qty|[OI][A-Z])$/.exec(name) ?? [];
  // People call a plain number `item_qty`, so that one counts only with a name such as the platform gives.
  return owner && suffix && (suffix !== 'qty' || /^Q[A-Z]+$/.test(owner)) ? { owner, suffix } : undefined;
}
