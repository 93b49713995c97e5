import type { Dimension } from './inputs/dimension.js';
import type { Work } from './schedule.js';
import { simplest, snapped } from './solver/guess.js';
import { likelyValue, randomSeries } from './sweep.js';
import { Ratio } from './terms/ratio.js';
import type { Point, Variable } from './terms/term.js';

/** Inputs that show something, and the way to tell whether others show the same. */
export interface Witness {
  point: Point;
  readonly variables: readonly Variable[];
  readonly shows: (point: Point) => boolean;
}

/** The digits that a reader must take in. */
function digitsOf(value: Ratio): number {
  const places = Math.min(value.places(), 40);
  const digits = String(value.abs().times(Ratio.tenTo(places)).floor().top).replace(/0+$/, '');
  return digits.length + places + (value.sign() < 0 ? 1 : 0);
}

export function lengthOf({ point, variables }: Pick<Witness, 'point' | 'variables'>): number {
  return variables.reduce((total, { index, isAmount }) => total + (isAmount ? digitsOf(point[index] as Ratio) : 0), 0);
}

/** Values that would read better than this one, the best first. */
function simplerThan(value: Ratio, variable: Variable): Ratio[] {
  const { range, step = Ratio.ONE, isAmount } = variable;
  const candidates = [simplest(variable)];
  if (isAmount) {
    const size = String(value.abs().floor().top).length;
    for (let exponent = 0; exponent <= Math.min(size, 15); exponent++)
      for (const digit of [1, 2, 5]) candidates.push(Ratio.whole(digit * value.sign()).times(Ratio.tenTo(exponent)));
    for (let exponent = size - 1; exponent >= -Math.min(value.places(), 34); exponent--)
      candidates.push(value.floor(Ratio.tenTo(exponent)), value.ceiling(Ratio.tenTo(exponent)));
  } else {
    for (let count = 1; count < 8; count++) candidates.push(range.low.plus(step.times(Ratio.whole(count))));
    for (const seconds of [86_400_000, 3_600_000, 60_000, 3_600, 60])
      candidates.push(value.floor(Ratio.whole(seconds)), value.ceiling(Ratio.whole(seconds)));
  }
  const zeros = (each: Ratio): number =>
    [86_400_000n, 3_600_000n, 60_000n, 3_600n, 60n, 1n].findIndex((unit) => each.top % unit === 0n);
  const isFine = !isAmount && range.high.minus(range.low).over(step).toNumber() > 50_000;
  const length = (each: Ratio): number => (isAmount ? digitsOf(each) : isFine ? zeros(each) : 0);
  const order = (a: Ratio, b: Ratio): number => length(a) - length(b) || a.abs().minus(b.abs()).sign();
  const allowed = candidates.map((candidate) => snapped(variable, candidate)).filter((each) => order(each, value) < 0);
  return [...new Map(allowed.map((each) => [each.toString(), each])).values()].sort(order);
}

/** Moves a witness, one input at a time, to the simplest values that still show the same. */
export function* simplify(witness: Witness): Work {
  for (let round = 0, moved = true; moved && round < 4; round++) {
    moved = false;
    for (const variable of witness.variables) {
      for (const value of simplerThan(witness.point[variable.index] as Ratio, variable)) {
        const point = witness.point.with(variable.index, value);
        yield;
        if (!witness.shows(point)) continue;
        witness.point = point;
        moved = true;
        break;
      }
    }
  }
}

const RANDOM_PROBES = 4;

/** The inputs that a witness rests on. The others go back to their samples, as no other value that was tried mattered. */
export function* narrowDown(witness: Witness, dimensions: readonly Dimension[], samples: Point): Work<Dimension[]> {
  const [matters, random] = [[] as Dimension[], randomSeries()];
  for (const dimension of dimensions) {
    const { rows } = dimension;
    const own = rows ? dimension.variables.filter((variable) => variable !== rows.count) : dimension.variables;
    const moved = (value: (variable: Variable) => Ratio): Point =>
      own.reduce((point, variable) => point.with(variable.index, value(variable)), witness.point);
    const atSample = moved(({ index }) => samples[index] as Ratio);
    const probes = [
      atSample,
      moved(({ range }) => range.low),
      moved(({ range }) => range.high),
      ...Array.from({ length: RANDOM_PROBES }, () => moved((variable) => likelyValue(variable, random))),
    ];
    let isNeeded = false;
    for (const probe of probes) if (!isNeeded) yield void (isNeeded = !witness.shows(probe));
    if (isNeeded) matters.push(dimension);
    else witness.point = atSample;
  }
  // A column also tells the number of rows, which may be all that matters.
  const columns = dimensions.filter(({ rows }) => rows && !matters.some((each) => each.rows?.count === rows.count));
  const firsts = columns.filter((column) => columns.find(({ rows }) => rows?.count === column.rows?.count) === column);
  return dimensions.filter((each) => matters.includes(each) || (firsts.includes(each) && isCountNeeded(witness, each)));
}

function isCountNeeded({ point, shows }: Witness, { rows }: Dimension): boolean {
  const { index = 0, range } = rows?.count ?? {};
  return [range?.low, Ratio.ONE, range?.high].some((count) => count && !shows(point.with(index, count)));
}
