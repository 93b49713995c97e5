import type { Context } from '../../values/context.js';
import { Num } from '../../values/number.js';
import type { Value } from '../../values/value.js';
import { define, type Definition } from '../define.js';
import { optional, repeatingPair } from '../parameters.js';
import { amountsIn, outermost, sumOfColumn } from './amounts.js';
import { checkOneSubtable, criterion, matchingRows, type Requirement } from './criteria.js';
import { isEmpty } from './loose.js';
import { column } from './parameters.js';

const differs = 'Letter case matters in a criterion, and it has no wildcards.';
const ONE_SUBTABLE = 'All columns must belong to one subtable.';
const tested = column('column', 'The subtable column to test.');
const requirements = repeatingPair(tested, criterion);

/** The cells of a column in the rows that meet every requirement. */
function cellsWhere(cells: readonly Value[], tests: readonly Requirement[], context: Context): Value[] {
  checkOneSubtable([cells, ...tests.map(([rows]) => rows)]);
  return matchingRows(tests, context).map((row) => cells[row] ?? null);
}

export const COUNTIF = define({
  summary: 'Counts the rows of a subtable that meet a criterion.',
  differs,
  notes: `Ragic's guide asks for the third argument; its engine is believed to ignore it. ${ONE_SUBTABLE}`,
  parameters: [tested, criterion, optional(column('counted', 'A column that must be filled in for a row to count.'))],
  returns: 'number',
  overRows: 'counts',
  steps: 30,
  examples: [
    ['COUNTIF([3,10,9],">8")', '2'],
    ["COUNTIF(['apple','apple','pear'],'apple',[3,'',9])", '1'],
  ],
  run: (rows, wanted, counted, context) => {
    const cells = cellsWhere(counted ?? rows, [[rows, wanted]], context);
    return Num.of((counted ? cells.filter((cell) => !isEmpty(cell)) : cells).length);
  },
});

export const COUNTIFS = define({
  summary: 'Counts the rows of a subtable that meet every criterion.',
  differs,
  notes: ONE_SUBTABLE,
  parameters: [requirements],
  returns: 'number',
  overRows: 'counts',
  steps: 40,
  examples: [["COUNTIFS([3,10,9],'>8',['EU','EU','US'],'EU')", '1']],
  run: (tests, context) => Num.of(cellsWhere(tests[0]?.[0] ?? [], tests, context).length),
});

export const SUMIF = define({
  summary: 'Adds up the rows of a subtable that meet a criterion.',
  differs,
  notes: ONE_SUBTABLE,
  parameters: [tested, criterion, optional(column('sums', 'The column to add up; the tested one if left out.'))],
  returns: 'number',
  overRows: 'adds',
  steps: 30,
  examples: [
    ["SUMIF(['apple','pear','apple'],'apple',[8.4,3.3,4])", '12.4'],
    ['SUMIF([3,10,9],">8")', '19'],
  ],
  run: (rows, wanted, sums, context) => sumOfColumn(cellsWhere(sums ?? rows, [[rows, wanted]], context), context),
});

function overMatchingRows(
  combine: (cells: Value[], context: Context) => Value,
  words: Pick<Definition, 'summary' | 'examples' | 'returns' | 'overRows'>,
): Definition {
  return define({
    ...words,
    differs,
    notes: ONE_SUBTABLE,
    steps: 40,
    parameters: [column('amounts', 'The column that holds the amounts.'), requirements],
    run: (amounts, tests, context) => combine(cellsWhere(amounts, tests, context), context),
  });
}

const extreme = (direction: 1 | -1) => (cells: Value[], context: Context) =>
  outermost(amountsIn(cells, 'amounts', context), direction, context);

export const SUMIFS = overMatchingRows(sumOfColumn, {
  summary: 'Adds up the rows of a subtable that meet every criterion.',
  returns: 'number',
  overRows: 'adds',
  examples: [["SUMIFS([8.4,3.3,4],['apple','pear','apple'],'apple',[24,3,10],'>10')", '8.4']],
});

export const MAXIFS = overMatchingRows(extreme(1), {
  summary: 'Gives the largest number or latest date in the rows that meet every criterion, or 0 if none does.',
  returns: 'any',
  overRows: 'picks',
  examples: [["MAXIFS([5,8,12],['EU','EU','US'],'EU')", '8']],
});

export const MINIFS = overMatchingRows(extreme(-1), {
  summary: 'Gives the smallest number or earliest date in the rows that meet every criterion, or 0 if none does.',
  returns: 'any',
  overRows: 'picks',
  examples: [["MINIFS([8,5,3],['EU','EU','US'],'EU')", '5']],
});
