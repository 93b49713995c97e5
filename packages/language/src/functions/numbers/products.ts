import { Num } from '../../values/number.js';
import { define } from '../define.js';
import { repeating } from '../parameters.js';
import { exactly, namedArguments, nearly } from '../rewrite.js';
import { product, sum, sumOfProducts } from './aggregate.js';
import { checkSameLength, listWithGaps, sheetValues } from './lists.js';

export const PRODUCT = define({
  summary: 'Multiplies numbers together, such as length, width and height.',
  parameters: [sheetValues],
  returns: 'number',
  computes: 'product',
  rewrites(count) {
    const { names, takes } = namedArguments(count, 'number');
    return [nearly({ list: 'numbers' }, 'REDUCE(list, MULTIPLY, 1)'), exactly(takes, `(${names.join(' * ')})`)];
  },
  examples: [['PRODUCT([1.2, 0.8, 0.5])', '0.48']],
  run: (values, context) => (values.length === 0 ? Num.ZERO : product(values, context)),
});

export const SUMSQ = define({
  summary: 'Adds up the squares of numbers.',
  parameters: [sheetValues],
  returns: 'number',
  rewrites(count) {
    const { names, takes } = namedArguments(count, 'number');
    return [
      exactly({ list: 'numbers' }, 'SUM(MAP(list, FUNCTION(x: x * x)))'),
      exactly(takes, `SUM(${names.map((name) => `${name} ^ 2`).join(', ')})`),
    ];
  },
  examples: [['SUMSQ(3, 4)', '25']],
  run: (values, context) => sumOfProducts(values, values, context),
});

export const SUMPRODUCT = define({
  summary: 'Multiplies arrays item by item and adds up the results, such as quantities times prices.',
  parameters: [repeating(listWithGaps('arrays', 'Arrays of one length. Text, booleans and blanks count as 0.'))],
  returns: 'number',
  rewrites: () => [
    exactly({ a: 'numbers', b: 'numbers' }, 'SUM(MAP(ZIP(a, b), FUNCTION(pair: FIRST(pair) * LAST(pair))))'),
  ],
  examples: [
    ['SUMPRODUCT([2, 10], [19.99, 0.5])', '44.98'],
    ['SUMPRODUCT([2, 10], [19.99])', '#VALUE!'],
  ],
  run: (lists, context) => {
    const [first = []] = lists;
    for (const list of lists) checkSameLength('arrays', first, list, '#VALUE!');
    const row = (index: number): Num[] => lists.map((list) => list[index] ?? Num.ZERO);
    return sum(
      first.map((_, index) => product(row(index), context)),
      context,
    );
  },
});
