import { argumentAt } from '../../types/results.js';
import { arrayOf, isOnly, ofKind } from '../../types/type.js';
import { CHARACTERS_PER_STEP } from '../../values/context.js';
import { asText, wrongValue } from '../../values/convert.js';
import { pastLimit } from '../../values/limits.js';
import { Num } from '../../values/number.js';
import { isArray } from '../../values/value.js';
import { FRESH_VALUE_STEPS } from '../arrays/work.js';
import { define, type Definition } from '../define.js';
import { any, optional, text } from '../parameters.js';
import { nearly } from '../rewrite.js';
import { allItems } from '../traits.js';
import { countCharacters, lastCharacters, takeCharacters } from './characters.js';
import { eachStretch } from './find.js';
import { atLeast } from './parameters.js';

const source = text('text', 'The text to take characters from.');
const howMany = optional(atLeast(0, 'count', 'How many characters to take; 1 if left out.'), 1);

export const LEFT = define({
  summary: 'Gives the first characters of a text.',
  parameters: [source, howMany],
  returns: 'text',
  tidies: true,
  computes: 'edited-text',
  examples: [
    ['LEFT("1011 AB", 4)', '"1011"'],
    ['LEFT("Large")', '"L"'],
  ],
  run: (written, count) => takeCharacters(written, 0, count),
});

export const RIGHT = define({
  summary: 'Gives the last characters of a text.',
  parameters: [source, howMany],
  returns: 'text',
  tidies: true,
  computes: 'edited-text',
  examples: [['RIGHT("1011 AB", 2)', '"AB"']],
  run: (written, count) => lastCharacters(written, count),
});

export const LEFTB: Definition = {
  ...LEFT,
  notes: 'The same as LEFT: it counts characters, not bytes.',
  examples: [['LEFTB("東京都", 2)', '"東京"']],
};

export const RIGHTB: Definition = {
  ...RIGHT,
  notes: 'The same as RIGHT: it counts characters, not bytes.',
  examples: [['RIGHTB("東京都", 2)', '"京都"']],
};

export const MID = define({
  summary: 'Gives characters from the middle of a text.',
  status: 'extended',
  parameters: [
    source,
    atLeast(1, 'start', 'The position of the first character to take, counting from 1.'),
    atLeast(0, 'count', 'How many characters to take.'),
  ],
  returns: 'text',
  rewrites: () => [
    nearly(
      { whole: 'any', start: 'number', size: 'number' },
      'LEFT(RIGHT(whole, MAX(LEN(whole) - INT(start) + 1, 0)), size)',
    ),
  ],
  computes: 'edited-text',
  examples: [['MID("SKU-204-XL", 5, 3)', '"204"']],
  run: (written, start, count) => takeCharacters(written, start - 1, count),
});

export const TRIM = define({
  summary: 'Removes spaces, tabs and line breaks from both ends of a text.',
  differs: 'It trims only the ends. Several spaces between words stay, where a spreadsheet leaves one.',
  parameters: [text('text', 'The text to trim.')],
  returns: 'text',
  computes: 'text',
  tidies: true,
  examples: [['TRIM("  gift  wrap ")', '"gift  wrap"']],
  run: (written) => written.trim(),
});

export const LEN = define({
  summary: 'Counts the characters of a text, or the items of an array.',
  parameters: [any('value', 'A text or an array.')],
  returns: 'number',
  computes: 'length',
  gives: (call) =>
    isOnly(argumentAt(call, 0), 'boolean', 'record', 'function')
      ? call.refuse(0, 'text or an array')
      : ofKind('number'),
  onlyMoves: allItems,
  knownAs: ['LENGTH', 'SIZE', 'ROWS'],
  examples: [
    ['LEN("Happy birthday")', '14'],
    ['LEN(["S", "M", "L"])', '3'],
  ],
  run: (value, context) => {
    if (isArray(value)) return Num.of(value.length);
    const written = asText(value) ?? wrongValue('value', 'text or an array', value);
    context.spend(written.length / CHARACTERS_PER_STEP);
    return Num.of(countCharacters(written));
  },
});

export const SPLIT = define({
  summary: 'Cuts a text into an array of the pieces between its separators.',
  notes: 'Empty pieces are kept, and every piece is text, even one that spells a number.',
  parameters: [
    text('text', 'The text to cut up.'),
    text('separator', 'What stands between the pieces. With "", each character is a piece.'),
  ],
  returns: 'array',
  gives: () => arrayOf(ofKind('text')),
  knownAs: ['TEXTSPLIT'],
  examples: [
    ['SPLIT("red, green", ", ")', '["red", "green"]'],
    ['SPLIT("A4", "")', '["A", "4"]'],
  ],
  run: (written, separator, context) => {
    if (separator === '') {
      const count = countCharacters(written);
      context.reserveItems(count);
      context.spend((FRESH_VALUE_STEPS - 1) * count);
      return Array.from(written);
    }
    const pieces: string[] = [];
    eachStretch(written, separator, context, (piece) => {
      if (pieces.length >= context.limits.items) pastLimit('items', context.limits);
      context.spend(FRESH_VALUE_STEPS);
      pieces.push(piece);
    });
    return pieces;
  },
});
