import { define, type Definition } from '../define.js';
import { integer, optional, type Parameter } from '../parameters.js';
import { column, COLUMNS_FROM_ZERO, type Table } from './cells.js';
import { CRITERIA_DIFFER, criterion } from './criterion.js';
import { findRows } from './matching.js';

/** Defines FINDMANY or one of its relatives, which differ in where the table comes from and in how many rows they give. */
export function defineQuery(
  source: Parameter<Table>,
  gives: 'every row' | 'first row',
  words: Pick<Definition, 'summary' | 'examples' | 'dependsOn'>,
): Definition {
  return define({
    ...words,
    steps: 60,
    differs: `An order of 1 sorts from high to low. ${COLUMNS_FROM_ZERO} ${CRITERIA_DIFFER}`,
    notes: 'When no row matches, the result is an empty array.',
    parameters: [
      source,
      column('column', 'The column to test'),
      criterion,
      optional(column('sortColumn', 'The column to sort the matching rows by')),
      optional(integer('order', '1 sorts from high to low; any other number, or none, from low to high.'), 0),
    ],
    returns: 'array',
    // With a column to sort by, the order of the table does not decide which row is first.
    searches: (args) => ({ takes: gives === 'first row' && args.length < 4 ? 'first' : 'every' }),
    run: (rows, tested, wanted, sortColumn, order, context) => {
      const query = { column: tested, criterion: wanted, sortColumn, order };
      return gives === 'every row' ? findRows(rows, query, context) : (findRows(rows, query, context, 1)[0] ?? []);
    },
  });
}
