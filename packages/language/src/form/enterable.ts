/**
 * What a visitor can enter. `checkInputs`, the preview, the warnings and `verify` all go by this file. What the inputs
 * must meet together takes formulas to tell, so `calculator/faults.ts` adds that.
 */
import { DateValue, DAY_MS, DAY_ZERO_MS } from '../values/date.js';
import { groupDigits, quoted } from '../values/display.js';
import { asErrorValue } from '../values/error.js';
import { Num } from '../values/number.js';
import { isError, RecordValue, type Result, type Value } from '../values/value.js';
import { enteredIn, secondsOf, type Input } from './input.js';
import type { Subtable } from './subtables.js';

/** The most characters in a typed text, counted as a browser's `maxlength` does: in UTF-16 units. */
export const LONGEST_TYPED = 10_000;

const DAY = Num.of(DAY_MS);
const MINUTE = Num.of(60);

/** For an order list, whether nothing may be ordered. */
export function mayBeEmpty(input: Input): boolean {
  if (input.type === 'order-list') return whyNotEnterable(quantityOf(input), Num.ZERO) === undefined;
  return input.type !== 'choice' && input.min === undefined;
}

/** Why a visitor could not have entered this, which is in the form that `enter` gives. Undefined if they could. */
export function whyNotEnterable(input: Input, entered: Value): string | undefined {
  const { name, type } = input;
  if (type === 'order-list') return whyNotOrdered(input, entered instanceof RecordValue ? entered.fields : new Map());
  if (entered === null) return mayBeEmpty(input) ? undefined : `${name} cannot be empty.`;
  if (type === 'number' || type === 'date' || type === 'datetime' || type === 'time')
    return whyOutOfRange(input, entered);
  if (type === 'choice' || typeof entered !== 'string' || entered.length <= LONGEST_TYPED) return undefined;
  return `${name} can have at most ${counted(LONGEST_TYPED)} characters, but it has ${counted(entered.length)}.`;
}

/** The same for what was given in any form. Left out, an input or a cell counts as its sample, or else as empty. */
export function whyNotAccepted(input: Input, given: Result | undefined): string | undefined {
  const entered = enteredIn(input, given);
  return isError(entered) ? entered.message : whyNotEnterable(input, entered);
}

export function whyTooManyRows(
  { name, maxRows }: Pick<Subtable, 'name' | 'maxRows'>,
  rows: number,
): string | undefined {
  if (rows <= maxRows) return undefined;
  return `${name} can have at most ${counted(maxRows)} ${maxRows === 1 ? 'row' : 'rows'}, but it has ${counted(rows)}.`;
}

/** One line of an order list, as an input of its own. A line that is not ordered is not held to it. */
export function quantityOf(list: Input): Input {
  return { ...list, type: 'number', options: [], sample: undefined, min: list.min ?? Num.ZERO };
}

/**
 * The distance between two values that can be entered: for a date in whole milliseconds, and for a time in whole
 * seconds. A `date` goes by whole days unless it says otherwise. Undefined where every value will do.
 */
export function stepOf({ type, step }: Input): Num | undefined {
  if (type !== 'date' && type !== 'datetime' && type !== 'time') return step;
  if (!step) return type === 'date' ? DAY : undefined;
  // An hour is no exact decimal of a day, and a step near the largest number cannot be multiplied.
  const rounded = (step.compare(DAY) > 0 ? DAY : step).times(type === 'time' ? MINUTE : DAY).round();
  return rounded.isZero() ? Num.ONE : rounded;
}

function whyNotOrdered(list: Input, quantities: ReadonlyMap<string, Value>): string | undefined {
  if (quantities.size === 0) return mayBeEmpty(list) ? undefined : `${list.name} needs at least one item.`;
  const line = quantityOf(list);
  for (const [label, quantity] of quantities) {
    const reason = whyNotEnterable({ ...line, name: `The quantity of ${quoted(label)} in ${list.name}` }, quantity);
    if (reason) return reason;
  }
  return undefined;
}

function whyOutOfRange(input: Input, entered: Value): string | undefined {
  const but = (rule: string): string => `${input.name} ${rule}, but it is ${String(entered)}.`;
  const [position, min, max] = [positionOf(entered), positionOf(input.min), positionOf(input.max)];
  if (!position) return undefined;
  if (min && position.compare(min) < 0) return but(`must be at least ${String(input.min)}`);
  if (max && position.compare(max) > 0) return but(`must be at most ${String(input.max)}`);
  const step = stepOf(input);
  try {
    if (!step || (min ? position.minus(min) : position).remainder(step).isZero()) return undefined;
  } catch (thrown) {
    return `${input.name}: ${asErrorValue(thrown).message}`;
  }
  if (!input.step && (min?.remainder(DAY).isZero() ?? true)) return but('must be a date without a time of day');
  const size = String(input.step ?? 1);
  if (input.type === 'number') return but(`goes in steps of ${size} from ${String(input.min ?? 0)}`);
  const [unit, zero] = input.type === 'time' ? ['minute', '00:00'] : ['day', '1899-12-30'];
  return but(`goes in steps of ${size} ${unit}${size === '1' ? '' : 's'} from ${String(input.min ?? zero)}`);
}

/** A number, a date or a time in the unit of `stepOf`, counted from where steps start without a minimum. */
function positionOf(entered: Value | undefined): Num | undefined {
  if (entered instanceof DateValue) return Num.of(entered.ms - DAY_ZERO_MS);
  if (typeof entered === 'string') return Num.of(secondsOf(entered));
  return entered instanceof Num ? entered : undefined;
}

function counted(count: number): string {
  return groupDigits(String(count));
}
