import { countUpTo } from '../../syntax/syntax.js';
import { wrongValue } from '../../values/convert.js';
import { displayShort } from '../../values/display.js';
import { fail } from '../../values/error.js';
import { oncePerArray } from '../arrays/remember.js';
import { define } from '../define.js';
import { optional, withRole } from '../parameters.js';
import { lookupKey } from '../tables/keys.js';
import { itemsOfArgument } from '../traits.js';
import { checkOneSubtable, equalTo, matchingRows } from './criteria.js';
import { isEmpty, looseOrder } from './loose.js';
import { column } from './parameters.js';

/** The keys with their places. Keys out of order would give a wrong tier without a word, so they are refused. */
const tiersOf = oncePerArray((keys, context) => {
  context.spend(2 * keys.length);
  const tiers = keys.flatMap((key, place) => (isEmpty(key) ? [] : { key, place }));
  tiers.forEach(({ key }, index) => {
    const before = tiers[index - 1]?.key;
    if (before === undefined || (looseOrder(before, key, context) ?? 1) <= 0) return;
    fail('#VALUE!', `keys must go up, but ${displayShort(key)} comes after ${displayShort(before)}.`);
  });
  return tiers;
});

export const LOOKUP = define({
  summary: 'Finds the tier that a value falls in: the result at the largest key that is not above it.',
  differs: 'Below the first key it gives "", where a spreadsheet gives #N/A.',
  parameters: [
    lookupKey('value', 'The value to place, such as a quantity.'),
    { ...column('keys', 'Where each tier starts, from low to high, such as [0,45,65].'), role: 'keys', sorted: true },
    optional(withRole('results', column('results', 'One result for each key; the keys themselves if left out.'))),
  ],
  returns: 'any',
  looksUp: true,
  onlyMoves: itemsOfArgument(2),
  searches: () => ({ takes: 'nearest', cell: 'at-most', matches: 'loosely' }),
  steps: 60,
  examples: [
    ["LOOKUP(50,[0,45,65],['Small','Medium','Large'])", "'Medium'"],
    ['LOOKUP(-1,[0,45,65])', '""'],
  ],
  run: (value, keys, results = keys, context) => {
    if (results.length !== keys.length) {
      fail('#VALUE!', `keys and results must be equally long, but have ${keys.length} and ${results.length} items.`);
    }
    const tiers = tiersOf(keys, context);
    const reached = countUpTo(tiers, ({ key }) => {
      context.spend(1);
      return (looseOrder(key, value, context) ?? wrongValue('value', 'of the same kind as the keys', value)) <= 0;
    });
    const tier = tiers[reached - 1];
    return tier ? (results[tier.place] ?? null) : '';
  },
});

export const VLOOKUP = define({
  summary: 'Finds the first row of a subtable that holds a value, and gives another column of that row.',
  differs: 'It takes two columns, not a table and a position, and matches exactly. With no match it gives "".',
  parameters: [
    lookupKey('value', 'The value to look for.'),
    withRole('keys', column('keyColumn', 'The subtable column to look in.')),
    withRole('results', column('resultColumn', 'The column of the same subtable to give.')),
  ],
  returns: 'any',
  looksUp: true,
  knownAs: ['XLOOKUP'],
  searches: () => ({ takes: 'first', matches: 'loosely' }),
  overRows: 'picks',
  examples: [
    ["VLOOKUP('pear',['apple','pear'],[0.35,1.1])", '1.1'],
    ["VLOOKUP('fig',['apple','pear'],[0.35,1.1])", '""'],
  ],
  run: (value, keys, results, context) => {
    checkOneSubtable([keys, results]);
    const [row] = matchingRows([[keys, equalTo(value, context)]], context);
    return row === undefined ? '' : (results[row] ?? null);
  },
});
