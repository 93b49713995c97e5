import type { InputType } from '../../form/input.js';
import { stored } from '../../form/stored.js';
import { affine, ZERO } from '../terms/basics.js';
import { DAY, daysLater, wholeDays } from './arithmetic.js';
import { identities, unmodelled, type Scope } from './scope.js';
import { folded, type Shape } from './shape.js';

/** A result as a field of some type holds it. */
export function storedAs(scope: Scope, shape: Shape, type: InputType | undefined): Shape {
  if (type === undefined) return shape;
  const { path } = scope.host;
  const isDate = type === 'date' || type === 'datetime';
  return path.each(isDate ? folded(shape) : shape, (leaf) => {
    if (leaf.kind === 'known') return { ...leaf, value: stored(leaf.value, type) };
    if (leaf.kind === 'function' || !(isDate || type === 'number' || type === 'time')) return leaf;
    if ((leaf.kind === 'number' && !isDate) || (leaf.kind === 'date' && type === 'number')) return leaf;
    const date = path.attempt(() => (leaf.kind === 'number' ? daysLater(scope, ZERO, leaf.term) : leaf));
    if (date.shape.kind === 'date' && date.failures.length === 0 && type !== 'time')
      return type === 'date' ? { kind: 'date', term: affine(wholeDays(date.shape.term), DAY) } : date.shape;
    const reason = leaf.kind === 'unknown' ? undefined : `a result is turned into the type ${type}`;
    // Storing never fails.
    return path.attempt(() => unmodelled(scope, `as ${type}`, identities([leaf], scope), reason)).shape;
  });
}
