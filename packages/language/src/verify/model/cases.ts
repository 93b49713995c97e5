/** Takes an argument that depends on the inputs value by value, so that the real function can be asked about each. */
import { parameterAt } from '../../functions/signature.js';
import { DateValue, DAY_ZERO_MS } from '../../values/date.js';
import { affine, constant, countOf } from '../terms/basics.js';
import { onSteps } from '../terms/interval.js';
import { Ratio } from '../terms/ratio.js';
import type { Term } from '../terms/term.js';
import { exactlyBelow } from '../terms/tests.js';
import { DAY, wholeDays } from './arithmetic.js';
import type { ModelCall } from './call.js';
import { known, type Shape } from './shape.js';

/** The most combinations of values that are tried for one call. */
export const MOST_CASES = 4_000;

/** Tries each value of the argument that has the fewest, if all the arguments together have few enough. */
export function valueByValue({ scope, builtin, args, follow }: ModelCall): Shape | undefined {
  const { path } = scope.host;
  const varying = args.flatMap((leaf, index) => {
    if (leaf.kind !== 'number' && leaf.kind !== 'date') return [];
    const byDay = leaf.kind === 'date' && parameterAt(builtin, index, args.length)?.role === 'day';
    const term = byDay ? affine(wholeDays(leaf.term), DAY) : leaf.term;
    return [{ index, term, isDate: leaf.kind === 'date', count: countOf(term, path.rangeOf(term)) }];
  });
  const [fewest] = varying.sort((a, b) => a.count - b.count);
  const combinations = varying.reduce((product, { count }) => product * count, 1);
  // A few cases of one argument may be all that a model needs, such as the digits of ROUND.
  if (!fewest || (combinations > MOST_CASES && fewest.count > 12)) return undefined;
  const { index, term, isDate } = fewest;
  const step = term.grain?.sign() ? term.grain : Ratio.ONE;
  const { low, high } = onSteps(path.rangeOf(term), Ratio.ZERO, step);
  const valueAt = (piece: number): Term => constant(low.plus(step.times(Ratio.whole(piece))));
  return path.pieces(
    Math.max(0, high.minus(low).over(step).toNumber() + 1),
    (piece) => exactlyBelow(term, valueAt(piece)),
    (piece) => {
      const value = valueAt(piece).range.low;
      path.spend(4);
      return follow(args.with(index, known(isDate ? new DateValue(DAY_ZERO_MS + value.toNumber()) : value.toNum())));
    },
  );
}
