/** Payments over time: what they are worth today, and how the solver sees them. */
import type { Context } from '../../values/context.js';
import { exp, expm1, ln } from '../../values/float-math.js';
import { LONG_STEPS, Num } from '../../values/number.js';
import { sum } from '../numbers/aggregate.js';
import { carry, growth, type Loan } from './annuity.js';
import type { Flows } from './solve.js';

const DAYS_A_YEAR = 365;
const MEASURE_STEPS = 20;

/** An amount, and the days since the first one. */
export interface DatedAmount {
  readonly amount: Num;
  readonly day: number;
}

/** An amount in floats: its sign, the logarithm of its size, and when it falls. */
interface Term {
  readonly sign: number;
  readonly size: number;
  readonly time: number;
}

/** What amounts one period apart are worth at the time of the first. */
export function worthAtStart(amounts: readonly Num[], rate: Num, context: Context): Num {
  context.spend(amounts.length * 2 * LONG_STEPS);
  const factor = Num.ONE.plus(rate);
  return amounts.reduceRight((later, amount) => later.dividedBy(factor).plus(amount), Num.ZERO);
}

/** What dated amounts are worth on day 0, at a yearly rate. */
export function worthOnFirstDay(amounts: readonly DatedAmount[], rate: Num, context: Context): Num {
  // Only one slow fractional power, and whole years stay exact.
  const dailyRate = growth(rate, Num.ONE.dividedBy(Num.of(DAYS_A_YEAR)), context).minus(Num.ONE);
  const discount = (each: Num): ((count: number) => Num) => {
    const known = new Map<number, Num>();
    return (count) => {
      if (!known.has(count)) known.set(count, growth(each, Num.of(-count), context));
      return known.get(count) as Num;
    };
  };
  const [forYears, forDays] = [discount(rate), discount(dailyRate)];
  context.spend(amounts.length * 2 * LONG_STEPS);
  const worths = amounts.map(({ amount, day }) =>
    amount.times(forYears(Math.floor(day / DAYS_A_YEAR))).times(forDays(day % DAYS_A_YEAR)),
  );
  return sum(worths, context);
}

function term(amount: Num, time: number): Term {
  return { sign: amount.sign(), size: ln(Math.abs(amount.toNumber())), time };
}

/** The logarithm of what the terms of one sign are worth, summed beside the largest so that nothing overflows. */
function side(terms: readonly Term[], wanted: number, force: number): number {
  let largest = -Infinity;
  let total = 0;
  for (const { sign, size, time } of terms) if (sign === wanted) largest = Math.max(largest, size - time * force);
  for (const { sign, size, time } of terms) if (sign === wanted) total += exp(size - time * force - largest);
  return largest + ln(total);
}

function sidesOf(terms: readonly Term[], force: number, context: Context): [number, number] {
  context.spend(MEASURE_STEPS + 2 * terms.length);
  return [side(terms, 1, force), side(terms, -1, force)];
}

/** The terms must be in order of time. */
function changesSignOnce(terms: readonly Pick<Term, 'sign'>[]): boolean {
  const signs = terms.map(({ sign }) => sign).filter((sign) => sign !== 0);
  return signs.filter((sign, index) => index > 0 && sign !== signs[index - 1]).length === 1;
}

export function regularFlows(amounts: readonly Num[], context: Context): Flows {
  context.spend(amounts.length * LONG_STEPS);
  const terms = amounts.map(term);
  return {
    isSteady: changesSignOnce(terms),
    sides: (force) => sidesOf(terms, force, context),
    imbalance: (rate) => worthAtStart(amounts, rate, context),
  };
}

export function datedFlows(amounts: readonly DatedAmount[], context: Context): Flows {
  context.spend(amounts.length * 2 * LONG_STEPS);
  // Amounts on one day are netted, or two that cancel would look like an answer at every extreme rate.
  const byDay = new Map<number, Num>();
  for (const { amount, day } of amounts) byDay.set(day, amount.plus(byDay.get(day) ?? Num.ZERO));
  const terms = [...byDay].map(([day, amount]) => term(amount, day / DAYS_A_YEAR));
  return {
    sides: (force) => sidesOf(terms, force, context),
    imbalance: (rate) => worthOnFirstDay(amounts, rate, context),
  };
}

/** The logarithm of the size of `1 - e^x`. */
function logDistanceFromOne(x: number): number {
  return Math.max(x, 0) + ln(-expm1(-Math.abs(x)));
}

/** A loan as three terms: its first day, its last, and all the payments between them as one. */
export function loanFlows(
  payment: Num,
  { periods, present, future, early }: Omit<Loan, 'rate'>,
  context: Context,
): Flows {
  const between = periods.minus(Num.ONE).toNumber();
  const first = term(early ? present.plus(payment) : present, 0);
  const last = term(early ? future : future.plus(payment), periods.toNumber());
  const each = term(payment, 1);
  // Under one period the payments between are a correction. Against one equal amount alone it nears balance at
  // extreme rates without reaching it, which floats would take for an answer.
  const onlyNears = between < 0 && first.sign * last.sign === 0 && Math.max(first.size, last.size) === each.size;
  const sign = onlyNears ? 0 : each.sign * Math.sign(between);
  return {
    isSteady: between >= 1 && changesSignOnce([first, { sign }, last]),
    sides: (force) => {
      const count =
        force === 0 ? ln(Math.abs(between)) : logDistanceFromOne(-between * force) - logDistanceFromOne(-force);
      const rest = { sign, size: each.size + count, time: 1 };
      return sidesOf([first, rest, last], force, context);
    },
    imbalance: (rate) => carry(future.negated(), payment, rate, periods.negated(), early, context).minus(present),
  };
}
