/** Finds an option or a box that multiplies a result by over ten. */
import { Num } from '../../values/number.js';
import { disproportionAt, optionsOf, type Fault } from '../faults.js';
import type { Dimension } from '../inputs/dimension.js';
import { MOST_FACTOR } from '../promises.js';
import type { Work } from '../schedule.js';
import type { Subject } from '../subject.js';
import type { Point } from '../terms/term.js';

/** Ten months' price for a year is not over ten times that of one month, however both are rounded. */
const FACTOR = Num.of(MOST_FACTOR + 0.1);
const MOST_OPTIONS = 100;
const PICKED: readonly string[] = ['choice', 'multi-choice', 'checkbox', 'boolean'];

/**
 * A fixed extra is many times the price of a tiny order, and sizes may climb by small factors to a large one. So it
 * takes a leap between two options that are next to each other in price, for most of the sets of other inputs.
 */
export function* outOfProportion(
  subject: Subject,
  dimension: Dimension,
  bases: readonly Point[],
): Work<Fault | undefined> {
  if (dimension.rows || !PICKED.includes(dimension.input.type)) return undefined;
  for (const variable of dimension.variables) {
    const leaps: Fault[] = [];
    for (const [tried, base] of bases.entries()) {
      if (2 * (tried - leaps.length) >= bases.length) break;
      const priced: { point: Point; size: Num }[] = [];
      for (const value of optionsOf(variable).slice(0, MOST_OPTIONS)) {
        const point = base[variable.index]?.equals(value) ? base : base.with(variable.index, value);
        const size = subject.priceAt(point)?.abs();
        yield void (size?.isZero() === false && priced.push({ point, size }));
      }
      priced.sort((a, b) => a.size.compare(b.size));
      const at = priced.findIndex(({ size }, index) => priced[index + 1]?.size.dividedBy(FACTOR).compare(size) === 1);
      const [cheaper, dearer] = [priced[at], priced[at + 1]?.point[variable.index]];
      const leap =
        cheaper && dearer && disproportionAt(subject, { dimension, variable }, cheaper.point, dearer, FACTOR);
      if (leap) leaps.push(leap);
    }
    if (2 * leaps.length > bases.length) return leaps[0];
  }
  return undefined;
}
