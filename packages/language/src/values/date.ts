import { digitsAt } from './digits.js';
import { fail } from './error.js';
import { Num } from './number.js';

export const DAY_MS = 86_400_000;
/** Day number 0, as in spreadsheets. */
export const DAY_ZERO_MS = Date.UTC(1899, 11, 30);

const FIRST_MS = Date.UTC(1900, 2, 1);
const END_MS = Date.UTC(10000, 0, 1);
const MOST_DAYS = (END_MS - DAY_ZERO_MS) / DAY_MS;
const DAY = Num.of(DAY_MS);
const ISO_DAY = /^\d{4}-\d\d-\d\d$/;
const ISO = /^(\d{4})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:\.(\d{1,9}))?)?(?:Z|([+-])(\d\d):?(\d\d))?)?$/;

/** A calendar date with an optional time and no zone. `ms` is that date and time read as UTC. */
export class DateValue {
  constructor(readonly ms: number) {
    if (!(ms >= FIRST_MS && ms < END_MS)) fail('#NUM!', 'Dates run from 1900-03-01 to 9999-12-31.');
  }

  static ofDayNumber(days: Num): DateValue {
    return new DateValue(DAY_ZERO_MS + daysToMs(days));
  }

  /** Reads `2026-01-15`, with or without a time. Other text, or a day that does not exist, gives undefined. */
  static parse(text: string): DateValue | undefined {
    const trimmed = text.trim();
    if (ISO_DAY.test(trimmed)) return inRange(startOfDay(trimmed));
    const found = ISO.exec(trimmed);
    if (!found) return undefined;
    const part = (index: number): number => Number(found[index] ?? 0);
    if (part(4) > 23 || part(5) > 59 || part(6) > 59 || part(9) > 23 || part(10) > 59) return undefined;
    const zoneMinutes = (part(9) * 60 + part(10)) * (found[8] === '-' ? -1 : 1);
    const seconds = (part(4) * 60 + part(5) - zoneMinutes) * 60 + part(6);
    return inRange(startOfDay(trimmed) + seconds * 1000 + Math.round(Number(`0.${found[7] ?? 0}`) * 1000));
  }

  /** What the clock on the wall shows: the one place where the machine's zone matters. */
  static now(): DateValue {
    const now = new Date();
    return new DateValue(now.getTime() - now.getTimezoneOffset() * 60_000);
  }

  toDayNumber(): Num {
    return inDays(this.ms - DAY_ZERO_MS);
  }

  plusDays(days: Num): DateValue {
    return new DateValue(this.ms + daysToMs(days));
  }

  daysSince(other: DateValue): Num {
    return inDays(this.ms - other.ms);
  }

  /** ISO text, with as much of the time as there is. */
  toString(): string {
    return new Date(this.ms).toISOString().replace(/(T00:00:00)?\.000Z$|Z$/, '');
  }

  toJSON(): string {
    return this.toString();
  }
}

/** Of text that starts like `2026-01-15`; NaN if there is no such day. */
function startOfDay(iso: string): number {
  const year = digitsAt(iso, 0, 4);
  const month = digitsAt(iso, 5, 7) - 1;
  const day = digitsAt(iso, 8, 10);
  const ms = Date.UTC(year, month, day);
  // To `Date.UTC`, a year below 100 is one of the 1900s.
  return year >= 100 && month >= 0 && month < 12 && day >= 1 && (day <= 28 || ms < Date.UTC(year, month + 1))
    ? ms
    : NaN;
}

function inRange(ms: number): DateValue | undefined {
  return ms >= FIRST_MS && ms < END_MS ? new DateValue(ms) : undefined;
}

function inDays(ms: number): Num {
  const days = ms / DAY_MS;
  return Math.floor(days) * DAY_MS === ms ? Num.of(days) : Num.of(ms).dividedBy(DAY);
}

function daysToMs(days: Num): number {
  const count = days.toNumber();
  return Number.isInteger(count) && Math.abs(count) < MOST_DAYS ? count * DAY_MS : days.times(DAY).round().toNumber();
}
