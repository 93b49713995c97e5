/** Which cells a formula reads, and how. */

import type { Node, Reference } from '../excel/tree.js';
import { parameterAt, type Traits } from '../functions/define.js';
import { functionNamed } from '../functions/index.js';

export interface Use {
  readonly reference: Reference;
  /** The formula may leave it out, or catch its error. */
  readonly isGuarded: boolean;
  /** It is a range of which only some cells count. */
  readonly isSearched: boolean;
  /** An empty cell gives what a 0 gives. */
  readonly emptyIsZero: boolean;
}

export interface Uses {
  readonly uses: Use[];
  readonly traits: Traits[];
}

const isNumeric = (node: Node): boolean =>
  node.kind === 'constant' ? typeof node.value === 'number' : node.kind === 'operator' && /^[-+*/^%]$/.test(node.name);

export function usesOf(root: Node): Uses {
  const found: Uses = { uses: [], traits: [] };
  const visit = (node: Node, how: Omit<Use, 'reference'>): void => {
    const { isGuarded, isSearched } = how;
    if (node.kind === 'reference')
      found.uses.push({ reference: node, isGuarded, isSearched, emptyIsZero: how.emptyIsZero });
    else if (node.kind === 'named') visit(node.value, { ...how, isGuarded: true });
    else if (node.kind === 'operator') {
      const emptyIsZero = isNumeric(node) || (node.name !== '&' && node.args.some(isNumeric));
      for (const arg of node.args) visit(arg, { isGuarded, isSearched, emptyIsZero });
    } else if (node.kind === 'call') {
      const definition = functionNamed(node.name);
      if (definition) found.traits.push(definition);
      const { guardsFrom = Infinity, emptyIsZero: skipsEmpty = false, branches } = definition ?? {};
      node.args.forEach((arg, index) => {
        const parameter = definition ? parameterAt(definition, index) : 'range';
        if (parameter === 'place') return;
        visit(arg, {
          isGuarded: how.isGuarded || index >= guardsFrom,
          isSearched:
            how.isSearched ||
            parameter === 'range' ||
            (parameter === 'all' && guardsFrom === 0) ||
            (index >= guardsFrom && parameter !== 'all'),
          emptyIsZero:
            parameter === 'number' || parameter === 'condition' || skipsEmpty || (branches === true && how.emptyIsZero),
        });
      });
    }
  };
  visit(root, { isGuarded: false, isSearched: false, emptyIsZero: true });
  return found;
}
