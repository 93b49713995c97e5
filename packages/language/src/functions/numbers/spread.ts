import type { Context } from '../../values/context.js';
import { fail } from '../../values/error.js';
import { LONG_STEPS, Num } from '../../values/number.js';
import { exponential, logarithm, SERIES_STEPS, SQUARE_ROOT_STEPS, squareRoot } from '../../values/powers.js';
import { define } from '../define.js';
import { nearly } from '../rewrite.js';
import { variance } from './deviations.js';
import { outOfRange } from './kinds.js';
import { sheetValues } from './lists.js';

function deviation(values: readonly Num[], of: 'sample' | 'all', context: Context): Num {
  context.spend(SQUARE_ROOT_STEPS);
  return squareRoot(variance(values, of, context));
}

/** Logarithms are slow and a whole product may be too large, so it takes one for each run of numbers that fits. */
function logarithmOfProduct(values: readonly Num[], context: Context): Num {
  let [total, run] = [Num.ZERO, Num.ONE];
  for (const value of values) {
    if (value.sign() <= 0) outOfRange('every item of values', 'above zero', value);
    context.spend(2 * LONG_STEPS);
    if (!(run.toNumber() * value.toNumber() <= 1e300 && run.toNumber() * value.toNumber() >= 1e-300)) {
      context.spend(SERIES_STEPS);
      [total, run] = [total.plus(logarithm(run)), Num.ONE];
    }
    run = run.times(value);
  }
  return total.plus(logarithm(run));
}

const SQUARES = 'SUM(MAP(list, FUNCTION(x: (x - AVERAGE(list)) ^ 2)))';

export const VAR = define({
  summary: 'Estimates from a sample how much numbers vary: the square of their standard deviation.',
  parameters: [sheetValues],
  returns: 'number',
  rewrites: () => [nearly({ list: 'numbers' }, `${SQUARES} / (COUNT(list) - 1)`)],
  examples: [['VAR([10, 12, 14])', '4']],
  run: (values, context) => variance(values, 'sample', context),
});

export const VARP = define({
  summary: 'Gives how much numbers vary, when you have all of them and not just a sample.',
  parameters: [sheetValues],
  returns: 'number',
  rewrites: () => [nearly({ list: 'numbers' }, `${SQUARES} / COUNT(list)`)],
  examples: [['VARP([10, 16])', '9']],
  run: (values, context) => variance(values, 'all', context),
});

export const STDEV = define({
  summary: 'Estimates from a sample how far numbers usually lie from their average: the standard deviation.',
  parameters: [sheetValues],
  returns: 'number',
  rewrites: () => [nearly({ list: 'numbers' }, `SQRT(${SQUARES} / (COUNT(list) - 1))`)],
  examples: [
    ['STDEV([10, 12, 14])', '2'],
    ['STDEV([10])', '#DIV/0!'],
  ],
  run: (values, context) => deviation(values, 'sample', context),
});

export const STDEVP = define({
  summary: 'Gives how far numbers usually lie from their average, when you have all of them and not just a sample.',
  parameters: [sheetValues],
  returns: 'number',
  rewrites: () => [nearly({ list: 'numbers' }, `SQRT(${SQUARES} / COUNT(list))`)],
  examples: [['STDEVP([10, 16])', '3']],
  run: (values, context) => deviation(values, 'all', context),
});

export const GEOMEAN = define({
  summary: 'Gives the geometric mean of numbers above zero, such as the typical factor of several price rises.',
  parameters: [sheetValues],
  returns: 'number',
  rewrites: () => [nearly({ list: 'numbers' }, 'EXP(AVERAGE(MAP(list, LN)))')],
  examples: [['GEOMEAN(1.21, 1)', '1.1']],
  run: (values, context) => {
    if (values.length === 0) fail('#NUM!', 'values must hold at least one number.');
    context.spend(2 * SERIES_STEPS);
    return exponential(logarithmOfProduct(values, context).dividedBy(Num.of(values.length))).seen();
  },
});
