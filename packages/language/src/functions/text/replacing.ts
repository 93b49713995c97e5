import type { Context } from '../../values/context.js';
import { define } from '../define.js';
import { optional, text, withRole } from '../parameters.js';
import { nearly } from '../rewrite.js';
import { buildText } from './builder.js';
import { offsetAfter } from './characters.js';
import { eachStretch, findNth, type Span } from './find.js';
import { atLeast } from './parameters.js';

function replaceSpan(written: string, { start, end }: Span, replacement: string, context: Context): string {
  context.reserveText(written.length - (end - start) + replacement.length);
  return written.slice(0, start) + replacement + written.slice(end);
}

export const SUBSTITUTE = define({
  summary: 'Replaces a word or other part of a text, wherever it stands or only once.',
  notes:
    'Letter case matters. Here old is plain text, but the platform may read it as a regular expression, in which ' +
    'characters such as . and + have a meaning. JOIN(SPLIT(text, old), new) is safe either way.',
  parameters: [
    text('text', 'The text to change.'),
    withRole('pattern', text('old', 'The part to replace.')),
    text('new', 'What to put in its place.'),
    optional(atLeast(1, 'nth', 'Which one to replace, counting from 1; all of them if left out.')),
  ],
  returns: 'text',
  tidies: true,
  computes: 'edited-text',
  steps: 20,
  examples: [
    ['SUBSTITUTE("10 x 20 x 5", " x ", "×")', '"10×20×5"'],
    ['SUBSTITUTE("a-b-c", "-", "/", 2)', '"a-b/c"'],
  ],
  run: (written, old, replacement, nth, context) => {
    if (old === '') return written;
    if (nth !== undefined) {
      const span = findNth(written, [old], nth, context);
      return span ? replaceSpan(written, span, replacement, context) : written;
    }
    return buildText(context, (add) => {
      let before = '';
      eachStretch(written, old, context, (stretch) => {
        context.spend(4);
        add(before + stretch);
        before = replacement;
      });
    });
  },
});

export const REPLACE = define({
  summary: 'Replaces the characters at a position in a text.',
  status: 'extended',
  parameters: [
    text('text', 'The text to change.'),
    atLeast(1, 'start', 'The position of the first character to replace, counting from 1.'),
    atLeast(0, 'count', 'How many characters to replace.'),
    text('new', 'What to put in their place.'),
  ],
  returns: 'text',
  rewrites: () => [
    nearly(
      { whole: 'any', start: 'number', size: 'number', piece: 'text' },
      'CONCATENATE(LEFT(whole, start - 1), piece, RIGHT(whole, MAX(LEN(whole) - INT(start) - INT(size) + 1, 0)))',
    ),
  ],
  steps: 10,
  examples: [['REPLACE("SKU-204-XL", 5, 3, "310")', '"SKU-310-XL"']],
  run: (written, position, count, replacement, context) => {
    const start = offsetAfter(written, position - 1);
    return replaceSpan(written, { start, end: offsetAfter(written, count, start) }, replacement, context);
  },
});
