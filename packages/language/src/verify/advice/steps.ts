/** Finds a step down in a result that otherwise rises with an input. */
import type { Num } from '../../values/number.js';
import { dropOf, type Fault } from '../faults.js';
import type { Rise } from '../rises.js';
import type { Work } from '../schedule.js';
import { snapped } from '../solver/guess.js';
import type { Subject } from '../subject.js';
import { roundest, widthOf } from '../terms/interval.js';
import { Ratio } from '../terms/ratio.js';
import type { Point } from '../terms/term.js';
import { Course } from '../tracers.js';

const MARKS = 8;
/** So many first values are all tried, as that is where packs and small orders make their steps. */
const FIRST_VALUES = 26;
/** The most values that are tried along one input, for one set of the others. */
const MOST_VALUES = 220;
/** A fall of no more than this share of the price is not worth a word. */
const NEGLIGIBLE = 1e-4;

interface Stop {
  readonly value: Ratio;
  readonly price: Num | undefined;
  readonly course: string;
}

/** Prices along one input, close together wherever a condition or a lookup turns. */
function* walk(
  subject: Subject,
  { variable }: Rise,
  base: Point,
  unit: Ratio,
  rounding: number,
  first: number,
): Work<Stop[]> {
  const { range, index } = variable;
  const stops = new Map<string, Stop>();
  const stopAt = (wanted: Ratio): Stop => {
    const value = snapped(variable, variable.step ? wanted : wanted.floor(unit));
    const known = stops.get(value.toString());
    if (known) return known;
    const course = new Course(subject.calculator);
    const stop = { value, price: subject.priceAt(base.with(index, value), course), course: course.toString() };
    return stops.set(value.toString(), stop).get(value.toString()) as Stop;
  };
  for (let count = 0; count < first; count++) yield void stopAt(range.low.plus(unit.times(Ratio.whole(count))));
  for (let mark = 1; mark <= MARKS; mark++)
    yield void stopAt(range.low.plus(widthOf(range).times(Ratio.of(BigInt(mark * mark), BigInt(MARKS * MARKS)))));
  const inOrder = (): Stop[] => [...stops.values()].sort((a, b) => a.value.minus(b.value).sign());
  const marks = inOrder();
  const pending = marks
    .slice(1)
    .map((stop, at): [Stop, Stop] => [marks[at] as Stop, stop])
    .reverse();
  for (let pair = pending.pop(); pair && stops.size < MOST_VALUES; pair = pending.pop()) {
    const [low, high] = pair;
    const fall = fallBetween(rounding, low, high);
    if (low.course === high.course && fall <= 0) continue;
    const margin = high.value.minus(low.value).times(Ratio.of(1n, 3n));
    const middle = unit.below(high.value.minus(low.value))
      ? stopAt(roundest({ low: low.value.plus(margin), high: high.value.minus(margin) }))
      : low;
    if (middle !== low && middle !== high) {
      // Where nothing turns and both halves fall, the result slopes down and has no step.
      const slopes =
        low.course === high.course && fallBetween(rounding, low, middle) > 0 && fallBetween(rounding, middle, high) > 0;
      if (!slopes) pending.push([middle, high], [low, middle]);
    } else if (fall > 0) for (const beside of [low.value.minus(unit), high.value.plus(unit)]) stopAt(beside);
    yield;
  }
  return inOrder().filter(({ price }) => price);
}

/** By how much the price falls; below 0 if it rises, and 0 if it falls by no more than rounding could. */
function fallBetween(rounding: number, { price: before }: Stop, { price: after }: Stop): number {
  const fall = before && after ? before.toNumber() - after.toNumber() : 0;
  return fall > 0 && fall <= Math.max(rounding, Math.abs(before?.toNumber() ?? 0) * NEGLIGIBLE) ? 0 : fall;
}

export function* stepDown(
  subject: Subject,
  rise: Rise,
  bases: readonly Point[],
  rounding: number,
): Work<Fault | undefined> {
  const { step, range } = rise.variable;
  const unit = step ?? Ratio.tenTo(Math.min(-2, Math.floor(Math.log10(widthOf(range).toNumber() || 1)) - 3));
  // Where only rounding makes a saw of a result, that matters for things that are counted, as in packs, and not for rates.
  const isCount = step?.bottom === 1n;
  for (const base of bases) {
    const stops = yield* walk(subject, rise, base, unit, rounding, base === bases[0] && step ? FIRST_VALUES : 2);
    const changes = stops
      .slice(1)
      .map((high, at) => ({ low: stops[at] as Stop, high, fall: fallBetween(rounding, stops[at] as Stop, high) }))
      .filter(({ fall }) => fall !== 0);
    const falls = changes.filter(({ fall }) => fall > 0);
    const isStep = (change: (typeof changes)[number], at: number): boolean =>
      change.fall > 0 &&
      (isCount || change.low.course !== change.high.course) &&
      !unit.below(change.high.value.minus(change.low.value)) &&
      [changes[at - 1], changes[at + 1]].every((beside) => !beside || beside.fall < 0);
    const [steepest] = changes
      .filter(isStep)
      .sort(
        (a, b) => b.fall / Math.abs(b.low.price?.toNumber() || 1) - a.fall / Math.abs(a.low.price?.toNumber() || 1),
      );
    if (steepest && changes.length >= 3 * falls.length)
      return dropOf(subject, rise, base, [steepest.low.value, steepest.high.value]);
  }
  return undefined;
}
