/** Looks for the edge of a rounding where no line is straight enough to solve, as over dates, tables and other roundings. */
import type { Num } from '../../values/number.js';
import type { Work } from '../schedule.js';
import { snapped } from '../solver/guess.js';
import { likelyValue } from '../sweep.js';
import { Ratio } from '../terms/ratio.js';
import type { Point, Variable } from '../terms/term.js';
import type { Target } from './aim.js';

/** A small move is of up to so many steps. */
const NEAR = 10;
const FAR_SHARE = 0.3;
const ON_EDGE = '0';
/** A gauge that is this near to a whole number is on it, but for the rest of a division. */
const PLACES = 20;
/** A rest with more decimals is one of too many for the edge to be met by chance. */
const MOST_DECIMALS = 4;
/** It ends after so many tries without a hit or a new rest. One with too many decimals counts for several. */
const [PATIENCE, LONG_REST] = [800, 24];
const CENT = Ratio.tenTo(-2);

function restOf(gauge: Num): string {
  const rounded = gauge.round(PLACES);
  return rounded.minus(rounded.round(0, 'floor')).toString();
}

/**
 * Changes one or two inputs at a time. The orders that gave a new amount are sorted by the rest that it leaves after the
 * last whole unit, and each rest is gone on from as often, as most orders leave the same few. Those on the edge are
 * gone on from most, as many changes keep an order there.
 */
export function* wander({ variables, bases, gaugesAt, visit, left }: Target, random: () => number): Work {
  const pick = <T>(items: readonly T[]): T => items[Math.floor(random() * items.length)] as T;
  const [tried, amounts, byRest] = [new Set<string>(), new Set<string>(), new Map<string, Point[]>()];
  function moved(point: Point): Point {
    const variable: Variable = pick(variables);
    const { index, step = CENT, range } = variable;
    const value = point[index] as Ratio;
    const move = step.times(Ratio.whole(Math.ceil(random() * NEAR) * (random() < 0.5 ? 1 : -1)));
    const wanted = random() < FAR_SHARE ? likelyValue(variable, random) : snapped(variable, value.plus(move));
    // A box would stay as it is half of the time.
    return point.with(
      index,
      wanted.equals(value) ? snapped(variable, range.low.plus(range.high).minus(value)) : wanted,
    );
  }
  for (let idle = 0; variables.length > 0 && idle < PATIENCE && left() > 0; idle++) {
    const onEdge = random() < 0.5 ? byRest.get(ON_EDGE) : undefined;
    const once = moved(pick(onEdge ?? pick([bases, ...byRest.values()])));
    const point = random() < 0.5 ? once : moved(once);
    const key = variables.map(({ index }) => String(point[index])).join();
    if (tried.has(key)) continue;
    tried.add(key);
    const gauges = gaugesAt(point);
    const rests = gauges.map(restOf);
    for (const [at, rest] of rests.entries()) {
      const amount = String(gauges[at]);
      if (rest.length > '0.'.length + MOST_DECIMALS) idle += LONG_REST / rests.length;
      else if (!amounts.has(amount)) {
        if (rest === ON_EDGE || !byRest.has(rest)) idle = 0;
        amounts.add(amount);
        (byRest.get(rest) ?? byRest.set(rest, []).get(rest))?.push(point);
      }
    }
    yield;
    if (rests.includes(ON_EDGE)) yield* visit(point, true);
  }
}
