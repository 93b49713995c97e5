import type { Context } from '../../values/context.js';
import { Num } from '../../values/number.js';
import { SQUARE_ROOT_STEPS, squareRoot } from '../../values/powers.js';
import { define } from '../define.js';
import { number, type Received } from '../parameters.js';
import { centrePairs, varying } from './deviations.js';
import { listWithGaps } from './lists.js';

const results = listWithGaps('ys', 'The known results, such as costs.');
const causes = listWithGaps(
  'xs',
  'What each result goes with, such as quantities. Pairs that lack a number are skipped.',
);

function onLine(at: Num, ys: Received<typeof results>, xs: Received<typeof causes>, context: Context): Num {
  const { y, x, shared } = centrePairs(ys, xs, context);
  return y.mean.plus(shared.dividedBy(varying('xs', x)).times(at.minus(x.mean)));
}

export const SLOPE = define({
  summary: 'Gives how much the result rises for each unit, on the straight line that best fits known pairs.',
  parameters: [results, causes],
  returns: 'number',
  examples: [['SLOPE([45, 70, 95], [10, 20, 30])', '2.5']],
  run: (ys, xs, context) => {
    const { x, shared } = centrePairs(ys, xs, context);
    return shared.dividedBy(varying('xs', x));
  },
});

export const INTERCEPT = define({
  summary: 'Gives the result at zero, such as a fixed cost, on the straight line that best fits known pairs.',
  parameters: [results, causes],
  returns: 'number',
  steps: 30,
  examples: [['INTERCEPT([45, 70, 95], [10, 20, 30])', '20']],
  run: (ys, xs, context) => onLine(Num.ZERO, ys, xs, context),
});

export const FORECAST = define({
  summary: 'Predicts a result from the straight line that best fits known pairs.',
  parameters: [number('x', 'What to predict the result for.'), results, causes],
  returns: 'number',
  steps: 30,
  examples: [['FORECAST(50, [45, 70, 95], [10, 20, 30])', '145']],
  run: onLine,
});

export const CORREL = define({
  summary: 'Gives how closely two lists move together, from -1 (opposite ways) to 1 (in step).',
  parameters: [results, causes],
  returns: 'number',
  examples: [['CORREL([45, 70, 95], [30, 20, 10])', '-1']],
  run: (ys, xs, context) => {
    context.spend(2 * SQUARE_ROOT_STEPS);
    const { y, x, shared } = centrePairs(ys, xs, context);
    return shared.dividedBy(squareRoot(varying('ys', y)).times(squareRoot(varying('xs', x))));
  },
});
