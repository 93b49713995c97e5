/** Points that the terms cannot tell apart: another text is typed, or the rows after the first hold something else. */
import { likelyValue, randomSeries } from '../sweep.js';
import { Ratio } from '../terms/ratio.js';
import type { Point, Variable } from '../terms/term.js';
import { isTyped } from './dimension.js';
import type { Reach } from './reach.js';

const RANDOM_VARIATIONS = 40;

export function* variationsOf({ dimensions }: Reach, point: Point): Generator<Point> {
  const columns = dimensions.flatMap(({ rows }) => rows ?? []);
  const alike = [...point];
  for (const { first, second } of columns)
    second.variables.forEach(({ index }, at) => (alike[index] = point[first.variables[at]?.index ?? index] as Ratio));
  if (columns.length > 0) {
    yield alike;
    yield columns.reduce<Point>((full, { count }) => full.with(count.index, count.range.high), alike);
  }
  const typed = dimensions
    .filter(({ input }) => isTyped(input))
    .map(({ variables, rows }) => (rows?.first.variables ?? variables)[0] as Variable)
    .filter(({ index }) => point[index]?.sign() !== 0);
  for (const { index, range } of typed)
    for (let text = 1; text <= range.high.toNumber(); text++) yield alike.with(index, Ratio.whole(text));
  const unseen = [...typed, ...columns.flatMap(({ second }) => second.variables)];
  const random = randomSeries();
  for (let count = 0; unseen.length > 1 && count < RANDOM_VARIATIONS; count++)
    yield unseen.reduce((other, variable) => other.with(variable.index, likelyValue(variable, random)), point);
}
