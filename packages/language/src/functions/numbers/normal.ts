import type { Context } from '../../values/context.js';
import { Num } from '../../values/number.js';
import { define } from '../define.js';
import { number, optional } from '../parameters.js';
import { exactly } from '../rewrite.js';
import { chanceBelow, density, pointWithChance } from './bell-curve.js';
import { flag, numberThat, positive } from './kinds.js';

const CURVE_STEPS = 30;
const HALF = Num.of(0.5);

const chance = numberThat('above 0 and below 1', (value) => value.sign() > 0 && value.compare(Num.ONE) < 0);

function normal(x: Num, mean: Num, deviation: Num, cumulative: boolean, context: Context): Num {
  context.spend(CURVE_STEPS);
  const z = x.minus(mean).toNumber() / deviation.toNumber();
  return Num.ofFloat(cumulative ? chanceBelow(z) : density(z) / deviation.toNumber());
}

export const NORMDIST = define({
  summary: 'Gives the chance of a value at or below x, when values follow a bell curve.',
  status: 'believed',
  parameters: [
    number('x', 'The value to look at.'),
    optional(number('mean', 'The average of the values. It is 0 if left out.'), Num.ZERO),
    optional(positive('deviation', 'Their standard deviation. It is 1 if left out.'), Num.ONE),
    optional(flag('cumulative', 'With false, the height of the curve at x instead. It is true if left out.'), true),
  ],
  returns: 'number',
  steps: 60,
  examples: [
    ['ROUND(NORMDIST(120, 100, 20), 4)', '0.8413'],
    ['ROUND(NORMDIST(0, 0, 1, false), 4)', '0.3989'],
  ],
  run: normal,
});

export const NORMSDIST = define({
  summary: 'Gives the chance of a value at or below z, on a bell curve with average 0 and standard deviation 1.',
  parameters: [number('z', 'How many standard deviations above the average.')],
  returns: 'number',
  rewrites: () => [exactly({ z: 'any' }, 'NORMDIST(z)')],
  steps: 50,
  examples: [['ROUND(NORMSDIST(1.96), 3)', '0.975']],
  run: (z, context) => normal(z, Num.ZERO, Num.ONE, true, context),
});

export const NORMINV = define({
  summary: 'Gives the value that is not exceeded with a given chance, such as the stock that covers 95% of weeks.',
  parameters: [
    chance('chance', 'Above 0 and below 1, such as 95%.'),
    number('mean', 'The average of the values, which follow a bell curve.'),
    positive('deviation', 'Their standard deviation.'),
  ],
  returns: 'number',
  steps: 90,
  examples: [['ROUND(NORMINV(95%, 100, 20), 1)', '132.9']],
  run: (share, mean, deviation, context) => {
    context.spend(4 * CURVE_STEPS);
    // A chance near 1 is turned around in decimal, where it keeps its digits.
    const z =
      share.compare(HALF) > 0 ? -pointWithChance(Num.ONE.minus(share).toNumber()) : pointWithChance(share.toNumber());
    return mean.plus(Num.ofFloat(z * deviation.toNumber()));
  },
});
