import { DAY_MS, DAY_ZERO_MS, DateValue } from '../../values/date.js';
import { Num } from '../../values/number.js';
import { dayAt, daysInMonth, type Day } from './calendar.js';

const LONGEST = 80;
const MONTHS = 'january february march april may june july august september october november december'.split(' ');
const TIME = /(?:^|,? |T)(\d{1,4})(?::(\d\d?)(?::(\d\d?(?:\.\d+)?))?(?: ?([ap])m)?| ?([ap])m)$/i;
const DATES = [
  /^(?<year>\d{4})([-/.])(?<month>\d\d?)\2(?<day>\d\d?)$/,
  /^(?<month>\d\d?)([-/])(?<day>\d\d?)\2(?<year>\d{4}|\d\d)$/,
  /^(?<day>\d\d?)[-/ ](?<month>[a-z]{3,})\.?,?[-/ ](?<year>\d{4}|\d\d)$/i,
  /^(?<month>[a-z]{3,})\.? (?:(?<day>\d\d?),? )?(?<year>\d{4})$/i,
];

export interface Written {
  /** Undefined when the text is only a time. */
  readonly day: Day | undefined;
  /** Since midnight. A time such as 36:00 runs past the day. */
  readonly ms: number;
}

/** Reads a date, a time or both as a spreadsheet set to American English does. A date must have its year. */
export function readWritten(text: string): Written | undefined {
  const trimmed = text.trim();
  if (trimmed.length > LONGEST) return undefined;
  const iso = DateValue.parse(trimmed);
  if (iso) return { day: Math.floor((iso.ms - DAY_ZERO_MS) / DAY_MS), ms: (iso.ms - DAY_ZERO_MS) % DAY_MS };
  const spaced = trimmed.replace(/\s+/g, ' ');
  const time = TIME.exec(spaced);
  const ms = time ? readTime(time) : 0;
  if (ms === undefined) return undefined;
  if (time?.index === 0) return { day: undefined, ms };
  const day = readDate(spaced.slice(0, time?.index));
  return day === undefined ? undefined : { day, ms };
}

/** The same as a day number, whose fraction is the time. */
export function readWrittenMoment(text: string): Num | undefined {
  const written = readWritten(text);
  return written && dayFraction((written.day ?? 0) * DAY_MS + written.ms);
}

export function dayFraction(ms: number): Num {
  return Num.of(ms).dividedBy(Num.of(DAY_MS));
}

function readTime([, hours, minutes = '0', seconds = '0', ...halves]: RegExpExecArray): number | undefined {
  const half = (halves[0] ?? halves[1])?.toLowerCase();
  if (Number(minutes) >= 60 || Number(seconds) >= 60 || (half && Number(hours) > 12)) return undefined;
  const hour = half ? (Number(hours) % 12) + (half === 'p' ? 12 : 0) : Number(hours);
  return Math.round(((hour * 60 + Number(minutes)) * 60 + Number(seconds)) * 1000);
}

function readDate(text: string): Day | undefined {
  const found = DATES.find((form) => form.test(text))?.exec(text)?.groups;
  if (!found) return undefined;
  const name = found.month?.toLowerCase() ?? '';
  const month = Number(name) || MONTHS.findIndex((full) => full.startsWith(name)) + 1;
  const day = Number(found.day ?? 1);
  let year = Number(found.year);
  if (found.year?.length === 2) year += year < 30 ? 2000 : 1900;
  if (month < 1 || month > 12 || day < 1 || day > daysInMonth(year, month)) return undefined;
  return year > 1900 || (year === 1900 && month >= 3) ? dayAt(year, month, day) : undefined;
}
