import { afterTesting, argumentAt, forEachItem, itemAt, someItems, startsFilled } from '../../types/results.js';
import { ANYTHING, arrayOf, either, isOnly, mayBe, NOTHING, ofKind, truthOf } from '../../types/type.js';
import type { Context } from '../../values/context.js';
import { isTrue } from '../../values/convert.js';
import { fail } from '../../values/error.js';
import { Num } from '../../values/number.js';
import { FunctionValue, isArray, type OverItems, type Value } from '../../values/value.js';
import { define } from '../define.js';
import { any, array, condition, func, optional, parameterKind, withRole } from '../parameters.js';
import { COUNTS_FROM_ZERO } from './positions.js';
import { passes, readTest, type Test } from './tests.js';
import { FRESH_VALUE_STEPS } from './work.js';

const change = func('function', 'What to make of one item, such as FUNCTION(price: price * 1.21).');
const searched = array('array', 'The items to search.');
const wanted = func('function', 'The test for one item, such as FUNCTION(size: size >= 30).');

function payForItems(items: readonly Value[], context: Context): void {
  context.reserveItems(items.length);
  context.spend(items.length * (FRESH_VALUE_STEPS - 1));
}

function readFilter(value: Value, name: string, context: Context): { test: Test; overItems?: OverItems } {
  return {
    test: readTest(value, name, context),
    overItems: value instanceof FunctionValue ? value.overItems : undefined,
  };
}

function firstPassing(items: readonly Value[], test: FunctionValue, context: Context): number {
  const position = items.findIndex(passes(test, context));
  return position < 0 ? fail('#N/A', 'no item of the array passes the test.') : position;
}

export const MAP = define({
  summary: 'Applies a function to each item of an array and gives the results as a new array.',
  status: 'documented',
  parameters: [array('array', 'The items to work on.'), change],
  returns: 'array',
  computes: 'map',
  gives(call) {
    const item = forEachItem(call);
    return item.sorts === 0 && startsFilled(call) ? NOTHING : arrayOf(item, startsFilled(call));
  },
  knownAs: ['BYROW'],
  examples: [['MAP([10, 20], FUNCTION(price: price * 1.21))', '[12.1, 24.2]']],
  run: (items, make, context) => {
    payForItems(items, context);
    return make.overItems?.(items, context) ?? items.map((item) => make.call([item], context));
  },
});

export const FLATMAP = define({
  summary: 'Applies a function to every single value in nested arrays, such as each cell of a table.',
  differs: 'Despite its name it flattens nothing: it maps the innermost values and keeps the shape.',
  parameters: [array('array', 'The items to work on, which may be arrays themselves.'), change],
  returns: 'array',
  gives(call) {
    if (!mayBe(itemAt(call), 'array')) return arrayOf(forEachItem(call), startsFilled(call));
    call.apply(1, [ANYTHING], false);
    return ofKind('array');
  },
  examples: [['FLATMAP([[10, 20], [30]], FUNCTION(price: price + 1))', '[[11, 21], [31]]']],
  run: (items, make, context) => {
    const visit = (item: Value): Value => {
      if (!isArray(item)) return make.call([item], context);
      payForItems(item, context);
      return item.map(visit);
    };
    return visit(items);
  },
});

export const FILTER = define({
  summary: 'Keeps the items of an array that pass a test.',
  status: 'documented',
  parameters: [
    array('array', 'The items to choose from.'),
    optional(
      withRole(
        'test',
        parameterKind('any', readFilter)(
          'test',
          'A function, an array of allowed values, or one value to equal. If left out, items that count as true pass.',
        ),
      ),
      { test: isTrue },
    ),
    optional(condition('keep', 'False keeps the items that fail the test instead; true if left out.'), true),
  ],
  returns: 'array',
  computes: 'filter',
  gives(call) {
    const passes = isOnly(argumentAt(call, 1), 'function') ? truthOf(forEachItem(call)) : undefined;
    return passes === false && call.args.length === 2 ? arrayOf(NOTHING) : someItems(call);
  },
  keepsColumns: true,
  searches: (args) => (args.length === 2 ? { takes: 'every' } : undefined),
  examples: [
    ['FILTER([5, 40, 75], FUNCTION(price: price > 10))', '[40, 75]'],
    ['FILTER(["S", "M", "L"], ["S", "L"], false)', '["M"]'],
    ['FILTER([4, 0, "", 7])', '[4, 7]'],
  ],
  run: (items, { test, overItems }, keep, context) => {
    context.reserveItems(items.length);
    return overItems?.(items, context, keep) ?? items.filter((item) => test(item) === keep);
  },
});

export const FIND = define({
  summary: 'Gives the first item of an array that passes a test, or #N/A if none does.',
  differs: 'It searches an array, not a text. To look for text inside text, use CONTAINS.',
  status: 'documented',
  parameters: [searched, wanted],
  returns: 'any',
  computes: 'find',
  gives: afterTesting((call) => itemAt(call)),
  advice: { text: 'To look for a piece of text, write CONTAINS(text, piece).' },
  searches: () => ({ takes: 'first' }),
  examples: [
    ['FIND([10, 25, 50], FUNCTION(size: size >= 20))', '25'],
    ['FIND([10, 25, 50], FUNCTION(size: size >= 99))', '#N/A'],
  ],
  run: (items, test, context) => items[firstPassing(items, test, context)] ?? null,
});

export const FINDINDEX = define({
  summary: 'Gives the position of the first item of an array that passes a test, or #N/A if none does.',
  differs: `${COUNTS_FROM_ZERO} It searches an array, not a text.`,
  parameters: [searched, wanted],
  returns: 'number',
  computes: 'find-index',
  gives: afterTesting(() => ofKind('number')),
  searches: () => ({ takes: 'first' }),
  examples: [['FINDINDEX([10, 25, 50], FUNCTION(size: size >= 20))', '1']],
  run: (items, test, context) => Num.of(firstPassing(items, test, context)),
});

export const REDUCE = define({
  summary: 'Works through an array item by item, carrying a running result, and gives the final one.',
  differs: 'The function gets the item first and the running result second, and the start value comes last.',
  parameters: [
    array('array', 'The items to work through.'),
    {
      ...func('function', 'Makes the next running result, such as FUNCTION(item, total: total + item).'),
      calledWith: ['item', 'running result'],
    },
    any('start', 'The running result before the first item.'),
  ],
  returns: 'any',
  computes: 'reduce',
  unusualOrder: true,
  gives: (call) => either(forEachItem(call, ANYTHING), argumentAt(call, 2)),
  examples: [['REDUCE([0.1, 0.2], FUNCTION(discount, price: price * (1 - discount)), 100)', '72']],
  run: (items, next, start, context) => {
    context.spend(items.length);
    return items.reduce<Value>((soFar, item) => next.call([item, soFar], context), start);
  },
});
