import type { Bound } from './promises.js';
import type { Work } from './schedule.js';
import type { Subject } from './subject.js';
import type { Point } from './terms/term.js';

const ROUNDS = 3;

/** Moves one input at a time to an end of its range, as long as that takes the result further toward a bound. */
export function* climb(subject: Subject, bound: Bound, start: Point): Work<Point> {
  let [point, price] = [start, subject.priceAt(start)];
  for (let round = 0, moved = true; moved && round < ROUNDS; round++) {
    moved = false;
    for (const { index, range } of subject.reach.variables)
      for (const end of [range.low, range.high].filter((each) => !point[index]?.equals(each))) {
        const other = point.with(index, end);
        const own = subject.priceAt(other);
        yield;
        if (own && (!price || own.compare(price) === (bound === 'min' ? -1 : 1)))
          [point, price, moved] = [other, own, true];
      }
  }
  return point;
}
