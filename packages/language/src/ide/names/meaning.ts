import type { Analysis, Binding } from '../../analysis/analysis.js';
import { typesOf } from '../../analysis/types.js';
import type { Name } from '../../syntax/tree.js';
import { columnLetters, partSpelledBy, positionOf, type Owned } from '../../types/parts.js';
import { isOnly, mayBe, type Type } from '../../types/type.js';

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

/** The part of an input that a name which nothing declares is likely to be. */
export function likelyPart(name: string): Owned | undefined {
  const spelled = partSpelledBy(name, 'label', 'text', 'quantity', 'option', 'line');
  // Two letters are more often a word, as in `price_INC`.
  if (!spelled || columnLetters(positionOf(spelled.part) ?? 0).length > 1) return undefined;
  // People call a plain number `item_qty`, so that one counts only with a name such as the platform gives.
  return spelled.part.kind !== 'quantity' || /^Q[A-Z]+$/.test(spelled.owner) ? spelled : undefined;
}
