/** What a field gives where it stands, in a dialect with subtables. */
import type { FieldUse } from '../../evaluate/site.js';
import type { Name } from '../../syntax/tree.js';
import { isArray } from '../../values/value.js';
import { opaque } from '../terms/basics.js';
import { sumOfRows } from './rows.js';
import { emptyIn, evaluated, identities, unmodelled, type Scope } from './scope.js';
import { known, list, type Leaf, type Shape } from './shape.js';

export function asUsed(scope: Scope, node: Name, use: FieldUse | undefined, held: Shape): Shape {
  const { host, formula } = scope;
  const { path } = host;
  const { sumOf, emptyValue } = formula.dialect.evaluation;
  if (!sumOf) return held;
  const binding = formula.analysis.bindingOf(node);
  if (use !== 'selection' && binding.kind === 'outside' && binding.declared?.inputType === 'multi-choice')
    return path.fail('#VALUE!');
  if (use === 'all') return held;
  const empty = emptyValue?.(formula.analysis, node, use);
  const single = (leaf: Leaf): Shape => {
    if (empty === undefined) return leaf;
    if (leaf.kind === 'unknown') return { kind: 'unknown', term: opaque(`or ${String(empty)}`, [leaf.term]) };
    if (leaf.kind === 'known') return leaf.value === null || leaf.value === '' ? { ...leaf, value: empty } : leaf;
    return path.fork(
      emptyIn(leaf),
      () => known(empty),
      () => leaf,
    );
  };
  const isSummed = use === undefined || use === 'joined';
  const several = (leaf: Leaf): Shape =>
    unmodelled(scope, undefined, identities([leaf], scope), `${node.name} holds several values`);
  return path.each(held, (leaf) => {
    if (leaf.kind === 'rows' && leaf.subtable === host.subtable)
      return use === 'visible' ? list([leaf.cell]) : path.each(leaf.cell, single);
    if (leaf.kind === 'rows') return isSummed ? (sumOfRows(scope, leaf) ?? several(leaf)) : leaf;
    if (isSummed && leaf.kind === 'known' && isArray(leaf.value)) {
      const { value } = leaf;
      return evaluated(scope, () => sumOf(value, host.run));
    }
    if (isSummed && leaf.kind === 'unknown') return unmodelled(scope, 'as one value', [leaf.term], undefined);
    return isSummed && (leaf.kind === 'list' || leaf.kind === 'sparse') ? several(leaf) : single(leaf);
  });
}
