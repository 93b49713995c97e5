import type { Context } from '../../values/context.js';
import { describe } from '../../values/display.js';
import { fail } from '../../values/error.js';
import { Num } from '../../values/number.js';
import { isArray, type Value } from '../../values/value.js';
import { leaves } from '../arrays/leaves.js';
import type { Test } from '../arrays/tests.js';
import { readingSteps } from '../arrays/work.js';
import { define } from '../define.js';
import { any, array, integer, lazy, optional, withRole } from '../parameters.js';
import { nearly } from '../rewrite.js';
import { findWildcards } from '../text/wildcards.js';
import { itemsOfArgument, type KnownArguments, type Searching } from '../traits.js';
import { cellsOf, columnOf, shapeOf } from './cells.js';
import { lookupKey } from './keys.js';
import { cells, checkLength } from './matching.js';
import { findNearest } from './order.js';
import { allInLowerCase, findEqual, inLowerCase, scan, type End } from './search.js';

const wanted = lookupKey('key', 'The value to find. Letter case does not matter.');

/** Unicode keeps this character out of real text, so it can tie a pattern to both ends of a cell. */
const EDGE = '\uffff';

function fitsPattern(pattern: string, context: Context): Test {
  return (cell) => {
    context.spend(readingSteps(cell));
    return typeof cell === 'string' && findWildcards(EDGE + cell + EDGE, EDGE + pattern + EDGE, 0, context) === 0;
  };
}

function findByMode(keys: readonly Value[], key: Value, mode: number, end: End, context: Context): number {
  const [list, sought] =
    typeof key === 'string' ? [allInLowerCase(keys, context), inLowerCase(key, context)] : [keys, key];
  if (mode === 1 || mode === -1) return findNearest(list, sought, mode, end, context);
  if (mode === 2 && typeof sought === 'string') return scan(list, fitsPattern(sought, context), end);
  return findEqual(list, sought, end, context);
}

/** The result for each key: an item or a row of `results`, or a column when the keys run along its rows. */
function resultsFor(keys: readonly Value[], results: readonly Value[], context: Context): (at: number) => Value {
  const single = (found: Value): Value => (isArray(found) && found.length === 1 ? (found[0] ?? null) : found);
  const [first] = results;
  if (results.length !== keys.length && isArray(first) && first.length === keys.length) {
    return (at) => single(columnOf(results, at, context));
  }
  checkLength('results', results, 'keys', keys);
  return (at) => single(results[at] ?? null);
}

/** A table on its own is searched along its longer side, and its far edge holds the results. */
function edgesOf(rows: readonly Value[], context: Context): [keys: readonly Value[], results: readonly Value[]] {
  if (!isArray(rows[0])) return [rows, rows];
  const { width } = shapeOf(rows, context);
  if (width > rows.length) return [rows[0], cellsOf(rows.at(-1) ?? null)];
  return [columnOf(rows, 0, context), columnOf(rows, width - 1, context)];
}

function byModes(args: KnownArguments): Searching | undefined {
  const [matchMode = 0, searchMode = 1] = args.slice(4).map((mode) => (mode instanceof Num ? mode.toNumber() : NaN));
  if (matchMode === 0 && searchMode) return { takes: searchMode === -1 ? 'last' : 'first', matches: 'any-case' };
  if (Math.abs(matchMode) !== 1) return undefined;
  return { takes: 'nearest', cell: matchMode < 0 ? 'at-most' : 'at-least', matches: 'any-case' };
}

export const XLOOKUP = define({
  summary: 'Finds a key in one list and gives the item at the same place in another.',
  parameters: [
    wanted,
    withRole('keys', cells('keys', 'The values to search.')),
    withRole('results', array('results', 'A result, or a row of them, for each key.')),
    optional(lazy(any('fallback', 'The result when nothing is found; #N/A if left out.'))),
    optional(
      integer(
        'matchMode',
        '0, the default, is exact. -1 also takes the next smaller key and 1 the next larger. 2 reads * and ? as wildcards.',
      ),
      0,
    ),
    optional(integer('searchMode', '1, the default, searches from the top; -1 from the bottom. 2 and -2 act as 1.'), 1),
  ],
  returns: 'any',
  looksUp: true,
  onlyMoves: itemsOfArgument(2),
  rewrites: () => [
    nearly({ key: 'any', list: 'any', results: 'any' }, 'FINDIFS(results, list, key)'),
    nearly({ key: 'any', list: 'any', results: 'any', fallback: 'any' }, 'FINDIFS(results, list, key, fallback)'),
  ],
  searches: byModes,
  steps: 20,
  examples: [
    ['XLOOKUP("m", ["S", "M"], [4, 5])', '5'],
    ['XLOOKUP("XL", ["S", "M"], [4, 5], 9)', '9'],
    ['XLOOKUP(250, [1, 100, 500], [0.3, 0.22, 0.16], 0, -1)', '0.22'],
  ],
  run: (key, keys, results, fallback, matchMode, searchMode, context) => {
    if (matchMode < -1 || matchMode > 2) fail('#VALUE!', `matchMode must be -1, 0, 1 or 2, but it is ${matchMode}.`);
    if (searchMode === 0 || Math.abs(searchMode) > 2) {
      fail('#VALUE!', `searchMode must be 1, -1, 2 or -2, but it is ${searchMode}.`);
    }
    const resultAt = resultsFor(keys, results, context);
    const found = findByMode(keys, key, matchMode, searchMode === -1 ? 'last' : 'first', context);
    if (found >= 0) return resultAt(found);
    return fallback ? fallback() : fail('#N/A', `nothing in keys matches ${describe(key)}.`);
  },
});

export const LOOKUP = define({
  summary: 'Finds the largest key that is not above a value, and gives its result. Below every key it is #N/A.',
  parameters: [
    wanted,
    withRole('keys', array('keys', 'The keys from low to high, or a table with the keys first and the results last.')),
    optional(withRole('results', array('results', 'A result for each key; the key itself if left out.'))),
  ],
  returns: 'any',
  looksUp: true,
  onlyMoves: itemsOfArgument(2),
  searches: () => ({ takes: 'nearest', cell: 'at-most', matches: 'any-case', expectsOrder: true }),
  steps: 20,
  examples: [
    ['LOOKUP(250, [1, 100, 500], [0.3, 0.22, 0.16])', '0.22'],
    ['LOOKUP(0, [1, 100, 500], [0.3, 0.22, 0.16])', '#N/A'],
  ],
  run: (key, searched, given, context) => {
    const [keys, results] = given ? [leaves(searched, context), given] : edgesOf(searched, context);
    const resultAt = resultsFor(keys, results, context);
    const found = findByMode(keys, key, -1, 'last', context);
    return found >= 0 ? resultAt(found) : fail('#N/A', `nothing in keys is at or below ${describe(key)}.`);
  },
});
