/** The only functions that can read a multiple-select field. */
import { Num } from '../../values/number.js';
import { isArray } from '../../values/value.js';
import { leaves } from '../arrays/leaves.js';
import { readingSteps } from '../arrays/work.js';
import { define, type Definition } from '../define.js';
import { any, parameterKind, repeating, withRole } from '../parameters.js';
import { namedArguments, nearly } from '../rewrite.js';
import { textOf } from './loose.js';

/** Looking behind keeps a long run of spaces quick. */
const SEPARATOR = /(?:(?<!\s)\s+)?[,|]\s*/;

const field = withRole(
  'selection',
  parameterKind('any', (value, name, context): readonly string[] => {
    context.spend(readingSteps(value));
    const chosen = isArray(value) ? leaves(value, context) : textOf(value, name, context).split(SEPARATOR);
    context.spend(4 * chosen.length);
    return chosen.map((each) => textOf(each, name, context)).filter((each) => each !== '');
  })('field', 'A multiple-select field.'),
);
const options = repeating(withRole('option', any('value', 'The text of an option.')));

function including(
  needs: 'every' | 'some',
  gives: boolean,
  words: Pick<Definition, 'summary' | 'examples' | 'disputed' | 'rewrites'>,
): Definition {
  return define({
    ...words,
    notes: ['Letter case matters.', words.disputed].join(' ').trim(),
    parameters: [field, options],
    returns: 'boolean',
    run: (chosen, values, context) => {
      const held = new Set(chosen);
      return leaves(values, context)[needs]((value) => held.has(textOf(value, 'value', context))) === gives;
    },
  });
}

function inverseOf(name: string): Pick<Definition, 'disputed' | 'rewrites'> {
  return {
    disputed: "Ragic's guide contradicts itself on what NOT_INCLUDES_ALL and NOT_INCLUDES_ANY test.",
    rewrites(count) {
      const { names, takes } = namedArguments(count, 'any');
      return [nearly(takes, `NOT(${name}(${names.join(',')}))`)];
    },
  };
}

export const INCLUDES_ALL = including('every', true, {
  summary: 'Tells whether a multiple-select field holds all of some values.',
  examples: [
    ["INCLUDES_ALL(['Gift','Rush'],'Rush','Gift')", 'true'],
    ["INCLUDES_ALL(['Gift'],'Rush','Gift')", 'false'],
  ],
});

export const INCLUDES_ANY = including('some', true, {
  summary: 'Tells whether a multiple-select field holds at least one of some values.',
  examples: [
    ["INCLUDES_ANY(['Gift'],'Rush','Gift')", 'true'],
    ["INCLUDES_ANY(['Gift'],'Rush')", 'false'],
  ],
});

export const NOT_INCLUDES_ALL = including('some', false, {
  summary: 'Tells whether a multiple-select field holds none of some values: the reverse of INCLUDES_ANY.',
  ...inverseOf('INCLUDES_ANY'),
  examples: [
    ["NOT_INCLUDES_ALL(['Gift'],'Rush','Insure')", 'true'],
    ["NOT_INCLUDES_ALL(['Gift'],'Rush','Gift')", 'false'],
  ],
});

export const NOT_INCLUDES_ANY = including('every', false, {
  summary: 'Tells whether a multiple-select field lacks at least one of some values: the reverse of INCLUDES_ALL.',
  ...inverseOf('INCLUDES_ALL'),
  examples: [
    ["NOT_INCLUDES_ANY(['Gift'],'Rush','Gift')", 'true'],
    ["NOT_INCLUDES_ANY(['Gift','Rush'],'Rush','Gift')", 'false'],
  ],
});

export const ITEMS_COUNT = define({
  summary: 'Counts the values that are chosen in a multiple-select field.',
  parameters: [field],
  returns: 'number',
  examples: [
    ["ITEMS_COUNT(['Gift','Rush'])", '2'],
    ['ITEMS_COUNT("")', '0'],
  ],
  run: (chosen) => Num.of(chosen.length),
});
