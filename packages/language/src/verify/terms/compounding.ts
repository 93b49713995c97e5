/**
 * Loans and savings that are written out, such as `loan * r / (1 - (1 + r) ^ -n)`. As they stand, both sides of the
 * division go to 0 with the rate, and nothing bounds the quotient. With the rate cancelled it is a curve.
 */
import { ROUGH_ONE, worthAtEnd, worthAtStart } from './annuities.js';
import { divide, multiply } from './arithmetic.js';
import { affine, MINUS_ONE, negate, ONE } from './basics.js';
import { along, POWER } from './curves.js';
import { keepsSign, magnitude } from './precision.js';
import { Ratio } from './ratio.js';
import type { Term, Test } from './term.js';
import { any, isZero } from './tests.js';

interface Factors {
  scale: Ratio;
  readonly terms: Term[];
}

/** `(1 + rate) ^ periods - 1`, or with `isDiscounted`, `(1 + rate) ^ -periods - 1`. */
interface Interest {
  readonly rate: Term;
  readonly periods: Term;
  readonly growth: Term;
  readonly isDiscounted: boolean;
}

/** With less interest than this, taking 1 from the growth would lose more digits than are allowed for. */
const LEAST_INTEREST = 1e-7;

/** What is added to a constant. */
function beside(sum: Term, value: Ratio): Term | undefined {
  const [first, second] = sum.args;
  return sum.op === 'add' && second?.op === 'constant' && second.range.low.equals(value) ? first : undefined;
}

function interestIn(term: Term): Interest | undefined {
  const growth = beside(term, MINUS_ONE);
  const [base, exponent] = growth?.op === 'curve' && growth.curve === POWER ? growth.args : [];
  const rate = base && beside(base, Ratio.ONE);
  if (!growth || !rate || !exponent || rate.range.low.sign() < 0 || !keepsSign(rate) || exponent.error > 0)
    return undefined;
  const isDiscounted = exponent.range.low.sign() < 0;
  const periods = isDiscounted ? negate(exponent) : exponent;
  const isModest = magnitude(rate) < 100 && magnitude(periods) < 1e4 && magnitude(growth) < 1e100;
  const isLargeEnough = Math.min(1, rate.least) * Math.min(1, periods.least) > LEAST_INTEREST && rate.share < 1e-30;
  return isModest && isLargeEnough && periods.range.low.sign() >= 0
    ? { rate, periods, growth, isDiscounted }
    : undefined;
}

function scaled(factors: Factors, by: Ratio): void {
  factors.scale = factors.scale.times(by);
}

function gather(term: Term, into: Factors, found: Interest[]): Factors {
  const [first = ONE, second = ONE] = term.args;
  const taken = beside(term, Ratio.ONE);
  const opposite = taken && interestIn({ ...term, args: [negate(taken), negate(ONE)] });
  const interest = opposite ?? interestIn(term);
  if (interest) {
    const { rate, periods, isDiscounted } = interest;
    found.push(interest);
    if (isDiscounted !== (opposite !== undefined)) into.scale = into.scale.negated();
    into.terms.push(along((isDiscounted ? worthAtStart : worthAtEnd)(false), [rate, periods]));
    return gather(rate, into, found);
  }
  if (term.op === 'multiply') return gather(second, gather(first, into, found), found);
  if (term.op === 'constant' && term.error === 0) into.scale = into.scale.times(term.range.low);
  else if (term.op === 'affine' && term.offset.sign() === 0) scaled(gather(first, into, found), term.factor);
  else if (term.op === 'divide' && second.op === 'constant' && second.range.low.sign() !== 0)
    scaled(gather(first, into, found), Ratio.ONE.over(second.range.low));
  else into.terms.push(term);
  return into;
}

/** The quotient, and where its divisor is 0; undefined if neither side is interest on interest. */
export function compounded(dividend: Term, divisor: Term): { quotient: Term; isUndefined: Test } | undefined {
  const found: Interest[] = [];
  const [top, bottom] = [dividend, divisor].map((term) => gather(term, { scale: Ratio.ONE, terms: [] }, found)) as [
    Factors,
    Factors,
  ];
  if (found.length === 0 || bottom.scale.sign() === 0 || !bottom.terms.every((term) => keepsSign(term)))
    return undefined;
  const isWorth = (term: Term): boolean => term.op === 'curve' && term.curve.name.startsWith('worth');
  const isUndefined = any(bottom.terms.map((term) => isZero(isWorth(term) ? (term.args[1] as Term) : term)));
  const take = ({ terms }: Factors, { id }: Term): boolean => {
    const index = terms.findIndex((term) => term.id === id);
    return index >= 0 && terms.splice(index, 1).length > 0;
  };
  const before = bottom.terms.length;
  for (const term of [...top.terms]) if (take(bottom, term)) take(top, term);
  if (bottom.terms.length === before) return undefined;
  // What grows, over what payments grow to, is one over what they are worth at the start.
  for (const { rate, periods, growth, isDiscounted } of found) {
    const atEnd = along(worthAtEnd(false), [rate, periods]);
    if (isDiscounted || !bottom.terms.some(({ id }) => id === atEnd.id) || !take(top, growth)) continue;
    take(bottom, atEnd);
    bottom.terms.push(along(worthAtStart(false), [rate, periods]));
  }
  const productOf = ({ terms }: Factors): Term => terms.reduce((a, b) => multiply(a, b), ROUGH_ONE);
  const quotient = divide(productOf(top), productOf(bottom));
  return quotient.op === 'opaque'
    ? undefined
    : { quotient: affine(quotient, top.scale.over(bottom.scale)), isUndefined };
}
