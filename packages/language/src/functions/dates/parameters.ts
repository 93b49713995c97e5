import { CHARACTERS_PER_STEP, type Context } from '../../values/context.js';
import { asDate, asNumber, wrongValue } from '../../values/convert.js';
import { DAY_MS, type DateValue } from '../../values/date.js';
import { describe } from '../../values/display.js';
import { fail, isCatchable } from '../../values/error.js';
import { Num } from '../../values/number.js';
import { isArray, type Value } from '../../values/value.js';
import { remainderOf } from '../arrays/work.js';
import { parameterKind, withRole } from '../parameters.js';
import { dayOf, type Day } from './calendar.js';
import { readWritten } from './written.js';

/** What it costs to read a value as a date or a time, and to take that apart. */
export function dateSteps(value: Value): number {
  return typeof value === 'string' ? 70 + value.length / CHARACTERS_PER_STEP : 10;
}

export function readDate(value: Value, name: string, context: Context): DateValue {
  context.spend(dateSteps(value));
  let date: DateValue | undefined;
  try {
    date = asDate(value);
  } catch (thrown) {
    if (!isCatchable(thrown)) throw thrown;
    fail('#NUM!', `${name} must be a date from 1900-03-01 to 9999-12-31, but it is ${describe(value)}.`);
  }
  return date ?? wrongValue(name, 'a date, such as "2026-01-15"', value);
}

export const moment = parameterKind('date', readDate);

/** A date without its time. */
const dayOfDate = parameterKind('date', (value, name, context) => dayOf(readDate(value, name, context)));
export const day: typeof dayOfDate = (name, description) => withRole('day', dayOfDate(name, description));

/** One date or an array of them. Blanks and empty texts, as in a table's unfilled cells, are skipped. */
export const dayList = parameterKind('any', (value, name, context) => {
  const days: Day[] = [];
  const gather = (item: Value): void => {
    context.spend(1);
    if (isArray(item)) item.forEach(gather);
    else if (item === null || item === '') return;
    else days.push(dayOf(readDate(item, item === value ? name : `every item of ${name}`, context)));
  };
  gather(value);
  return days;
});

/** Milliseconds since midnight, from a date, a fraction of a day, or text such as "2:30 PM". */
export const timeOfDay = parameterKind('any', (value, name, context) => {
  context.spend(25 + dateSteps(value));
  const days = value === '' ? undefined : asNumber(value);
  if (!days) {
    const written = typeof value === 'string' ? readWritten(value) : undefined;
    return (written ?? wrongValue(name, 'a time, such as "14:30", or a date', value)).ms % DAY_MS;
  }
  if (days.sign() < 0) fail('#NUM!', `${name} must not be negative, but it is ${describe(value)}.`);
  context.spend(3 * days.steps());
  return remainderOf(days, Num.ONE, context).times(Num.of(DAY_MS)).round().toNumber() % DAY_MS;
});
