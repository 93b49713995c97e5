import { argumentAt, itemAt, startsFilled } from '../../types/results.js';
import { arrayOf, isOnly, itemsOf, mayBe, ofKind, rowOf } from '../../types/type.js';
import { wrongValue } from '../../values/convert.js';
import { displayShort } from '../../values/display.js';
import { fail } from '../../values/error.js';
import { pastLimit } from '../../values/limits.js';
import { Num } from '../../values/number.js';
import { define, type Definition } from '../define.js';
import { any, array, number, optional, repeating, text } from '../parameters.js';
import { allItems } from '../traits.js';
import { FRESH_VALUE_STEPS } from './work.js';

export const ARRAY = define({
  summary: 'Makes an array, a list of values.',
  notes: 'Square brackets do the same: [1, 2, 3]. A table is an array whose items are its rows.',
  status: 'documented',
  parameters: [repeating(any('item', 'A value to put in the array.'), 0)],
  returns: 'array',
  computes: 'array',
  gives: ({ args }) => rowOf(args),
  examples: [
    ['ARRAY(10, 25, 50)', '[10, 25, 50]'],
    ['ARRAY(ARRAY("S", 4), ARRAY("M", 5))', '[["S", 4], ["M", 5]]'],
  ],
  run: (items, context) => {
    context.reserveItems(items.length);
    return items;
  },
});

export const ARGS2ARRAY: Definition = {
  ...ARRAY,
  summary: 'Makes an array from its arguments, as ARRAY does.',
  status: 'believed',
  computes: 'array',
  gives: ({ args }) => rowOf(args),
  examples: [['ARGS2ARRAY(10, 25, 50)', '[10, 25, 50]']],
};

export const RANGE = define({
  summary: 'Makes an array of evenly spaced numbers.',
  differs: 'The stop is included: RANGE(1, 3) has three items.',
  parameters: [
    number('start', 'The first number.'),
    number('stop', 'The number not to go past.'),
    optional(number('step', 'The gap between numbers, negative to count down; 1 if left out.'), Num.ONE),
  ],
  returns: 'array',
  gives: () => arrayOf(ofKind('number'), true),
  computes: 'range',
  decimalOnly: true,
  steps: 20,
  examples: [
    ['RANGE(1, 4)', '[1, 2, 3, 4]'],
    ['RANGE(1, 0, -0.25)', '[1, 0.75, 0.5, 0.25, 0]'],
    ['RANGE(5, 1)', '#VALUE!'],
  ],
  run: (start, stop, step, context) => {
    if (step.isZero()) fail('#VALUE!', 'step must not be 0.');
    const span = stop.minus(start);
    if (span.sign() === -step.sign()) {
      const way = `${span.sign() < 0 ? 'below' : 'above'} 0 to go from ${displayShort(start)} to ${displayShort(stop)}`;
      wrongValue('step', way, step);
    }
    // The exact quotient could be too large to be a number.
    if (span.toNumber() / step.toNumber() > 2 * context.limits.items) pastLimit('items', context.limits);
    const count = span.dividedBy(step).round(0, 'down').toNumber() + 1;
    context.reserveItems(count);
    context.spend(count * (FRESH_VALUE_STEPS + start.steps() + step.steps() - 2));
    const items = new Array<Num>(count);
    for (let index = 0; index < count; index++) items[index] = start.plus(step.times(Num.of(index)));
    return items;
  },
});

export const ZIP = define({
  summary: 'Pairs up arrays of one length: the first items make the first row, the second items the next, and so on.',
  parameters: [
    array('first', 'The array that becomes the first column.'),
    repeating(array('other', 'An array of the same length, for the next column.')),
  ],
  returns: 'array',
  gives: (call) => arrayOf(rowOf(call.args.map(itemsOf)), startsFilled(call)),
  onlyMoves: allItems,
  examples: [
    ['ZIP(["S", "M"], [4, 5])', '[["S", 4], ["M", 5]]'],
    ['ZIP(["S", "M"], [4])', '#VALUE!'],
  ],
  run: (first, others, context) => {
    const odd = others.find((other) => other.length !== first.length);
    if (odd) fail('#VALUE!', `other must have as many items as first, ${first.length}, but it has ${odd.length}.`);
    const columns = [first, ...others];
    context.reserveItems(first.length * columns.length);
    context.spend(first.length * FRESH_VALUE_STEPS);
    return first.map((_, row) => columns.map((column) => column[row] ?? null));
  },
});

export const JOIN = define({
  summary: 'Joins the texts in an array into one text, with a separator between them.',
  notes: 'Every item must be text. To join numbers, turn them into text first: MAP(array, FUNCTION(x: x & "")).',
  parameters: [array('array', 'The texts to join.'), text('separator', 'What to put between them, such as ", ".')],
  returns: 'text',
  gives(call) {
    const { cells = [itemAt(call)] } = argumentAt(call, 0);
    const refused =
      isOnly(argumentAt(call, 0), 'array') &&
      startsFilled(call) &&
      cells.some((one) => one.sorts && !mayBe(one, 'text'));
    return refused ? call.refuse(0, 'an array of texts only') : ofKind('text');
  },
  advice: { array: 'To join numbers, turn them into text first: MAP(array, FUNCTION(n: n & "")).' },
  examples: [
    ['JOIN(["Lamination", "Binding"], ", ")', '"Lamination, Binding"'],
    ['JOIN([1, 2], ", ")', '#VALUE!'],
  ],
  run: (items, separator, context) => {
    context.spend(items.length);
    let length = separator.length * Math.max(items.length - 1, 0);
    for (const item of items) {
      length += typeof item === 'string' ? item.length : wrongValue('every item of array', 'text', item);
    }
    context.reserveText(length);
    return items.join(separator);
  },
});
