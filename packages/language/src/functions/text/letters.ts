import { wrongValue } from '../../values/convert.js';
import { Num } from '../../values/number.js';
import { define } from '../define.js';
import { integer, text } from '../parameters.js';
import { buildText, convertText } from './builder.js';
import { offsetAfter } from './characters.js';

export const UPPER = define({
  summary: 'Writes a text in capital letters.',
  parameters: [text('text', 'The text to change.')],
  returns: 'text',
  computes: 'text',
  knownAs: ['UPPERCASE', 'UCASE'],
  tidies: true,
  examples: [['UPPER("summer10")', '"SUMMER10"']],
  run: (written, context) => convertText(written, context, (stretch) => stretch.toUpperCase()),
});

export const LOWER = define({
  summary: 'Writes a text in small letters.',
  status: 'extended',
  parameters: [text('text', 'The text to change.')],
  returns: 'text',
  computes: 'text',
  tidies: true,
  examples: [['LOWER("Matt FINISH")', '"matt finish"']],
  run: (written, context) => {
    context.reserveText(written.length);
    return written.toLowerCase();
  },
});

export const PROPER = define({
  summary: 'Starts each word with a capital and writes the rest of it in small letters.',
  notes: 'A word starts after anything that is not a letter, so also after a digit or an apostrophe.',
  status: 'extended',
  parameters: [text('text', 'The text to change.')],
  returns: 'text',
  tidies: true,
  computes: 'text',
  steps: 50,
  examples: [['PROPER("two-sided FLYER")', '"Two-Sided Flyer"']],
  run: (written, context) => {
    context.spend(written.length / 2);
    return buildText(context, (add) => {
      let inWord = false;
      // The bound keeps a word of millions of letters from filling the stack of the regular expression.
      for (const [stretch, letters] of written.matchAll(/([\p{L}\p{M}]{1,999})|[^\p{L}\p{M}]{1,999}/gu)) {
        context.spend(8);
        const capital = letters && !inWord ? stretch.slice(0, offsetAfter(stretch, 1)) : '';
        add(capital.toUpperCase() + stretch.toLowerCase().slice(capital.toLowerCase().length));
        inWord = letters !== undefined;
      }
    });
  },
});

export const CHAR = define({
  summary: 'Gives the character that has a code number, such as 10 for a line break.',
  notes: 'The numbers are those of Unicode.',
  parameters: [integer('code', 'The number of the character, from 1 up.')],
  returns: 'text',
  knownAs: ['UNICHAR'],
  examples: [
    ['CHAR(65)', '"A"'],
    ['CHAR(8364)', '"€"'],
    ['CHAR(0)', '#VALUE!'],
  ],
  run: (code) =>
    code >= 1 && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff)
      ? String.fromCodePoint(code)
      : wrongValue('code', 'the number of a character, such as 65 for A', Num.of(code)),
});

export const CODE = define({
  summary: 'Gives the code number of the first character of a text.',
  notes: 'The numbers are those of Unicode.',
  status: 'extended',
  parameters: [text('text', 'The text whose first character is wanted.')],
  returns: 'number',
  examples: [
    ['CODE("A4")', '65'],
    ['CODE("")', '#VALUE!'],
  ],
  run: (written) => Num.of(written.codePointAt(0) ?? wrongValue('text', 'at least one character', written)),
});
