import { isArray, type Value } from '../../values/value.js';
import { oncePerArray } from './remember.js';

/** The items of an array and of the arrays inside it, in reading order. A flat array is given back as it is. */
export const leaves = oncePerArray((list, context): readonly Value[] => {
  context.spend(list.length);
  if (!list.some(isArray)) return list;
  const found: Value[] = [];
  const gather = (item: Value): void => {
    if (!isArray(item)) return void found.push(item);
    context.spend(item.length);
    item.forEach(gather);
  };
  list.forEach(gather);
  return found;
});
