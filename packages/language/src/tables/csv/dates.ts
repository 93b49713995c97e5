import { DateValue } from '../../values/date.js';
import type { Readings } from './numeral.js';

const MONTHS = 'january february march april may june july august september october november december'.split(' ');
const TIME = /^(\d{1,2}):(\d\d)(?::(\d\d))? ?([ap]m)?$/i;
const DAY_THEN_TIME = /^(.+?)(?:,? (\d{1,2}:\d\d.*))?$/;
const BEGINNING = new RegExp(`^\\s*(?:\\d|${MONTHS.map((month) => month.slice(0, 3)).join('|')})`, 'i');
const LONGEST = 50;

/**
 * A date with the day first, and with the month first. Undefined for what does not look like a date; neither reading for
 * one that cannot be, such as the 31st of February, or whose year has only two digits.
 */
export function readDate(cell: string, isOrderStated = false): Readings<DateValue> | undefined {
  if (cell.length > LONGEST || !BEGINNING.test(cell)) return undefined;
  const iso = DateValue.parse(cell);
  if (iso) return [iso, iso];
  const [, day = '', clock] = DAY_THEN_TIME.exec(cell.replace(/\s+/g, ' ')) ?? [];
  const time = clock === undefined ? '00:00' : readTime(clock);
  const date = (year = '', month = '', inMonth = ''): DateValue | undefined =>
    DateValue.parse(`${year}-${month.padStart(2, '0')}-${inMonth.padStart(2, '0')}T${time}`);
  const certain = (value: DateValue | undefined): Readings<DateValue> => [value, value];

  const [, a = '', mark, b = '', c = ''] = /^(\d{1,4})([./-]) ?(\d{1,2})\2 ?(\d{1,4})(?:(?<=\..*)\.)?$/.exec(day) ?? [];
  if (isYear(a) && c.length <= 2) return certain(date(a, b, c));
  // No country that writes points puts the month first.
  if (isYear(c) && a.length <= 2)
    return mark === '.' && !isOrderStated ? certain(date(c, b, a)) : [date(c, b, a), date(c, a, b)];
  if (mark === '/' && a.length <= 2 && c.length === 2) return certain(undefined);

  const eastern = /^(\d{4}) ?[年년] ?(\d{1,2}) ?[月월] ?(\d{1,2}) ?[日일]$/.exec(day);
  if (eastern) return certain(date(eastern[1], eastern[2], eastern[3]));

  const named = /^(?:(\d{1,2})[ -]([a-z]{3,9})\.?|([a-z]{3,9})\.? (\d{1,2})),?[ -](\d{4})$/i.exec(day);
  const name = (named?.[2] ?? named?.[3])?.toLowerCase();
  const month = name === undefined ? 0 : MONTHS.findIndex((each) => each.startsWith(name)) + 1;
  return named && month > 0 ? certain(date(named[5], String(month), named[1] ?? named[4])) : undefined;
}

function isYear(digits: string): boolean {
  return /^(19|2\d|99)\d\d$/.test(digits);
}

/** `9:30 PM` as `21:30:00`. */
export function readTime(cell: string): string | undefined {
  const [, hours, minutes, seconds = '00', half] = TIME.exec(cell) ?? [];
  if (hours === undefined || (half && Number(hours) > 12)) return undefined;
  const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === 'pm' ? 12 : 0) : Number(hours);
  return `${String(hour).padStart(2, '0')}:${minutes}:${seconds}`;
}
