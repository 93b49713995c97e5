import { wrongValue } from '../../values/convert.js';
import { DAY_MS } from '../../values/date.js';
import { fail } from '../../values/error.js';
import { Num } from '../../values/number.js';
import { define, type Definition } from '../define.js';
import { condition, integer, optional, text } from '../parameters.js';
import { nearly } from '../rewrite.js';
import { dateSteps, timeOfDay } from './parameters.js';
import { dayFraction, readWritten } from './written.js';

/** As in spreadsheets. */
const LARGEST_PART = 32_767;

type Clock = Record<'hour' | 'minute' | 'second', number>;

/** To the nearest second, so that 0.333333 of a day is eight o'clock. */
function clock(ms: number): Clock {
  const seconds = Math.round(ms / 1000);
  return { hour: Math.floor(seconds / 3600) % 24, minute: Math.floor(seconds / 60) % 60, second: seconds % 60 };
}

function partOfTime(part: keyof Clock, last: number, examples: Definition['examples']): Definition {
  return define({
    summary: `Gives the ${part} of a time, from 0 to ${last}.`,
    parameters: [timeOfDay('time', 'A date with a time, a fraction of a day, or text such as "14:30".')],
    returns: 'number',
    examples,
    run: (ms) => Num.of(clock(ms)[part]),
  });
}

export const HOUR: Definition = {
  ...partOfTime('hour', 23, [
    ['HOUR("2026-03-09T14:30")', '14'],
    ['HOUR(0.25)', '6'],
  ]),
  computes: 'hour',
};

export const MINUTE: Definition = { ...partOfTime('minute', 59, [['MINUTE("2:30 PM")', '30']]), computes: 'minute' };

export const SECOND = partOfTime('second', 59, [['SECOND("14:30:05")', '5']]);

export const TIME = define({
  summary: 'Makes a time of day, as a fraction of a day that can be added to a date.',
  notes: 'Whole days are dropped, so 27 hours is three in the morning.',
  status: 'extended',
  parameters: [
    integer('hour', 'The hour, from 0 to 23.'),
    integer('minute', 'The minutes past the hour.'),
    integer('second', 'The seconds past the minute.'),
  ],
  returns: 'number',
  rewrites: () => [
    nearly({ h: 'number', m: 'number', s: 'number' }, 'MOD(INT(h) * 3600 + INT(m) * 60 + INT(s), 86400) / 86400'),
  ],
  examples: [
    ['TIME(18, 0, 0)', '0.75'],
    ['TIME(1, 30, 0) * 24', '1.5'],
  ],
  run: (hour, minute, second, context) => {
    context.spend(15);
    for (const [name, part] of Object.entries({ hour, minute, second })) {
      if (part > LARGEST_PART) fail('#NUM!', `${name} must be at most 32,767.`);
    }
    const seconds = (hour * 60 + minute) * 60 + second;
    if (seconds < 0) fail('#NUM!', 'hour, minute and second must not add up to a negative time.');
    return dayFraction((seconds * 1000) % DAY_MS);
  },
});

export const TIMEVALUE = define({
  summary: 'Reads a time as a fraction of a day: noon is 0.5.',
  notes: 'Multiply by 24 for hours. A date in the text is dropped.',
  parameters: [text('time', 'Text such as "14:30" or "2:30 PM", or a date with a time.')],
  returns: 'number',
  steps: 30,
  examples: [
    ['TIMEVALUE("6:00 PM")', '0.75'],
    ['(TIMEVALUE("17:30") - TIMEVALUE("9:00")) * 24', '8.5'],
  ],
  run: (time, context) => {
    context.spend(dateSteps(time));
    return dayFraction((readWritten(time) ?? wrongValue('time', 'a time, such as "14:30"', time)).ms % DAY_MS);
  },
});

export const PARSETIME = define({
  summary: 'Writes a fraction of a day as a time, in hours and minutes.',
  notes: 'The platform may lay the time out differently. TEXT with a pattern such as "hh:mm" leaves no doubt.',
  parameters: [
    timeOfDay('dayFraction', 'The part of the day that has passed: 0.5 is noon.'),
    optional(condition('use24h', 'Whether to use the 24-hour clock; AM and PM if left out.'), false),
  ],
  returns: 'text',
  steps: 60,
  examples: [
    ['PARSETIME(0.75)', '"6:00 PM"'],
    ['PARSETIME(0.75, true)', '"18:00"'],
  ],
  run: (ms, use24h) => {
    const { hour, minute } = clock(ms);
    const padded = (part: number): string => String(part).padStart(2, '0');
    if (use24h) return `${padded(hour)}:${padded(minute)}`;
    return `${hour % 12 || 12}:${padded(minute)} ${hour < 12 ? 'AM' : 'PM'}`;
  },
});
