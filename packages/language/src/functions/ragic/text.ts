import { DateValue } from '../../values/date.js';
import { Num } from '../../values/number.js';
import { define } from '../define.js';
import { any, optional, text } from '../parameters.js';
import { spelled } from '../spelled.js';
import { countCharacters, offsetAfter, takeCharacters } from '../text/characters.js';
import * as cutting from '../text/cutting.js';
import { findPart } from '../text/find.js';
import * as formatting from '../text/formatting.js';
import * as joining from '../text/joining.js';
import * as letters from '../text/letters.js';
import { atLeast } from '../text/parameters.js';
import { readPattern } from '../text/pattern-sections.js';
import * as replacing from '../text/replacing.js';
import { isEmpty } from './loose.js';
import { loose, shared } from './parameters.js';

const INSIDE_IF = 'Inside IF, the platform needs +"" after a field to read it as text.';
const measured = loose(text('text', 'The text to measure.'));

export const LEFT = shared(cutting.LEFT, {
  notes: INSIDE_IF,
  insideIf: 'needs-text',
  examples: [['LEFT("INV-204",3)', '"INV"']],
});

export const RIGHT = shared(cutting.RIGHT, {
  notes: INSIDE_IF,
  insideIf: 'needs-text',
  examples: [['RIGHT(20260309,4)', '"0309"']],
});

export const MID = define({
  summary: 'Gives characters from the middle of a text.',
  differs: 'The start counts from 0, where a spreadsheet counts from 1.',
  notes: `That is how a public copy of Ragic's engine counts; the guide does not say. ${INSIDE_IF}`,
  parameters: [
    loose(text('text', 'The text to take characters from.')),
    loose(atLeast(0, 'start', 'The position of the first character to take, counting from 0.')),
    optional(loose(atLeast(0, 'length', 'How many characters to take; all the rest if left out.')), Infinity),
  ],
  returns: 'text',
  insideIf: 'needs-text',
  computes: 'edited-text',
  steps: 6,
  examples: [
    ['MID("INV-204-B",4,3)', '"204"'],
    ['MID("INV-204-B",4)', '"204-B"'],
  ],
  run: (written, start, length) => takeCharacters(written, start, length),
});

export const FIND = define({
  summary: 'Gives the position of a part in a text, counting from 1. Letter case matters.',
  differs: 'A part that is not there gives 0, where a spreadsheet gives an error.',
  parameters: [
    loose(text('part', 'What to look for.')),
    loose(text('text', 'The text to look in.')),
    optional(loose(atLeast(1, 'start', 'The position to start looking at; 1 if left out.')), 1),
  ],
  returns: 'number',
  steps: 20,
  examples: [
    ['FIND("-","INV-204-B",5)', '8'],
    ['FIND("inv","INV-204-B")', '0'],
  ],
  run: (part, written, start, context) => {
    if (start > countCharacters(written) + 1) return Num.ZERO;
    const found = findPart(written, part, offsetAfter(written, start - 1), context);
    return found < 0 ? Num.ZERO : Num.of(countCharacters(written.slice(0, found)) + 1);
  },
});

export const LEN = shared(cutting.LEN, {
  summary: 'Counts the characters of a text.',
  parameters: [measured],
  knownAs: ['LENGTH'],
  examples: [['LEN("INV-204")', '7']],
});

export const LENB = define({
  summary: 'Counts the bytes of a text: two for a Chinese, Japanese or other character beyond Latin-1, else one.',
  parameters: [measured],
  returns: 'number',
  examples: [['LENB("台北101")', '7']],
  run: (written, context) => {
    context.spend(written.length / 2);
    let bytes = 0;
    for (const character of written) bytes += character > '\u00ff' ? 2 : 1;
    return Num.of(bytes);
  },
});

export const TRIM = define({
  summary: 'Removes the spaces at both ends of a text, and leaves one between words.',
  parameters: [loose(text('text', 'The text to trim.'))],
  returns: 'text',
  computes: 'text',
  tidies: true,
  steps: 20,
  examples: [['TRIM("  gift   wrap ")', '"gift wrap"']],
  run: (written, context) => {
    context.spend(written.length / 2);
    return written.trim().replace(/([ \u3000])[ \u3000]+/g, '$1');
  },
});

export const SUBSTITUTE = shared(replacing.SUBSTITUTE, {
  notes: 'Letter case matters.',
  steps: 20,
  examples: [
    ['SUBSTITUTE("INV-204-B","-","")', '"INV204B"'],
    ['SUBSTITUTE("INV-204-B","-","/",2)', '"INV-204/B"'],
  ],
});

export const REPT = shared(joining.REPT, { examples: [['REPT("0",3)+7', '"0007"']] });

export const CHAR = shared(letters.CHAR, { examples: [['CHAR(8364)', '"€"']] });

export const TOUPPERCASE = shared(letters.UPPER, { examples: [['TOUPPERCASE("inv")', '"INV"']] });

export const TOLOWERCASE = shared(letters.LOWER, { examples: [['TOLOWERCASE("INV")', '"inv"']] });

export const UPPER = shared(letters.UPPER, {
  notes: 'The same as TOUPPERCASE.',
  examples: [['UPPER("inv")', '"INV"']],
});

export const LOWER = shared(letters.LOWER, {
  notes: 'The same as TOLOWERCASE.',
  examples: [['LOWER("INV")', '"inv"']],
});

export const PROPER = shared(letters.PROPER, { examples: [['PROPER("ada KING")', '"Ada King"']] });

export const TEXT = define({
  summary: formatting.TEXT.summary,
  notes:
    'In a pattern, 0 is a digit, # a digit if there is one, and a comma marks thousands. For dates use yyyy, MM, dd ' +
    'and HH:mm. An empty date stays empty.',
  parameters: [
    any('value', 'The number or date to write.'),
    loose(text('pattern', 'A pattern such as "$#,##0.00" or "yyyy/MM/dd".')),
  ],
  returns: 'text',
  computes: 'format',
  decimalOnly: true,
  steps: 100,
  examples: [
    ['TEXT(2499.5,"$#,##0.00")', '"$2,499.50"'],
    ['TEXT("2026/3/9 14:05","dd.MM.yyyy HH:mm")', '"09.03.2026 14:05"'],
  ],
  run: (value, pattern, context) => {
    const meant = typeof value === 'string' ? spelled(value) : undefined;
    const written = (formatting.TEXT.run as (...args: unknown[]) => string)(
      meant instanceof DateValue ? meant : value,
      pattern,
      context,
    );
    return isEmpty(value) && readPattern(pattern).sections[0]?.shows === 'date' ? '' : written;
  },
});
