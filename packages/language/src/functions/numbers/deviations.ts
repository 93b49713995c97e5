/** How far numbers lie from their average: what spread and trend lines are made of. */
import type { Context } from '../../values/context.js';
import { fail } from '../../values/error.js';
import { LONG_STEPS, Num } from '../../values/number.js';
import { average, sumOfProducts } from './aggregate.js';
import { checkSameLength } from './lists.js';

export interface Centred {
  readonly mean: Num;
  /** Each number less the mean. */
  readonly deviations: readonly Num[];
  /** The sum of their squares. */
  readonly squares: Num;
}

export function centre(values: readonly Num[], context: Context): Centred {
  const mean = average(values, context);
  const deviations = values.map((value) => {
    const deviation = value.minus(mean);
    context.spend(deviation.steps() + value.steps());
    return deviation;
  });
  return { mean, deviations, squares: sumOfProducts(deviations, deviations, context) };
}

export function variance(values: readonly Num[], of: 'sample' | 'all', context: Context): Num {
  const count = of === 'sample' ? values.length - 1 : values.length;
  if (count < 1) fail('#DIV/0!', `values must hold at least ${of === 'sample' ? 'two numbers' : 'one number'}.`);
  context.spend(2 * LONG_STEPS);
  return centre(values, context).squares.dividedBy(Num.of(count));
}

type Gapped = readonly (Num | undefined)[];

/** Centres two lists on the positions where both have a number. `shared` is the sum of the deviations' products. */
export function centrePairs(ys: Gapped, xs: Gapped, context: Context): { y: Centred; x: Centred; shared: Num } {
  checkSameLength('ys and xs', ys, xs, '#N/A');
  const paired = (list: Gapped): Num[] =>
    list.filter((_, index): _ is Num => ys[index] !== undefined && xs[index] !== undefined);
  const [y, x] = [centre(paired(ys), context), centre(paired(xs), context)];
  return { y, x, shared: sumOfProducts(y.deviations, x.deviations, context) };
}

/** The sum of squares, which must not be zero as it is about to divide. */
export function varying(name: string, { squares }: Centred): Num {
  return squares.isZero() ? fail('#DIV/0!', `${name} must hold at least two different numbers.`) : squares;
}
