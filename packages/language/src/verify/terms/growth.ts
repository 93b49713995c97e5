import { keepsSign } from './precision.js';
import { Ratio } from './ratio.js';
import type { Term } from './term.js';

const isAtLeast = (term: Term, bound: Ratio): boolean =>
  !term.range.low.below(bound) && (term.error === 0 || (bound.sign() === 0 && keepsSign(term)));

/** One plus something that is not negative. The evaluator's rounding cannot take that below 1. */
function isFactor(term: Term): boolean {
  const [first, second] = term.args as [Term, Term];
  if (isAtLeast(term, Ratio.ONE)) return true;
  return term.op === 'add' && isAtLeast(first, Ratio.ZERO) && isAtLeast(second, Ratio.ONE);
}

/** Whether its form shows that a term is never below an earlier one, as a balance is after interest and a deposit. */
export function growsFrom(earlier: Term, term: Term): boolean {
  const either = (other: (part: Term) => boolean): boolean =>
    term.args.some((part, at) => other(term.args[1 - at] as Term) && growsFrom(earlier, part));
  if (term.id === earlier.id || (earlier.op === 'constant' && isAtLeast(term, earlier.range.low))) return true;
  switch (term.op) {
    case 'add':
      return either((part) => isAtLeast(part, Ratio.ZERO));
    case 'multiply':
      return isAtLeast(earlier, Ratio.ZERO) && either(isFactor);
    case 'choice':
      return term.args.every((part) => growsFrom(earlier, part));
    case 'seen':
      return earlier.error === 0 && earlier.grain !== undefined && growsFrom(earlier, term.args[0] as Term);
    default:
      return isRoundedFrom(earlier, term);
  }
}

/** Rounding to a unit takes nothing below a multiple of that unit. */
function isRoundedFrom(earlier: Term, term: Term): boolean {
  const [unit, whole] =
    term.op === 'affine' && term.offset.sign() === 0 ? [term.factor, term.args[0]] : [Ratio.ONE, term];
  const inner = whole?.op === 'floor' ? whole.args[0] : undefined;
  if (inner?.op !== 'affine' || unit.sign() <= 0 || earlier.error > 0) return false;
  const isRounding = inner.factor.times(unit).equals(Ratio.ONE) && inner.offset.sign() >= 0;
  return isRounding && earlier.grain?.over(unit).bottom === 1n && growsFrom(earlier, inner.args[0] as Term);
}
