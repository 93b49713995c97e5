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
/** A gauge that is this near to a whole number is on it, but for the rest of a division. */
const PLACES = 20;
/** A rest with more decimals is one of too many for the edge to be met by chance. */
const MOST_DECIMALS = 4;
/** It ends after so many tries without a hit or a new rest. One with too many decimals counts for several. */
const [PATIENCE, LONG_REST] = [400, 12];
const CENT = Ratio.tenTo(-2);

function restOf(gauge: Num): string {
  const rounded = gauge.round(PLACES);
  return rounded.minus(rounded.round(0, 'floor')).toString();
}

/**
 * Changes one or two inputs at a time. It goes on from the orders that leave a new rest after the last whole unit, as
 * most leave the same few, and most of all from those on the edge, as many changes keep an order there.
 */
export function* wander({ variables, bases, gaugesAt, visit, left }: Target, random: () => number): Work {
  const pick = <T>(items: readonly T[]): T => items[Math.floor(random() * items.length)] as T;
  const [rests, seen] = [new Set<string>(), new Set<string>()];
  const [starts, hits] = [[] as Point[], [] as Point[]];
  function moved(point: Point): Point {
    const variable: Variable = pick(variables);
    const { index, step = CENT } = variable;
    const move = step.times(Ratio.whole(Math.ceil(random() * NEAR) * (random() < 0.5 ? 1 : -1)));
    const near = snapped(variable, (point[index] as Ratio).plus(move));
    return point.with(index, random() < 0.5 ? near : likelyValue(variable, random));
  }
  for (let idle = 0; variables.length > 0 && idle < PATIENCE && left() > 0; idle++) {
    const from = [hits, starts].find((pool) => pool.length > 0 && random() < 0.7) ?? bases;
    const once = moved(pick(from));
    const point = random() < 0.5 ? once : moved(once);
    const key = variables.map(({ index }) => String(point[index])).join();
    if (seen.has(key)) continue;
    seen.add(key);
    const [found, known] = [gaugesAt(point).map(restOf), rests.size];
    const short = found.filter((rest) => rest.length <= '0.'.length + MOST_DECIMALS);
    for (const rest of short) rests.add(rest);
    const [isNew, isHit] = [rests.size > known, short.includes('0')];
    if (isNew) starts.push(point);
    if (isHit) hits.push(point);
    idle = isNew || isHit ? 0 : idle + (short.length < found.length ? LONG_REST : 0);
    yield;
    if (isHit) yield* visit(point, true);
  }
}
