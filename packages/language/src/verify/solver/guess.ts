import { clamped, onSteps, overlap, roundest, type Interval } from '../terms/interval.js';
import { Ratio } from '../terms/ratio.js';
import type { Variable } from '../terms/term.js';
import type { Narrowed } from './narrow.js';
import { satisfy, type Column } from './simplex.js';
import { EMPTY } from './view.js';

/** The nearest value at or above this one that a variable can take within a range, else the last. */
export function snapped(variable: Variable, value: Ratio, range: Interval = variable.range): Ratio {
  if (!variable.step) return clamped(value, range);
  const { low } = onSteps({ low: value, high: value }, variable.range.low, variable.step);
  return clamped(low, onSteps(overlap(range, variable.range), variable.range.low, variable.step));
}

export function simplest(variable: Variable, range: Interval = variable.range): Ratio {
  return variable.isAmount ? snapped(variable, roundest(range), range) : range.low;
}

/**
 * Values for the unknowns and their products, by key, that meet all the limits at once. Steps are ignored, and a
 * product is taken as free of its factors. If even that has no answer the region is empty.
 */
export function guess({ view, limits }: Narrowed): Map<string, Ratio> {
  const columns = new Map<string, Column>();
  const columnOf = (key: string, unknowns: readonly number[]): Column => {
    let column = columns.get(key);
    if (column) return column;
    const range = view.rangeOf(unknowns);
    const variable = unknowns.length === 1 ? view.unknowns.get(unknowns[0] as number)?.variable : undefined;
    column = { range, value: variable ? clamped(simplest(variable, range), range) : clamped(Ratio.ZERO, range) };
    columns.set(key, column);
    return column;
  };
  const sums = limits.map(({ shape, range }) => ({
    parts: new Map([...shape].map(([key, { unknowns, coefficient }]) => [columnOf(key, unknowns), coefficient])),
    range,
  }));
  if (!satisfy([...columns.values()], sums)) throw EMPTY;
  return new Map([...columns].map(([key, { value }]) => [key, value]));
}
