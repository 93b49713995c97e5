import type { Context } from '../../values/context.js';
import { wrongValue } from '../../values/convert.js';
import { fail } from '../../values/error.js';
import { Num } from '../../values/number.js';
import { isArray, type Value } from '../../values/value.js';
import { oncePerArray } from '../arrays/remember.js';
import { ValueMap } from '../arrays/value-map.js';
import { define, type Definition } from '../define.js';
import { any, integer, optional } from '../parameters.js';
import { amountIn } from './amounts.js';
import { checkOneSubtable } from './criteria.js';
import { compareQuantities, isEmpty, numberOf } from './loose.js';
import { column, loose } from './parameters.js';

const NO_ROW = 'With no such row the result is empty.';
const source = column('column', 'A subtable column.');

function picking(end: 'first' | 'last', which: 'any' | 'filled', example: readonly [string, string]): Definition {
  return define({
    summary: `Gives the ${end} row of a subtable column${which === 'filled' ? ' that is not empty' : ''}.`,
    notes: NO_ROW,
    parameters: [source],
    returns: 'any',
    overRows: 'picks',
    examples: [example],
    run: (rows, context) => {
      const counts = (cell: Value): boolean => {
        context.spend(1);
        return which === 'any' || !isEmpty(cell);
      };
      return (end === 'first' ? rows.find(counts) : rows.findLast(counts)) ?? null;
    },
  });
}

export const FIRST = picking('first', 'any', ['FIRST([3,10,9])', '3']);

export const LAST = picking('last', 'any', ['LAST([3,10,9])', '9']);

export const FIRSTA = picking('first', 'filled', ['FIRSTA(["",10,9])', '10']);

export const LASTA = picking('last', 'filled', ['LASTA([3,10,""])', '10']);

export const SUBTABLEROW = define({
  summary: 'Gives one row of a subtable column, by its number.',
  notes: NO_ROW,
  parameters: [source, loose(integer('row', 'Which row to give, counting from 1.'))],
  returns: 'any',
  examples: [["SUBTABLEROW(['apple','pear'],2)", "'pear'"]],
  run: (rows, row) => rows[row - 1] ?? null,
});

const runningTotals = oncePerArray((rows, context) => {
  let total = Num.ZERO;
  return rows.map((cell) => {
    const amount = amountIn(cell, context);
    if (amount) total = total.plus(numberOf(amount, context));
    context.spend(1 + total.steps());
    return total;
  });
});

function runningTotal(rows: Value, context: Context): Value {
  if (!isArray(rows)) return wrongValue('column', 'a subtable column', rows);
  const totals = runningTotals(rows, context);
  return totals[context.row ?? -1] ?? totals.at(-1) ?? Num.ZERO;
}

export const PREVIOUSROW = define({
  summary: 'Gives the running total of a subtable column, up to and including the current row.',
  notes:
    "The platform's manual recalculation of saved records skips this function. Outside a subtable it gives the total " +
    'of all rows.',
  dependsOn: 'other-rows',
  parameters: [{ ...any('column', 'A column of the same subtable.'), type: 'array', rows: 'all' }],
  returns: 'number',
  overRows: 'runs',
  examples: [['PREVIOUSROW([8.4,3.3,4])', '15.7']],
  run: runningTotal,
});

export const RUNNINGBALANCE: Definition = {
  ...PREVIOUSROW,
  notes: `The same as PREVIOUSROW. ${PREVIOUSROW.notes}`,
  parameters: [...PREVIOUSROW.parameters, optional(any('flag', 'True or false. It makes no difference here.'))],
  examples: [
    ['RUNNINGBALANCE([100,-30])', '70'],
    ['RUNNINGBALANCE([100,-30],true)', '70'],
  ],
  run: (rows: Value, _flag: Value, context: Context) => runningTotal(rows, context),
};

/** The rows that hold an amount, largest first. Equal ones keep their order. */
const ranked = oncePerArray((rows, context) => {
  context.spend(2 * rows.length);
  const filled = rows.flatMap((cell, row) => {
    const amount = amountIn(cell, context);
    return amount ? { amount, row } : [];
  });
  return filled.sort((a, b) => {
    context.spend(a.amount instanceof Num ? a.amount.steps() : 1);
    return compareQuantities(b.amount, a.amount, context);
  });
});

export const LARGE = define({
  summary: 'Gives the largest, second largest or later value of a subtable column, or another value of that row.',
  differs: 'It takes a third argument, to give another column of the row that it finds.',
  notes: 'Empty rows are skipped. Of equal values, the higher row comes first.',
  parameters: [
    source,
    loose(integer('rank', 'Which one to give: 1 for the largest.')),
    optional(column('other', 'The column of the same subtable to give instead.')),
  ],
  returns: 'any',
  steps: 60,
  examples: [
    ['LARGE([3,10,9],2)', '9'],
    ["LARGE([3,10,9],1,['apple','pear','fig'])", "'pear'"],
  ],
  run: (rows, rank, other, context) => {
    checkOneSubtable([rows, other ?? rows]);
    const order = ranked(rows, context);
    if (order.length === 0) fail('#NUM!', 'the column holds no numbers.');
    const found = order[rank - 1] ?? fail('#NUM!', `rank must be from 1 to ${order.length}, but it is ${rank}.`);
    return other ? (other[found.row] ?? null) : found.amount;
  },
});

export const UNIQUE = define({
  summary: 'Gives the different values of a subtable column as an array, without the empty ones.',
  notes: 'Put .length after it to count them.',
  parameters: [source],
  returns: 'array',
  steps: 150,
  examples: [
    ["UNIQUE(['apple','','pear','apple'])", "['apple','pear']"],
    ['UNIQUE([3,3,9]).length', '2'],
  ],
  run: (rows, context) => {
    const seen = new ValueMap<true>();
    return rows.filter((cell) => {
      if (seen.get(cell, context) || isEmpty(cell)) return false;
      seen.set(cell, true);
      return true;
    });
  },
});
