import type { Interval } from '../terms/interval.js';
import { Ratio } from '../terms/ratio.js';

export interface Column {
  readonly range: Interval;
  value: Ratio;
}

/** A sum of columns that must lie in a range. */
export interface Sum {
  readonly parts: ReadonlyMap<Column, Ratio>;
  readonly range: Interval;
}

const MOST_PIVOTS = 300;

/**
 * Moves the columns, within their ranges, until every sum is in its own. Gives false only if that cannot be done.
 * This is the simplex method with bounds; always taking the first candidate keeps it from going round in circles.
 */
export function satisfy(columns: readonly Column[], sums: readonly Sum[]): boolean {
  const rows = new Map<Column, Map<Column, Ratio>>();
  for (const { parts, range } of sums) {
    let value = Ratio.ZERO;
    for (const [column, weight] of parts) value = value.plus(column.value.times(weight));
    rows.set({ range, value }, new Map(parts));
  }
  const order = [...columns, ...rows.keys()];
  for (let pivots = 0; pivots < MOST_PIVOTS; pivots++) {
    const broken = order.find(({ value, range }) => value.below(range.low) || range.high.below(value));
    if (!broken) break;
    const row = rows.get(broken) as Map<Column, Ratio>;
    const raise = broken.value.below(broken.range.low);
    const lever = order.find((column) => {
      const weight = row.get(column);
      if (!weight) return false;
      return weight.sign() > 0 === raise ? column.value.below(column.range.high) : column.range.low.below(column.value);
    });
    if (!lever) return false;
    pivot(rows, broken, lever, raise ? broken.range.low : broken.range.high);
  }
  return true;
}

function pivot(rows: Map<Column, Map<Column, Ratio>>, leaving: Column, entering: Column, target: Ratio): void {
  const old = rows.get(leaving) as Map<Column, Ratio>;
  const weight = old.get(entering) as Ratio;
  const shift = target.minus(leaving.value).over(weight);
  leaving.value = target;
  entering.value = entering.value.plus(shift);
  const solved = new Map([[leaving, Ratio.ONE.over(weight)]]);
  for (const [column, each] of old) if (column !== entering) solved.set(column, each.over(weight).negated());
  rows.delete(leaving);
  for (const [owner, row] of rows) {
    const factor = row.get(entering);
    if (!factor) continue;
    owner.value = owner.value.plus(shift.times(factor));
    row.delete(entering);
    for (const [column, each] of solved) {
      const total = each.times(factor).plus(row.get(column) ?? Ratio.ZERO);
      if (total.sign() === 0) row.delete(column);
      else row.set(column, total);
    }
  }
  rows.set(entering, solved);
}
