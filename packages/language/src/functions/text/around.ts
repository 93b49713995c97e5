import { wrongValue } from '../../values/convert.js';
import { describe } from '../../values/display.js';
import { fail } from '../../values/error.js';
import { Num } from '../../values/number.js';
import { isArray } from '../../values/value.js';
import { define, type Definition } from '../define.js';
import { any, condition, integer, optional, parameterKind, text } from '../parameters.js';
import { countCharacters } from './characters.js';
import { findNth, foldCase, type Span } from './find.js';

const oneOrMoreTexts = parameterKind('any', (value, name, context) => {
  const { read } = text(name, '');
  const items = isArray(value) ? value : [value];
  context.spend(8 * items.length);
  return items.map((item) => read(item, context));
});

function aroundSeparator(
  summary: string,
  examples: Definition['examples'],
  keep: (written: string, separator: Span) => string,
): Definition {
  return define({
    summary,
    parameters: [
      text('text', 'The text to cut.'),
      oneOrMoreTexts('separator', 'The text to cut at, or an array of such texts.'),
      optional(integer('nth', 'Which separator to cut at; 1 if left out. -1 is the last one.'), 1),
      optional(condition('ignoreCase', 'Whether letter case is ignored; it matters if left out.'), false),
      optional(condition('endCounts', 'Whether the end of the text counts as a separator.'), false),
      optional(any('fallback', 'The result when the separator is not there; #N/A if left out.')),
    ],
    returns: 'any',
    steps: 20,
    examples,
    run: (written, separators, nth, ignoreCase, endCounts, fallback, context) => {
      if (nth === 0 || Math.abs(nth) > Math.max(1, countCharacters(written))) {
        wrongValue('nth', 'other than 0 and within the length of the text', Num.of(nth));
      }
      const asCompared = (original: string): string => (ignoreCase ? foldCase(original, context) : original);
      const span = findNth(asCompared(written), separators.map(asCompared), nth, context, endCounts);
      if (span) return keep(written, span);
      if (fallback !== undefined) return fallback;
      return fail('#N/A', `separator was not found${Math.abs(nth) > 1 ? ' that often' : ''} in ${describe(written)}.`);
    },
  });
}

export const TEXTBEFORE = aroundSeparator(
  'Gives the part of a text that comes before a separator.',
  [
    ['TEXTBEFORE("SKU-204-XL", "-")', '"SKU"'],
    ['TEXTBEFORE("SKU-204-XL", "-", -1)', '"SKU-204"'],
    ['TEXTBEFORE("SKU", "-")', '#N/A'],
  ],
  (written, { start }) => written.slice(0, start),
);

export const TEXTAFTER = aroundSeparator(
  'Gives the part of a text that comes after a separator.',
  [
    ['TEXTAFTER("SKU-204-XL", "-", 2)', '"XL"'],
    ['TEXTAFTER("SKU", "-", 1, false, false, "no size")', '"no size"'],
  ],
  (written, { end }) => written.slice(end),
);
