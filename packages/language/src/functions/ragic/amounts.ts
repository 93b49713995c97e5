import type { Context } from '../../values/context.js';
import { wrongValue } from '../../values/convert.js';
import { Num } from '../../values/number.js';
import { isArray, type Value } from '../../values/value.js';
import { leaves } from '../arrays/leaves.js';
import { sum } from '../numbers/aggregate.js';
import { areNumbers } from '../numbers/lists.js';
import type { Quantity } from '../spelled.js';
import { asQuantity, compareQuantities, isEmpty, numberOf } from './loose.js';

/** The numbers and dates in a field or a column. Empty values are skipped, and so is other text in a column. */
export function amountsIn(value: Value, name: string, context: Context): Quantity[] {
  if (isEmpty(value)) return [];
  if (!isArray(value)) return [asQuantity(value, context) ?? wrongValue(name, 'a number', value)];
  const found: Quantity[] = [];
  for (const cell of leaves(value, context)) {
    context.spend(3);
    const amount = amountIn(cell, context);
    if (amount) found.push(amount);
  }
  return found;
}

export function amountIn(cell: Value, context: Context): Quantity | undefined {
  return isEmpty(cell) ? undefined : asQuantity(cell, context);
}

export function numbersIn(value: Value, name: string, context: Context): readonly Num[] {
  if (isArray(value) && areNumbers(value)) {
    context.spend(value.length);
    return value;
  }
  return amountsIn(value, name, context).map((amount) => numberOf(amount, context));
}

/** What a column stands for where one value is wanted. */
export function sumOfColumn(rows: readonly Value[], context: Context): Num {
  return sum(numbersIn(rows, 'column', context), context);
}

/** The largest (1) or the smallest (-1), which stays a date if it is one; 0 when there are none. */
export function outermost(amounts: readonly Quantity[], direction: 1 | -1, context: Context): Quantity {
  let best = amounts[0] ?? Num.ZERO;
  for (const amount of amounts) {
    context.spend(amount instanceof Num ? amount.steps() : 1);
    if (compareQuantities(amount, best, context) === direction) best = amount;
  }
  return best;
}
