import { describe } from '../../values/display.js';
import { fail } from '../../values/error.js';
import { Num } from '../../values/number.js';
import { define } from '../define.js';
import { optional, text, withRole } from '../parameters.js';
import { exactly } from '../rewrite.js';
import { countCharacters, offsetAfter } from './characters.js';
import { findPart, foldCase } from './find.js';
import { atLeast } from './parameters.js';
import { matchesExpression } from './regular-expression.js';
import { findWildcards } from './wildcards.js';

export const CONTAINS = define({
  summary: 'Tells whether a text holds a word or other part.',
  notes: 'Letter case matters. To ignore it, put UPPER around both texts.',
  parameters: [text('text', 'The text to look in.'), withRole('piece', text('part', 'What to look for.'))],
  returns: 'boolean',
  knownAs: ['INCLUDES'],
  computes: 'text-test',
  examples: [
    ['CONTAINS("Gloss laminate", "laminate")', 'true'],
    ['CONTAINS("Gloss laminate", "gloss")', 'false'],
  ],
  run: (written, part, context) => findPart(written, part, 0, context) >= 0,
});

export const EXACT = define({
  summary: 'Tells whether two texts are the same, letter case included.',
  status: 'extended',
  parameters: [text('first', 'One text.'), text('second', 'The text to compare it with.')],
  returns: 'boolean',
  rewrites: () => [exactly({ a: 'text', b: 'text' }, 'CONCATENATE(a) = CONCATENATE(b)')],
  computes: 'text-test',
  examples: [
    ['EXACT("VIP", "vip")', 'false'],
    ['EXACT(10, "10")', 'true'],
  ],
  run: (first, second) => first === second,
});

export const REGEXMATCH = define({
  summary: 'Tells whether a text fits a regular expression, such as the shape of a postcode.',
  notes:
    'A match anywhere in the text counts, unless the pattern has ^ and $ around it. ' +
    'Look-ahead, look-behind and back-references are not supported here.',
  parameters: [
    text('text', 'The text to test.'),
    withRole('regular-expression', text('pattern', 'The regular expression.')),
    optional(
      text('flags', '"i" ignores letter case, "m" lets ^ and $ match on each line, "s" lets . match a line break.'),
      '',
    ),
  ],
  returns: 'boolean',
  knownAs: ['REGEXTEST'],
  steps: 40,
  computes: 'text-test',
  examples: [
    ['REGEXMATCH("90210", "^\\d{5}$")', 'true'],
    ['REGEXMATCH("Rush order", "^rush", "i")', 'true'],
    ['REGEXMATCH("a", "(")', '#VALUE!'],
  ],
  run: (written, pattern, flags, context) => matchesExpression(written, pattern, flags, context),
});

export const SEARCH = define({
  summary: 'Gives the position of a part in a text, counting from 1 and ignoring letter case.',
  notes: 'A part that is not there gives #VALUE!.',
  status: 'extended',
  parameters: [
    text('part', 'What to look for. ? stands for any character and * for any run of them; ~? and ~* are plain.'),
    text('text', 'The text to look in.'),
    optional(atLeast(1, 'start', 'The position to start looking at; 1 if left out.'), 1),
  ],
  returns: 'number',
  steps: 100,
  examples: [
    ['SEARCH("xl", "SKU-204-XL")', '9'],
    ['SEARCH("2?4", "SKU-204-XL")', '5'],
    ['SEARCH("S", "XL")', '#VALUE!'],
  ],
  run: (part, written, start, context) => {
    if (start > countCharacters(written) + 1) fail('#VALUE!', 'start is past the end of the text.');
    const from = offsetAfter(written, start - 1);
    const found = findWildcards(foldCase(written, context), foldCase(part, context), from, context);
    if (found < 0) fail('#VALUE!', `part is ${describe(part)}, which was not found in ${describe(written)}.`);
    return Num.of(countCharacters(written.slice(0, found)) + 1);
  },
});
