import type { Context } from '../../values/context.js';
import { displayShort } from '../../values/display.js';
import { fail } from '../../values/error.js';
import { Num } from '../../values/number.js';
import { define } from '../define.js';
import { number, optional } from '../parameters.js';
import { nearly } from '../rewrite.js';
import { inOrder, percentile } from './aggregate.js';
import { between, flag, numberThat, oneOrMore, outOfRange } from './kinds.js';
import { sheetList } from './lists.js';

const FOUR = Num.of(4);

const list = sheetList('values', 'An array of numbers. Text, booleans and blanks in it are skipped.');
const quarter = numberThat('from 0 to 4', (value) => value.sign() >= 0 && value.round(0, 'down').compare(FOUR) <= 0);

function placed(values: readonly Num[], place: Num, from: 'top' | 'bottom', context: Context): Num {
  const position = place.round(0, 'down').toNumber();
  if (position > values.length) outOfRange('place', `no more than the count of numbers, ${values.length}`, place);
  return inOrder(values, context)(from === 'top' ? values.length - position : position - 1);
}

export const LARGE = define({
  summary: 'Gives the largest number, the second largest, and so on.',
  parameters: [list, oneOrMore('place', '1 for the largest, 2 for the next.')],
  returns: 'number',
  rewrites: () => [nearly({ list: 'numbers', k: 'number' }, 'INDEX(TABLESORT(TRANSPOSE([list]), 0, -1), k - 1, 0)')],
  steps: 10,
  examples: [['LARGE([12, 40, 25], 2)', '25']],
  run: (values, place, context) => placed(values, place, 'top', context),
});

export const SMALL = define({
  summary: 'Gives the smallest number, the second smallest, and so on.',
  parameters: [list, oneOrMore('place', '1 for the smallest, 2 for the next.')],
  returns: 'number',
  rewrites: () => [nearly({ list: 'numbers', k: 'number' }, 'INDEX(TABLESORT(TRANSPOSE([list]), 0, 1), k - 1, 0)')],
  examples: [
    ['SMALL([12, 40, 25], 1)', '12'],
    ['SMALL([12, 40, 25], 4)', '#NUM!'],
  ],
  run: (values, place, context) => placed(values, place, 'bottom', context),
});

export const RANK = define({
  summary: 'Gives the place of a number in a list, counting from 1. Equal numbers share a place.',
  parameters: [
    number('number', 'A number that is in the list.'),
    list,
    optional(flag('ascending', 'With 1, the smallest number comes first. Left out, the largest does.'), false),
  ],
  returns: 'number',
  rewrites: () => [nearly({ n: 'number', list: 'numbers' }, 'COUNT(FILTER(list, FUNCTION(x: x > n))) + 1')],
  examples: [
    ['RANK(40, [12, 40, 25])', '1'],
    ['RANK(40, [12, 40, 25], 1)', '3'],
  ],
  run: (wanted, values, ascending, context) => {
    const orders = values.map((value) => {
      context.spend(Math.max(value.steps(), wanted.steps()));
      return value.compare(wanted);
    });
    if (!orders.includes(0)) fail('#N/A', `number must be one of the values, but ${displayShort(wanted)} is not.`);
    return Num.of(1 + orders.filter((order) => order === (ascending ? -1 : 1)).length);
  },
});

export const PERCENTILE = define({
  summary: 'Gives the amount that a share of the numbers lies at or below.',
  parameters: [list, between(0, 1)('share', 'From 0 for the smallest number to 1 for the largest, such as 90%.')],
  returns: 'number',
  steps: 60,
  examples: [['PERCENTILE([10, 20, 30], 90%)', '28']],
  run: percentile,
});

export const QUARTILE = define({
  summary: 'Gives the amount that one, two or three quarters of the numbers lie at or below.',
  parameters: [list, quarter('quarter', 'From 0 for the smallest number to 4 for the largest; 2 is the median.')],
  returns: 'number',
  steps: 80,
  examples: [['QUARTILE([10, 20, 30], 1)', '15']],
  run: (values, quarters, context) => percentile(values, quarters.round(0, 'down').dividedBy(FOUR), context),
});
