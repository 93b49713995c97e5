/** Finds positions in a list, or -1. A long list that is searched again gets an index, which gives what a scan would. */
import type { Context } from '../../values/context.js';
import { DateValue } from '../../values/date.js';
import { isCatchable } from '../../values/error.js';
import { Num } from '../../values/number.js';
import type { Value } from '../../values/value.js';
import { oncePerArray, whenReused } from '../arrays/remember.js';
import { equalTo, type Test } from '../arrays/tests.js';
import { positionsByValue } from '../arrays/value-map.js';
import { CONVERSION_STEPS, readingSteps } from '../arrays/work.js';
import { findPart } from '../text/find.js';

export type End = 'first' | 'last';
/** 1 is at or above, -1 at or below. */
export type Side = 1 | -1;

const SEARCHES_REMEMBERED = 10_000;
const LONGEST_SEARCH_REMEMBERED = 200;

/** How many of `count` places come before the first at which `reached` holds. Once it holds, it must go on holding. */
export function bisect(count: number, reached: (place: number) => boolean): number {
  let [low, high] = [0, count];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (reached(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

export function scan(list: readonly Value[], test: Test, end: End): number {
  const step = end === 'first' ? 1 : -1;
  for (let at = step > 0 ? 0 : list.length - 1; at >= 0 && at < list.length; at += step)
    if (test(list[at] as Value)) return at;
  return -1;
}

export const exactIndex = whenReused(positionsByValue);

export function findEqual(list: readonly Value[], key: Value, end: End, context: Context): number {
  const index = exactIndex(list, context);
  if (!index) return scan(list, equalTo(key, context), end);
  const positions = index.get(key, context);
  return positions?.[end === 'first' ? 0 : positions.length - 1] ?? -1;
}

/** The number that a text spells. Empty text spells none, and nor does a product code such as `12E400`. */
export function numberIn(text: string): Num | undefined {
  try {
    return Num.parse(text.trim());
  } catch (thrown) {
    if (!isCatchable(thrown)) throw thrown;
    return undefined;
  }
}

/** A number, or a date as its day number. */
export function quantityOf(value: Value): Num | undefined {
  if (value instanceof Num) return value;
  return value instanceof DateValue ? value.toDayNumber() : undefined;
}

/** A cell as the threshold of a tier. */
export function thresholdOf(cell: Value, context: Context): Num | undefined {
  context.spend(readingSteps(cell) + (typeof cell === 'string' ? CONVERSION_STEPS : 0));
  return typeof cell === 'string' ? numberIn(cell) : quantityOf(cell);
}

/**
 * Seen from one end, the thresholds that go further to one side than all before them. Only they can be the first to
 * reach a bound, and they are in order even when the list is not.
 */
function extremes(
  list: readonly Value[],
  side: Side,
  end: End,
  context: Context,
): { thresholds: Num[]; positions: number[] } {
  const thresholds: Num[] = [];
  const positions: number[] = [];
  for (let step = 0; step < list.length; step++) {
    const position = end === 'first' ? step : list.length - 1 - step;
    const [threshold, furthest] = [thresholdOf(list[position] ?? null, context), thresholds.at(-1)];
    if (!threshold || (furthest && threshold.compare(furthest) !== side)) continue;
    thresholds.push(threshold);
    positions.push(position);
  }
  return { thresholds, positions };
}

type Reaching = (list: readonly Value[], bound: Num, context: Context) => number;

function reaching(end: End, side: Side): Reaching {
  const indexOf = whenReused((list, context) => extremes(list, side, end, context));
  return (list, bound, context) => {
    const index = indexOf(list, context);
    if (!index) return scan(list, (cell) => (thresholdOf(cell, context)?.compare(bound) ?? -side) !== -side, end);
    const { thresholds, positions } = index;
    context.spend(31 - Math.clz32(list.length));
    return positions[bisect(thresholds.length, (place) => (thresholds[place] as Num).compare(bound) !== -side)] ?? -1;
  };
}

export const firstAtOrAbove = reaching('first', 1);
export const firstAtOrBelow = reaching('first', -1);
export const lastAtOrBelow = reaching('last', -1);

export function inLowerCase(value: Value, context: Context): Value {
  context.spend(typeof value === 'string' ? readingSteps(value) : 1);
  return typeof value === 'string' ? value.toLowerCase() : value;
}

export const allInLowerCase = oncePerArray((list, context) => list.map((item) => inLowerCase(item, context)));

const knownParts = oncePerArray(() => new Map<string, number>());

/** The first text that holds `part`, in any letter case. No index helps here, but orders repeat their keys. */
export function firstContaining(list: readonly Value[], part: string, context: Context): number {
  const wanted = inLowerCase(part, context) as string;
  const known = knownParts(list, context);
  const position =
    known.get(wanted) ??
    allInLowerCase(list, context).findIndex((cell) => {
      context.spend(readingSteps(cell));
      return typeof cell === 'string' && findPart(cell, wanted, 0, context) >= 0;
    });
  if (known.size < SEARCHES_REMEMBERED && wanted.length <= LONGEST_SEARCH_REMEMBERED) known.set(wanted, position);
  return position;
}
