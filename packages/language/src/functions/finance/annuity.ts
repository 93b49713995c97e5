/** The arithmetic of equal payments at a fixed rate, in decimal. */
import type { Context } from '../../values/context.js';
import { LONG_STEPS, Num } from '../../values/number.js';
import { power, powerSteps } from '../../values/powers.js';
import { nonZero, outOfRange } from '../numbers/kinds.js';

/** The steps of the few long operations in a formula, its powers aside. */
export const FORMULA_STEPS = 6 * LONG_STEPS;
/** With less interest than this in all, subtracting 1 from the growth would lose digits that show. */
const LITTLE_INTEREST = 1e-4;
const SERIES_TERMS = 9;

export interface Loan {
  readonly rate: Num;
  readonly periods: Num;
  readonly present: Num;
  readonly future: Num;
  /** Whether each payment is at the start of its period. */
  readonly early: boolean;
}

/** What 1 grows to in some periods. */
export function growth(rate: Num, periods: Num, context: Context): Num {
  const factor = Num.ONE.plus(rate);
  if (factor.sign() < 0 && !periods.isInteger()) outOfRange('rate', '-1 or more for part of a period', rate);
  if (factor.isZero() && periods.sign() < 0) outOfRange('rate', 'other than -1, which is -100%', rate);
  context.spend(powerSteps(periods) + FORMULA_STEPS);
  return power(factor, periods);
}

/** What 1 paid at the end of each period grows to. `grown` is the growth, if the caller has it already. */
export function accumulation(rate: Num, periods: Num, context: Context, grown?: Num): Num {
  context.spend(FORMULA_STEPS);
  if (rate.isZero()) return periods;
  if (Math.abs(rate.toNumber()) * Math.max(1, Math.abs(periods.toNumber())) > LITTLE_INTEREST) {
    return (grown ?? growth(rate, periods, context)).minus(Num.ONE).dividedBy(rate);
  }
  context.spend(3 * FORMULA_STEPS);
  // The binomial series of the same quotient.
  let [total, term] = [periods, periods];
  for (let index = 1; index < SERIES_TERMS; index++) {
    term = term.times(rate.times(periods.minus(Num.of(index)))).dividedBy(Num.of(index + 1));
    total = total.plus(term);
  }
  return total;
}

/** How much more a payment is worth for coming at the start of its period. */
export function headStart(rate: Num, early: boolean): Num {
  return early ? Num.ONE.plus(rate) : Num.ONE;
}

/** What an amount and the payments after it have grown to; with negative periods, what they were worth before. */
export function carry(amount: Num, payment: Num, rate: Num, periods: Num, early: boolean, context: Context): Num {
  context.spend(FORMULA_STEPS);
  const each = payment.times(headStart(rate, early));
  const interest = amount.times(rate);
  // Paying just the interest leaves the amount as it is, however much each would grow by itself.
  if (interest.plus(each).isZero()) return amount;
  const grown = growth(rate, periods, context);
  return amount.times(grown).plus(each.times(accumulation(rate, periods, context, grown)));
}

export function levelPayment({ rate, periods, present, future, early }: Loan, context: Context): Num {
  const total = accumulation(rate, nonZero('periods', periods), context);
  // Both forms are the same amount. Each is used where it does not subtract nearly equal numbers.
  const shrinks = total.sign() !== rate.sign() && total.times(rate).toNumber() < -0.5;
  const atEnd = shrinks
    ? present
        .times(growth(rate, periods, context))
        .plus(future)
        .dividedBy(total)
    : present.times(rate).plus(present.plus(future).dividedBy(total));
  return atEnd.dividedBy(headStart(rate, early)).negated();
}

/** What is still owed just after a number of payments. */
export function balanceAfter(paid: Num, { rate, periods, present, future, early }: Loan, context: Context): Num {
  if (paid.isZero()) return present;
  const done = accumulation(rate, paid, context).dividedBy(accumulation(rate, periods, context));
  return present.minus(present.plus(future).times(done)).dividedBy(headStart(rate, early));
}
