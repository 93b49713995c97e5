import { CHARACTERS_PER_STEP, LONG_TEXT } from './context.js';
import { pastLimit, type Limits } from './limits.js';
import { Num } from './number.js';
import { isArray, RecordValue, type Value } from './value.js';

interface Size {
  leaves: number;
  containers: number;
  characters: number;
  depth: number;
}

/** Remembered, because `[a, a]` doubles a size in one step and measuring it again each time would never end. */
const sizes = new WeakMap<object, Size>();
const WORTH_REMEMBERING = 256;

/** Looking at this many items counts as one step. */
const ITEMS_PER_STEP = 4;
const REMEMBERING_STEPS = 10;
let itemsSeen = 0;

/**
 * Refuses a value that is past a limit once written out, however little memory its shared parts take. Gives the steps
 * that measuring it took.
 */
export function checkSize(value: Value, limits: Limits): number {
  if (typeof value === 'string' && value.length > limits.text) pastLimit('text', limits);
  if (!isArray(value) && !(value instanceof RecordValue)) return 0;
  itemsSeen = 0;
  const size = measure(value);
  if (size.leaves > limits.items || size.containers > limits.items) pastLimit('items', limits);
  if (size.characters > limits.text) pastLimit('text', limits);
  if (size.depth > limits.callDepth) pastLimit('callDepth', limits);
  return itemsSeen / ITEMS_PER_STEP;
}

function measure(container: readonly Value[] | RecordValue): Size {
  const known = sizes.get(container);
  if (known) return known;
  const size = { leaves: 0, containers: 0, characters: 0, depth: 1 };
  if (!isArray(container)) for (const key of container.fields.keys()) size.characters += key.length;
  const items = isArray(container) ? container : [...container.fields.values()];
  itemsSeen += items.length;
  size.leaves = items.length;
  for (let index = 0; index < items.length; index++) {
    const item = items[index];
    if (item instanceof Num) continue;
    if (typeof item === 'string') {
      size.characters += item.length;
      if (item.length > LONG_TEXT) itemsSeen += (item.length / CHARACTERS_PER_STEP) * ITEMS_PER_STEP;
    }
    if (!isArray(item) && !(item instanceof RecordValue)) continue;
    const inner = measure(item);
    size.leaves += inner.leaves - 1;
    size.containers += inner.containers + 1;
    size.characters += inner.characters;
    size.depth = Math.max(size.depth, inner.depth + 1);
  }
  if (size.leaves + size.containers > WORTH_REMEMBERING) {
    sizes.set(container, size);
    itemsSeen += REMEMBERING_STEPS * ITEMS_PER_STEP;
  }
  return size;
}
