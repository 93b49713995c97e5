import { argumentAt, cellType, itemAt } from '../../types/results.js';
import { ANYTHING, either, NOTHING, orBlank } from '../../types/type.js';
import { isTrue } from '../../values/convert.js';
import { fail } from '../../values/error.js';
import { define } from '../define.js';
import { any, array, condition, integer, lazy, optional, repeatingPair, withRole } from '../parameters.js';
import { itemsOfArgument, type KnownArguments, type Searching } from '../traits.js';
import { cellAt, cellsOf, column, columnOf, COLUMNS_FROM_ZERO, table } from './cells.js';
import { CRITERIA_DIFFER, criterion } from './criterion.js';
import { findKey, lookupKey } from './keys.js';
import { cells, checkLength, matchingRows } from './matching.js';

const EXACT_OR_BLANK = 'The match is exact unless range is true, letter case included, and no match gives blank.';

const range = optional(
  condition(
    'range',
    'True to look up tiers: a number takes the last key at or below it, and text the first key that contains it, in any letter case.',
  ),
  false,
);

function exactOrByRange(args: KnownArguments): Searching | undefined {
  const options = args.slice(3);
  if (options.includes(undefined)) return undefined;
  const [byRange, upper] = options.map((option) => isTrue(option ?? false));
  if (!byRange) return { takes: 'first' };
  return { takes: upper ? 'first' : 'last', cell: upper ? 'at-least' : 'at-most', findsParts: true };
}

export const VLOOKUP = define({
  summary: 'Finds the row of a table that starts with a key, and gives one of its cells.',
  differs: `${COLUMNS_FROM_ZERO} ${EXACT_OR_BLANK} With range, a number below every key takes the first row.`,
  parameters: [
    lookupKey('key', 'The value to find in the first column.'),
    withRole('keys-in-first-column', table('table', 'An array of rows. For tiers, sort it from low to high.')),
    column('column', 'The column that holds the result'),
    range,
    optional(condition('upper', 'With range, true takes the first key at or above the number instead.'), false),
  ],
  returns: 'any',
  gives: (call) => orBlank(cellType(itemAt(call, 1), argumentAt(call, 2))),
  onlyMoves: (argument, [, position = 0]) => argument === 1 && position > 0,
  looksUp: true,
  knownAs: ['SVERWEIS', 'RECHERCHEV', 'BUSCARV', 'PROCV'],
  searches: exactOrByRange,
  examples: [
    ['VLOOKUP("M", [["S", 4], ["M", 5]], 1)', '5'],
    ['VLOOKUP(250, [[1, 0.3], [100, 0.22], [500, 0.16]], 1, true)', '0.22'],
    ['VLOOKUP(3.2, [[2, 6.95], [5, 9.95], [10, 14.5]], 1, true, true)', '9.95'],
    ['ISBLANK(VLOOKUP("XL", [["S", 4], ["M", 5]], 1))', 'true'],
  ],
  run: (key, rows, position, byRange, upper, context) =>
    cellAt(rows, findKey(columnOf(rows, 0, context), key, byRange, upper, context), position),
});

export const HLOOKUP = define({
  summary: 'Finds the column of a table that starts with a key, and gives one of its cells.',
  differs: `Rows count from 0, not from 1. ${EXACT_OR_BLANK} With range, a number below every key takes the first column.`,
  parameters: [
    lookupKey('key', 'The value to find in the first row.'),
    withRole('keys-in-first-row', table('table', 'An array of rows.')),
    withRole('row', integer('row', 'The row that holds the result: 0 for the row of keys, 1 for the next.')),
    range,
  ],
  returns: 'any',
  gives: (call) => orBlank(cellType(itemAt(call, 1), ANYTHING)),
  onlyMoves: (argument, [position = 0]) => argument === 1 && position > 0,
  looksUp: true,
  searches: exactOrByRange,
  examples: [
    ['HLOOKUP("M", [["S", "M"], [4, 5]], 1)', '5'],
    ['HLOOKUP(250, [[1, 100, 500], [0.3, 0.22, 0.16]], 1, true)', '0.22'],
  ],
  run: (key, rows, row, byRange, context) =>
    cellAt(rows, row, findKey(cellsOf(rows[0] ?? []), key, byRange, false, context)),
});

export const FINDIFS = define({
  summary: 'Gives the result in the first row that meets every criterion.',
  differs: CRITERIA_DIFFER,
  notes: 'With no match and no fallback, the result is #N/A.',
  parameters: [
    withRole('results', array('results', 'The possible results, one for each row.')),
    repeatingPair(cells('column', 'The values to test, one for each row.'), criterion),
    optional(lazy(any('fallback', 'The result when no row matches.'))),
  ],
  returns: 'any',
  gives: (call) => either(itemAt(call), call.args.length % 2 === 0 ? argumentAt(call, call.args.length - 1) : NOTHING),
  onlyMoves: itemsOfArgument(0),
  looksUp: true,
  searches: () => ({ takes: 'first' }),
  examples: [
    ['FINDIFS([5, 8, 12], ["EU", "EU", "US"], "EU", [2, 10, 10], ">=3")', '8'],
    ['FINDIFS([5, 8], ["EU", "US"], "Asia", 20)', '20'],
    ['FINDIFS([5, 8], ["EU", "US"], "Asia")', '#N/A'],
  ],
  run: (results, requirements, fallback, context) => {
    for (const [list] of requirements) checkLength('column', list, 'results', results);
    const [row] = matchingRows(requirements, context, 1);
    if (row !== undefined) return results[row] ?? null;
    return fallback ? fallback() : fail('#N/A', 'no row meets every criterion. Add a last argument as the fallback.');
  },
});
