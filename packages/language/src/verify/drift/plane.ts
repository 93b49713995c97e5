/** Solves for two inputs at once, where a threshold may be met exactly by only one pair, as of a width and a height. */
import type { Num } from '../../values/number.js';

const MOST_ROWS = 20_000;
const MOST_PAIRS = 200;
/** Floats are enough here, as each pair is then evaluated. */
const CLOSE = 1e-11;

/**
 * The places at which a gauge is 0, if it is straight along each of the two inputs. `last` has their last places. It
 * reads the gauge six times.
 */
export function zerosOfPlane(
  last: readonly [number, number],
  gaugeAt: (x: number, y: number) => Num | undefined,
  random: () => number,
): [x: number, y: number][] | undefined {
  const [width, height] = last;
  const at = (x: number, y: number): number => gaugeAt(x, y)?.toNumber() ?? NaN;
  const [a, b, c, d] = [at(0, 0), at(width, 0), at(0, height), at(width, height)];
  const allowed = CLOSE * Math.max(...[a, b, c, d].map(Math.abs));
  const startOf = (y: number): number => a + ((c - a) * y) / height;
  const slopeOf = (y: number): number => (b + ((d - b) * y) / height - startOf(y)) / width;
  for (const share of [0.1, 0.6]) {
    const [x, y] = last.map((end) => Math.round(end * (share + 0.3 * random()))) as [number, number];
    if (!(Math.abs(startOf(y) + slopeOf(y) * x - at(x, y)) <= allowed)) return undefined;
  }
  const zeros: [number, number][] = [];
  const first = Math.floor(random() * (height + 1));
  for (let row = 0; row <= Math.min(height, MOST_ROWS) && zeros.length < MOST_PAIRS; row++) {
    const y = (first + row) % (height + 1);
    const x = Math.round(-startOf(y) / slopeOf(y)) + 0;
    if (x >= 0 && x <= width && Math.abs(startOf(y) + slopeOf(y) * x) <= allowed / 100) zeros.push([x, y]);
  }
  return zeros;
}
