/** Takes an argument that depends on the inputs case by case, so that the real function can be asked about each. */
import type { ParameterRole } from '../../functions/parameters.js';
import { parameterAt } from '../../functions/signature.js';
import { spelled } from '../../functions/spelled.js';
import { DateValue, DAY_ZERO_MS } from '../../values/date.js';
import { Num } from '../../values/number.js';
import { isArray, type Value } from '../../values/value.js';
import { affine, constant, countOf } from '../terms/basics.js';
import { holds, onSteps } from '../terms/interval.js';
import { Ratio } from '../terms/ratio.js';
import type { Term } from '../terms/term.js';
import { below, exactlyBelow, not } from '../terms/tests.js';
import { DAY, wholeDays } from './arithmetic.js';
import type { ModelCall } from './numbers.js';
import { amountOf } from './operators.js';
import { itemsOf, known, type Leaf, type Shape } from './shape.js';

/** Follows the call with one argument replaced. */
type Follow = (args: readonly Leaf[]) => Shape;

/** The most combinations of values that are tried for one call. */
export const MOST_CASES = 4_000;

function cellsIn(shape: Shape): Value[] {
  const flatten = (value: Value): Value[] => (isArray(value) ? value.flatMap(flatten) : [value]);
  return shape.kind === 'known' ? flatten(shape.value) : shape.kind === 'list' ? shape.items.flatMap(cellsIn) : [];
}

/** The values that an argument is only ever compared with; undefined if the function does more with it. */
function comparedWith({ builtin, args }: ModelCall, index: number): Value[] | undefined {
  const [first, second] = args.map(itemsOf);
  const roleAt = (at: number): ParameterRole | undefined => parameterAt(builtin, at, args.length)?.role;
  if (builtin.dependsOn) return undefined;
  if (roleAt(index) === 'key' && second) {
    const keys = roleAt(1) === 'keys-in-first-column' ? second.map((row) => itemsOf(row)?.[0] ?? row) : second;
    return keys.flatMap(cellsIn);
  }
  if (index > 0 && builtin.computes === 'index' && first) {
    const count =
      index === 1 ? first.length : first.reduce((most, row) => Math.max(most, itemsOf(row)?.length ?? 1), 0);
    return Array.from({ length: count + 2 }, (_, position) => Num.of(position - 1));
  }
  if (roleAt(index) !== 'criterion') return undefined;
  const column = args[index - 1];
  return (column && itemsOf(column) ? [column] : args).flatMap(cellsIn);
}

/** Between two neighbouring keys of a table every number finds the same row, so one of them stands for all. */
export function betweenKeys(use: ModelCall, follow: Follow): Shape | undefined {
  const { args, scope, builtin } = use;
  const { path, run } = scope.host;
  for (const [index, leaf] of args.entries()) {
    const isCriterion = leaf.kind === 'text' && parameterAt(builtin, index, args.length)?.role === 'criterion';
    const criterion = isCriterion ? leaf.criterion : undefined;
    const amount = criterion?.amount ?? (leaf.kind === 'number' || leaf.kind === 'date' ? amountOf(leaf) : undefined);
    const cells = amount && comparedWith(use, index);
    if (!amount || !cells) continue;
    path.spend(cells.length >> 2);
    const keys = new Map<string, Num>();
    for (const cell of cells) {
      // A key too many does no harm, so a cell counts in every way in which a built-in might read it.
      const written = typeof cell === 'string' ? (DateValue.parse(cell) ?? spelled(cell)) : undefined;
      const quantity =
        written ?? scope.formula.dialect.operators.quantityOf(cell, run) ?? (cell ? undefined : Num.ZERO);
      const key = (quantity instanceof DateValue ? quantity.toDayNumber() : quantity)?.seen();
      if (key) keys.set(key.toString(), key);
    }
    // A key well outside the range is never met, and for a date it may be no date at all.
    const { low, high } = amount.range;
    const slack = leaf.kind === 'date' ? Ratio.ZERO : Ratio.ONE.plus(low.abs()).plus(high.abs());
    const near = { low: low.minus(slack), high: high.plus(slack) };
    const inner = [...keys.values()].sort((a, b) => a.compare(b)).map((key) => Ratio.ofNum(key));
    const marks = amount.error > 1 ? inner : inner.filter((key) => holds(near, key));
    const ends = [
      near.low.min(marks[0]?.minus(slack) ?? low),
      ...marks,
      near.high.max(marks.at(-1)?.plus(slack) ?? high),
    ];
    const endAt = (position: number): Ratio => ends[position] as Ratio;
    return path.pieces(
      2 * marks.length + 1,
      (piece) => {
        const key = constant(endAt((piece + 1) >> 1));
        return piece % 2 === 1 ? below(amount, key) : not(below(key, amount));
      },
      (piece) => {
        const value = endAt((piece + 1) >> 1)
          .plus(endAt((piece + 2) >> 1))
          .times(Ratio.HALF)
          .toNum();
        const given = criterion
          ? criterion.operator + value.toString()
          : leaf.kind === 'date'
            ? DateValue.ofDayNumber(value)
            : value;
        return follow(args.with(index, known(given)));
      },
    );
  }
  return undefined;
}

/** Tries each value of the argument that has the fewest, if all the arguments together have few enough. */
export function valueByValue({ scope, builtin, args }: ModelCall, follow: Follow): Shape | undefined {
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
