/** The parameters that finance functions share. */
import { Num } from '../../values/number.js';
import { flag, numberThat, type Maker } from '../numbers/kinds.js';
import { number, optional } from '../parameters.js';

export const SIGNS = 'Money that you pay out is negative, and money that you receive is positive.';

const MINUS_ONE = Num.of(-1);

/** A rate that leaves something: at -100% all is lost. */
export const growthRate: Maker<Num> = numberThat('above -1, which is -100%', (value) => value.compare(MINUS_ONE) > 0);

export const RATE_A_PERIOD = 'The interest for one period: 6% / 12 for monthly payments at 6% a year.';
export const PERIODS = 'How many payments there are in all.';
export const TIMING = '1 if each payment is at the start of its period, 0 if at the end.';

export const rate = number('rate', RATE_A_PERIOD);
export const periods = number('periods', PERIODS);
export const payment = number('payment', 'The amount of each payment; negative if you pay it.');
export const present = number('present', 'The amount at the start, such as the sum borrowed.');
export const future = optional(number('future', 'The amount settled at the end. It is 0 if left out.'), Num.ZERO);
export const timing = optional(flag('timing', `${TIMING} It is 0 if left out.`), false);
export const guess = optional(
  growthRate('guess', 'If several rates fit, the result is the one nearest to this. It is 10% if left out.'),
  Num.of(0.1),
);
