/** What the totals of both dialects compute. Reading a list has paid one step an item; these pay for the rest. */
import type { Context } from '../../values/context.js';
import { fail } from '../../values/error.js';
import { Num } from '../../values/number.js';

export function sum(values: readonly Num[], context: Context): Num {
  const quick = Num.quickTotal(values);
  if (quick) return quick;
  let total = Num.ZERO;
  for (const value of values) {
    total = total.plus(value);
    const steps = total.steps() + value.steps();
    if (steps > 2) context.spend(steps);
  }
  return total;
}

export function product(values: readonly Num[], context: Context): Num {
  let total = Num.ONE;
  for (const value of values) {
    total = total.times(value);
    context.spend(total.steps() + value.steps());
  }
  return total;
}

export function average(values: readonly Num[], context: Context): Num {
  if (values.length === 0) fail('#DIV/0!', 'There are no numbers to average.');
  return sum(values, context).dividedBy(Num.of(values.length));
}

/** The largest (1) or the smallest (-1); undefined when there are none. */
export function extreme(values: readonly Num[], direction: 1 | -1, context: Context): Num | undefined {
  let best = values[0];
  if (best === undefined) return undefined;
  if (best.steps() > 1) context.spend(best.steps() + 1);
  for (let index = 1; index < values.length; index++) {
    const value = values[index] as Num;
    const steps = value.steps() + best.steps();
    if (steps > 2) context.spend(steps);
    if (value.compare(best) === direction) best = value;
  }
  return best;
}

/** Gives the value at any position of the ascending order, from 0. */
export function inOrder(values: readonly Num[], context: Context): (position: number) => Num {
  context.spend(values.length * 2);
  // Floats sort many times faster, and only numbers that share a float need their digits compared.
  const floats = new Float64Array(values.length);
  values.forEach((value, index) => {
    context.spend(value.steps());
    floats[index] = value.toNumber();
  });
  const sorted = floats.toSorted();
  return (position) => {
    const float = sorted[position] as number;
    const tied = values.filter((_, index) => floats[index] === float);
    tied.sort((left, right) => {
      context.spend(Math.max(left.steps(), right.steps()));
      return left.compare(right);
    });
    return tied[position - sorted.indexOf(float)] as Num;
  };
}

/** The value that a share of the others lies below, on a straight line between its neighbours. */
export function percentile(values: readonly Num[], share: Num, context: Context): Num {
  if (values.length === 0) fail('#NUM!', 'There are no numbers to choose from.');
  const at = inOrder(values, context);
  const position = share.times(Num.of(values.length - 1));
  const whole = position.round(0, 'down');
  const [low, fraction] = [at(whole.toNumber()), position.minus(whole)];
  return fraction.isZero()
    ? low
    : low.plus(
        at(whole.toNumber() + 1)
          .minus(low)
          .times(fraction),
      );
}

/** The values that come most often, in the order that they first come; none if nothing comes twice. */
export function mostCommon(values: readonly Num[], context: Context): Num[] {
  const tallies = new Map<string, { value: Num; count: number }>();
  let most = 2;
  for (const value of values) {
    context.spend(6 + value.steps());
    const digits = value.toString();
    const tally = tallies.get(digits);
    if (tally) most = Math.max(most, ++tally.count);
    else tallies.set(digits, { value, count: 1 });
  }
  return [...tallies.values()].filter(({ count }) => count === most).map(({ value }) => value);
}

/** Multiplies two lists of one length item by item, and adds up the results. */
export function sumOfProducts(left: readonly Num[], right: readonly Num[], context: Context): Num {
  const products = left.map((value, index) => {
    const result = value.times(right[index] as Num);
    context.spend(result.steps());
    return result;
  });
  return sum(products, context);
}
