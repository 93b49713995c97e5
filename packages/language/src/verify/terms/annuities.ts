/** What equal payments are worth, as curves of the rate and the periods. The rate must be above -1, and the periods not below 0. */
import { Run } from '../../evaluate/run.js';
import { accumulation, headStart } from '../../functions/finance/annuity.js';
import { Num } from '../../values/number.js';
import { ONE } from './basics.js';
import { sideOf, smooth, type Curve } from './curves.js';
import { Ratio } from './ratio.js';
import type { Term } from './term.js';

const grown = (rate: number, periods: number): number =>
  rate === 0 ? periods : Math.expm1(periods * Math.log1p(rate)) / rate;

/** What 1 paid in each period is worth at the end of them all (`side` 1) or at the start (-1). */
function worth(side: 1 | -1, early: boolean): Curve {
  const inFloats = (rate: number, periods: number): number =>
    side * grown(rate, side * periods) * (early ? 1 + rate : 1);
  const calculate = (rate: Num, periods: Num): Num => {
    const total = accumulation(rate, side > 0 ? periods : periods.negated(), new Run({ read: () => undefined }));
    return total.abs().times(headStart(rate, early));
  };
  // With a payment on the day that counts, less than one period turns the effect of the rate round.
  const withRate = (periods: Term): number =>
    side > 0 === early || periods.grain?.bottom === 1n ? side : side * sideOf(periods, Ratio.ONE);
  return {
    name: `worth ${side} ${early}`,
    domain: 'any',
    ...smooth(inFloats, calculate),
    directions: ([, periods]) => [withRate(periods as Term), 1],
  };
}

/** The evaluator takes other steps to the same amount, and may be this far off as a share of each part. */
export const ROUGH_ONE: Term = { ...ONE, id: '#about 1', error: 1e-24, share: 1e-24 };

export const worthAtEnd = (early: boolean): Curve => worth(1, early);
export const worthAtStart = (early: boolean): Curve => worth(-1, early);

/** The evaluator finds a rate to 15 digits. */
const RATE_ERROR = 1e-11;

function rateBetween([share = 0, periods = 1]: readonly number[]): [number, number] {
  let [low, high] = [-1, share];
  while (high - low > RATE_ERROR * (1 + Math.abs(low))) {
    const middle = (low + high) / 2;
    if (-grown(middle, -periods) * share > 1) low = middle;
    else high = middle;
  }
  const reach = RATE_ERROR * (1 + Math.abs(low));
  return [low - reach, high + reach];
}

/** The rate at which a share of a loan, paid at the end of each period, pays it off in some periods from 1 up. */
export const LOAN_RATE: Curve = {
  name: 'loan rate',
  domain: 'positive',
  at: (args) => {
    const [low, high] = rateBetween(args.map((value) => value.toNumber()));
    return { low: Ratio.ofNum(Num.of(low)), high: Ratio.ofNum(Num.of(high)) };
  },
  inFloats: rateBetween,
  directions: () => [1, 1],
};
