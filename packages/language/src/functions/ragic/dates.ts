import { wrongValue } from '../../values/convert.js';
import { displayShort } from '../../values/display.js';
import { Num } from '../../values/number.js';
import { dateOf, dayOf } from '../dates/calendar.js';
import * as making from '../dates/making.js';
import { dateSteps, readDate, timeOfDay } from '../dates/parameters.js';
import * as parts from '../dates/parts.js';
import * as times from '../dates/times.js';
import { readWritten } from '../dates/written.js';
import { define, type Definition } from '../define.js';
import { any, optional, text } from '../parameters.js';
import { readByPattern } from './date-pattern.js';
import { loose, shared } from './parameters.js';

const NO_ZONES = "On the platform it follows the account's time zone. Here dates have no zone.";

export const TODAY = shared(making.TODAY, {
  notes: 'It may not stand inside IF. Give it a field of its own, and use that field in the condition.',
  insideIf: 'refused',
  examples: [['TODAY()+14-TODAY()', '14']],
});

export const NOW = shared(making.NOW, { examples: [['NOW()>=TODAY()', 'true']] });

export const TODAYTZ = shared(making.TODAY, { notes: NO_ZONES, examples: [['TODAYTZ()==TODAY()', 'true']] });

export const NOWTZ = shared(making.NOW, { notes: NO_ZONES, examples: [['NOWTZ()==NOW()', 'true']] });

export const DATE = shared(making.DATE, {
  notes: making.DATE.notes,
  examples: [['DATE(2026,3,0)', 'DATE(2026,2,28)']],
});

export const EDATE = shared(making.EDATE, {
  notes: making.EDATE.notes,
  steps: 50,
  examples: [['EDATE("2026/01/31",1)', 'DATE(2026,2,28)']],
});

export const EOMONTH = shared(making.EOMONTH, { examples: [['EOMONTH("2026/03/09",1)', 'DATE(2026,4,30)']] });

export const DATEVALUE = define({
  summary: 'Reads the date that a text spells.',
  differs: 'It gives a date, not a day number, and it takes a pattern.',
  notes: 'Without a pattern, a time is dropped and "3/9/2026" has the month first.',
  parameters: [
    any('text', 'The text to read, such as "2026/03/09".'),
    optional(loose(text('pattern', 'Its layout, from yyyy, MM, MMM, dd, HH, mm and ss, such as "dd.MM.yyyy".'))),
  ],
  returns: 'date',
  steps: 250,
  examples: [
    ['DATEVALUE("2026/03/09")', 'DATE(2026,3,9)'],
    ['DATEVALUE("09.03.2026 12:00","dd.MM.yyyy HH:mm")', 'DATE(2026,3,9)+0.5'],
  ],
  run: (value, pattern, context) => {
    context.spend(dateSteps(value) * (pattern ? 3 : 1));
    if (pattern && (typeof value === 'string' || value instanceof Num)) {
      const wanted = `a date in the layout ${displayShort(pattern)}`;
      return readByPattern(value.toString(), pattern) ?? wrongValue('text', wanted, value);
    }
    if (typeof value !== 'string') return dateOf(dayOf(readDate(value, 'text', context)));
    return dateOf(readWritten(value)?.day ?? wrongValue('text', 'a date, such as "2026/03/09"', value));
  },
});

export const YEAR = shared(parts.YEAR, { examples: [['YEAR("2026/03/09")', '2026']] });

export const MONTH = shared(parts.MONTH, { examples: [['MONTH("2026/03/09")', '3']] });

export const DAY = shared(parts.DAY, { examples: [['DAY("2026/03/09")', '9']] });

export const WEEKDAY = shared(parts.WEEKDAY, { numbersWeekdays: true, examples: [['WEEKDAY("2026/03/09")', '2']] });

export const WEEKNUM = shared(parts.WEEKNUM, { examples: [['WEEKNUM("2026/03/08",2)', '10']] });

export const ISOWEEKNUM = shared(parts.ISOWEEKNUM, { examples: [['ISOWEEKNUM("2027/01/01")', '53']] });

export const TIME = shared(times.TIME, {
  notes: 'A time field counts in minutes, so multiply by 1440 to compare the result with one.',
  steps: 30,
  examples: [['TIME(8,30,0)*1440', '510']],
});

function partOfTime(definition: Definition, example: readonly [string, string]): Definition {
  const time = timeOfDay('time', 'A date with a time, a time field, a fraction of a day, or text such as "14:30".');
  return shared(definition, { parameters: [{ ...time, role: 'time-of-day' }], examples: [example] });
}

export const HOUR = partOfTime(times.HOUR, ['HOUR("2026/03/09 14:30:05")', '14']);

export const MINUTE = partOfTime(times.MINUTE, ['MINUTE("2026/03/09 14:30:05")', '30']);

export const SECOND = partOfTime(times.SECOND, ['SECOND("2026/03/09 14:30:05")', '5']);
