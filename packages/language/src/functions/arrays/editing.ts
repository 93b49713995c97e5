import { argumentAt, itemAt, oneMoreItem, someItems, startsFilled } from '../../types/results.js';
import { ANYTHING, arrayOf, either, isOnly } from '../../types/type.js';
import { wrongValue } from '../../values/convert.js';
import { isArray } from '../../values/value.js';
import { define } from '../define.js';
import { any, array, integer, optional } from '../parameters.js';
import { allItems } from '../traits.js';
import { checkPosition, COUNTS_FROM_ZERO } from './positions.js';
import { readingSteps } from './work.js';

const original = array('array', 'The array to start from. It is not changed.');

export const FIRST = define({
  summary: 'Gives the first item of an array.',
  parameters: [array('array', 'An array with at least one item.')],
  returns: 'any',
  gives: (call) => argumentAt(call, 0).cells?.[0] ?? itemAt(call),
  onlyMoves: allItems,
  picks: 'first',
  examples: [
    ['FIRST([10, 25, 50])', '10'],
    ['FIRST([])', '#VALUE!'],
  ],
  run: (items) => (items.length > 0 ? (items[0] ?? null) : wrongValue('array', 'at least one item long', items)),
});

export const LAST = define({
  summary: 'Gives the last item of an array, or the last character of a text.',
  parameters: [any('array', 'An array or a text that is not empty.')],
  returns: 'any',
  gives: (call) =>
    isOnly(argumentAt(call, 0), 'array') ? (argumentAt(call, 0).cells?.at(-1) ?? itemAt(call)) : ANYTHING,
  onlyMoves: allItems,
  picks: 'last',
  examples: [
    ['LAST([10, 25, 50])', '50'],
    ['LAST("A4")', '"4"'],
    ['LAST([])', '#VALUE!'],
  ],
  run: (value, context) => {
    context.spend(readingSteps(value) - 1);
    // One character takes at most two units of a string.
    const items = typeof value === 'string' ? Array.from(value.slice(-2)) : value;
    if (isArray(items) && items.length > 0) return items.at(-1) ?? null;
    return wrongValue('array', 'an array or a text that is not empty', value);
  },
});

export const SLICE = define({
  summary: 'Gives the part of an array between two positions.',
  differs: `${COUNTS_FROM_ZERO} The item at stop is included.`,
  parameters: [
    original,
    integer('start', 'The position of the first item to keep. It must be in the array.'),
    optional(integer('stop', 'The position of the last item to keep; the end if left out.'), Infinity),
  ],
  returns: 'array',
  gives: someItems,
  keepsColumns: true,
  onlyMoves: allItems,
  picks: 'stretch',
  examples: [
    ['SLICE([10, 25, 50, 100], 1, 2)', '[25, 50]'],
    ['SLICE([10, 25, 50, 100], 2)', '[50, 100]'],
    ['SLICE([10, 25], 2)', '#VALUE!'],
  ],
  run: (items, start, stop, context) => {
    checkPosition('start', start, items.length - 1);
    const end = Math.max(start, Math.min(stop + 1, items.length));
    context.reserveItems(end - start);
    return items.slice(start, end);
  },
});

export const PUSH = define({
  summary: 'Gives an array with one more item at the end.',
  parameters: [original, any('item', 'The value to add.')],
  returns: 'array',
  gives: oneMoreItem,
  onlyMoves: (argument, path) => argument === 1 || path.length > 0,
  examples: [['PUSH([10, 25], 50)', '[10, 25, 50]']],
  run: (items, item, context) => {
    context.reserveItems(items.length + 1);
    return items.concat([item]);
  },
});

export const POP = define({
  summary: 'Gives an array without its last item.',
  notes: 'To get the last item itself, use LAST.',
  parameters: [original],
  returns: 'array',
  gives: someItems,
  onlyMoves: allItems,
  examples: [['POP([10, 25, 50])', '[10, 25]']],
  run: (items, context) => {
    context.reserveItems(items.length);
    return items.slice(0, -1);
  },
});

export const INSERT = define({
  summary: 'Gives an array with one more item at a position.',
  differs: COUNTS_FROM_ZERO,
  parameters: [
    original,
    any('item', 'The value to add.'),
    integer('position', 'Where the new item will stand: 0 for the front.'),
  ],
  returns: 'array',
  gives: oneMoreItem,
  steps: 10,
  examples: [['INSERT([10, 50], 25, 1)', '[10, 25, 50]']],
  run: (items, item, position, context) => {
    checkPosition('position', position, items.length);
    context.reserveItems(items.length + 1);
    context.spend(items.length);
    return items.toSpliced(position, 0, item);
  },
});

export const REMOVE = define({
  summary: 'Gives an array without the item at a position.',
  differs: COUNTS_FROM_ZERO,
  parameters: [original, integer('position', 'The position of the item to leave out: 0 for the first.')],
  returns: 'array',
  gives: someItems,
  steps: 20,
  examples: [['REMOVE([10, 25, 50], 1)', '[10, 50]']],
  run: (items, position, context) => {
    checkPosition('position', position, items.length - 1);
    context.reserveItems(items.length - 1);
    context.spend(items.length);
    return items.toSpliced(position, 1);
  },
});

export const EXTEND = define({
  summary: 'Gives one array with the items of two.',
  parameters: [array('first', 'The items that come first.'), array('second', 'The items that follow them.')],
  returns: 'array',
  gives: (call) => arrayOf(either(itemAt(call), itemAt(call, 1)), startsFilled(call) || argumentAt(call, 1).filled),
  onlyMoves: allItems,
  knownAs: ['VSTACK'],
  examples: [['EXTEND([10, 25], [50, 100])', '[10, 25, 50, 100]']],
  run: (first, second, context) => {
    context.reserveItems(first.length + second.length);
    return first.concat(second);
  },
});
