import { fail } from './error.js';
import { Num } from './number.js';

export const DAY_MS = 86_400_000;
/** Day number 0, as in spreadsheets. */
export const DAY_ZERO_MS = Date.UTC(1899, 11, 30);

const FIRST_MS = Date.UTC(1900, 2, 1);
const END_MS = Date.UTC(10000, 0, 1);
const DAY = Num.of(DAY_MS);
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
    const found = ISO.exec(text.trim());
    if (!found) return undefined;
    const part = (index: number): number => Number(found[index] ?? 0);
    const day = new Date(Date.UTC(part(1), part(2) - 1, part(3)));
    if (day.getUTCFullYear() !== part(1) || day.getUTCMonth() !== part(2) - 1) return undefined;
    if (part(4) > 23 || part(5) > 59 || part(6) > 59 || part(9) > 23 || part(10) > 59) return undefined;
    const zoneMinutes = (part(9) * 60 + part(10)) * (found[8] === '-' ? -1 : 1);
    const seconds = (part(4) * 60 + part(5) - zoneMinutes) * 60 + part(6);
    const ms = day.getTime() + seconds * 1000 + Math.round(Number(`0.${found[7] ?? 0}`) * 1000);
    return ms >= FIRST_MS && ms < END_MS ? new DateValue(ms) : undefined;
  }

  /** What the clock on the wall shows: the one place where the machine's zone matters. */
  static now(): DateValue {
    const now = new Date();
    return new DateValue(now.getTime() - now.getTimezoneOffset() * 60_000);
  }

  toDayNumber(): Num {
    return Num.of(this.ms - DAY_ZERO_MS).dividedBy(DAY);
  }

  plusDays(days: Num): DateValue {
    return new DateValue(this.ms + daysToMs(days));
  }

  daysSince(other: DateValue): Num {
    return Num.of(this.ms - other.ms).dividedBy(DAY);
  }

  /** ISO text, with as much of the time as there is. */
  toString(): string {
    return new Date(this.ms).toISOString().replace(/(T00:00:00)?\.000Z$|Z$/, '');
  }

  toJSON(): string {
    return this.toString();
  }
}

function daysToMs(days: Num): number {
  return days.times(DAY).round().toNumber();
}
