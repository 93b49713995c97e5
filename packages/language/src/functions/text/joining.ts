import type { Context } from '../../values/context.js';
import { asText, wrongValue } from '../../values/convert.js';
import { isArray, type Value } from '../../values/value.js';
import { writingSteps } from '../arrays/work.js';
import { define, type Definition } from '../define.js';
import { any, condition, repeating, text } from '../parameters.js';
import { exactly, namedArguments, nearly } from '../rewrite.js';
import { buildText } from './builder.js';
import { atLeast } from './parameters.js';

/** The least that it costs to write out anything but a text. */
const WRITING_STEPS = 8;

const texts = repeating(any('text', 'A text, number or date, or an array of them.'));

function join(separator: string, skipEmpty: boolean, values: readonly Value[], context: Context): string {
  return buildText(context, (add) => {
    let first = true;
    const write = (value: Value): void => {
      context.spend(typeof value === 'string' ? 1 : Math.max(WRITING_STEPS, writingSteps(value)));
      if (isArray(value)) return value.forEach(write);
      const written = typeof value === 'boolean' ? String(value).toUpperCase() : asText(value);
      if (skipEmpty && written === '') return;
      if (!first && separator) add(separator);
      add(written ?? wrongValue('text', 'a text, a number or a date', value));
      first = false;
    };
    values.forEach(write);
  });
}

export const CONCATENATE = define({
  summary: 'Joins texts into one.',
  parameters: [texts],
  returns: 'text',
  computes: 'text',
  concatenates: true,
  examples: [['CONCATENATE(250, " flyers, ", "A5")', '"250 flyers, A5"']],
  run: (values, context) => join('', false, values, context),
});

export const CONCAT: Definition = {
  ...CONCATENATE,
  notes: 'The same as CONCATENATE.',
  status: 'extended',
  computes: 'text',
  rewrites(count) {
    const { names, takes } = namedArguments(count, 'any');
    return [exactly(takes, `CONCATENATE(${names.join(', ')})`)];
  },
  steps: 30,
  examples: [['CONCAT("SKU-", [20, 4])', '"SKU-204"']],
};

export const TEXTJOIN = define({
  summary: 'Joins texts into one, with a separator between them.',
  status: 'extended',
  parameters: [
    text('separator', 'What to put between the texts.'),
    condition('skipEmpty', 'Whether to leave out empty texts and blanks.'),
    texts,
  ],
  returns: 'text',
  rewrites(count) {
    const { names, takes } = namedArguments(count - 2, 'text');
    return [
      exactly({ between: 'any', skip: 'any', list: 'texts' }, 'JOIN(IF(skip, FILTER(list), list), between)'),
      exactly(
        { between: 'any', skip: 'single', ...takes },
        `JOIN(FILTER([${names.join(', ')}], FUNCTION(x: OR(NOT(skip), x))), between)`,
      ),
    ];
  },
  steps: 40,
  examples: [
    ['TEXTJOIN(", ", true, "gloss", "", "folded")', '"gloss, folded"'],
    ['TEXTJOIN("/", false, [1, "", 3])', '"1//3"'],
  ],
  run: join,
});

export const REPT = define({
  summary: 'Repeats a text.',
  status: 'extended',
  parameters: [text('text', 'The text to repeat.'), atLeast(0, 'times', 'How many times to write it.')],
  returns: 'text',
  rewrites: () => [nearly({ piece: 'any', times: 'number' }, 'JOIN(MAP(RANGE(0, times), FUNCTION(x: "")), piece)')],
  examples: [['REPT("★", 3)', '"★★★"']],
  run: (written, times, context) => {
    if (written === '') return '';
    context.reserveText(written.length * times);
    return written.repeat(times);
  },
});
