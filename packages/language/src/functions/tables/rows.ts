import { sameItems, someItems } from '../../types/results.js';
import { isComparable } from '../../values/compare.js';
import { fail } from '../../values/error.js';
import { readTest } from '../arrays/tests.js';
import { ValueMap } from '../arrays/value-map.js';
import { define, type Definition } from '../define.js';
import { integer, optional, parameterKind, repeatingPair, withRole } from '../parameters.js';
import { column, columnOf, COLUMNS_FROM_ZERO, table } from './cells.js';
import { CRITERIA_DIFFER, readCriterion, type Criterion } from './criterion.js';
import { matchingRows, type Requirement } from './matching.js';
import { sortRows } from './order.js';
import { defineQuery } from './queries.js';

const source = table('table', 'An array of rows.');

const cellTest = parameterKind('any', (value, name, context): Criterion & { mayFail?: boolean } =>
  isComparable(value) ? readCriterion(value, name, context) : { test: readTest(value, name, context), mayFail: true },
);

export const FINDMANY: Definition = {
  ...defineQuery(source, 'every row', {
    summary: 'Gives the rows of a table whose cell in one column meets a criterion.',
    examples: [
      ['FINDMANY([["S", 4], ["M", 5], ["L", 7]], 1, ">4")', '[["M", 5], ["L", 7]]'],
      ['FINDMANY([["S", 4], ["M", 5], ["L", 7]], 1, ">4", 1, 1)', '[["L", 7], ["M", 5]]'],
    ],
  }),
  gives: someItems,
  keepsColumns: true,
};

export const FINDFIRST = defineQuery(source, 'first row', {
  summary: 'Gives the first row of a table whose cell in one column meets a criterion.',
  examples: [
    ['FINDFIRST([["S", 4], ["M", 5]], 0, "M")', '["M", 5]'],
    ['FINDFIRST([["S", 4], ["M", 5]], 0, "XL")', '[]'],
  ],
});

export const TABLEFILTER = define({
  summary: 'Keeps the rows of a table that pass a test on one column, or tests on several.',
  differs: `${COLUMNS_FROM_ZERO} ${CRITERIA_DIFFER}`,
  parameters: [
    source,
    repeatingPair(
      column('column', 'The column to test'),
      withRole('test', cellTest('test', 'A function, an array of allowed values, or a criterion such as ">=10".')),
    ),
  ],
  returns: 'array',
  gives: someItems,
  keepsColumns: true,
  searches: () => ({ takes: 'every' }),
  examples: [
    ['TABLEFILTER([["S", 4], ["M", 5], ["L", 7]], 1, FUNCTION(price: price < 5))', '[["S", 4]]'],
    ['TABLEFILTER([["S", 4], ["M", 5], ["L", 7]], 0, ["S", "L"], 1, ">4")', '[["L", 7]]'],
  ],
  run: (rows, tests, context) => {
    // Criteria go first, so that a function sees the same rows whether or not an index ruled some out.
    const requirements = tests
      .toSorted(([, a], [, b]) => Number(a.mayFail ?? false) - Number(b.mayFail ?? false))
      .map(([position, test]): Requirement => [columnOf(rows, position, context), test]);
    return matchingRows(requirements, context).map((row) => rows[row] ?? null);
  },
});

export const TABLESORT = define({
  summary: 'Sorts the rows of a table by one column.',
  differs: COLUMNS_FROM_ZERO,
  notes: 'Numbers come before text, and blanks always last. Rows that tie keep their order.',
  parameters: [
    source,
    optional(column('column', 'The column to sort by, the first if left out'), 0),
    optional(integer('order', '1, the default, sorts from low to high; -1 from high to low.'), 1),
  ],
  returns: 'array',
  gives: sameItems,
  keepsColumns: true,
  picks: 'sorted',
  steps: 50,
  examples: [
    ['TABLESORT([["M", 5], ["S", 4], ["L", 7]], 1)', '[["S", 4], ["M", 5], ["L", 7]]'],
    ['TABLESORT([["M", 5], ["S", 4], ["L", 7]], 1, -1)', '[["L", 7], ["M", 5], ["S", 4]]'],
  ],
  run: (rows, position, order, context) =>
    order === 1 || order === -1
      ? sortRows(rows, position, order, context)
      : fail('#VALUE!', `order must be 1 (low to high) or -1 (high to low), but it is ${order}.`),
});

export const UNIQUE = define({
  summary: 'Keeps the first row of a table for each different value in one column.',
  differs: `It compares one column, not whole rows, and letter case matters. ${COLUMNS_FROM_ZERO}`,
  parameters: [source, column('column', 'The column whose values must differ')],
  returns: 'array',
  gives: sameItems,
  keepsColumns: true,
  examples: [['UNIQUE([["Matte", 80], ["Matte", 120], ["Gloss", 90]], 0)', '[["Matte", 80], ["Gloss", 90]]']],
  run: (rows, position, context) => {
    const values = columnOf(rows, position, context);
    const seen = new ValueMap<true>();
    return rows.filter((_, row) => {
      const value = values[row] ?? null;
      if (seen.get(value, context)) return false;
      seen.set(value, true);
      return true;
    });
  },
});
