/** Orders that are likely to show a change: those that reach an edited row of a table, those with one other choice, and the scenarios. */
import { enteredText } from '../../form/input-text.js';
import { enteredIn } from '../../form/input.js';
import type { Scenario } from '../../settings/settings.js';
import { DateValue } from '../../values/date.js';
import { Num } from '../../values/number.js';
import { isError, RecordValue, type Value } from '../../values/value.js';
import type { Dimension } from '../inputs/dimension.js';
import { snapped } from '../solver/guess.js';
import { combinationsOf, everyPoint } from '../sweep.js';
import type { Point, Variable } from '../terms/term.js';

/** The cells by which a row may be looked up, the likeliest first. */
export type Keys = readonly Value[];

const MOST_KEYS = 6;
const MOST_POINTS = 200;
const MOST_CHOICES = 50;
const MOST_OTHERS = 2;

/** What to type to reach these rows. A search knows only the first texts of a long table by itself. */
export const textsIn = (keys: Keys): string[] =>
  keys
    .slice(0, MOST_KEYS)
    .flatMap((cell, at) => (typeof cell === 'string' || (at === 0 && cell instanceof Num) ? enteredText(cell) : []));

/** Nothing tells which input is looked up in which column, so each cell is tried in every input that can take it. */
export function* pointsAtRow(keys: Keys, dimensions: readonly Dimension[], samples: Point): Generator<Point> {
  const choices = keys.slice(0, MOST_KEYS).map((cell) =>
    dimensions.flatMap((dimension) => {
      const entered = entryFor(dimension.rows?.first ?? dimension, cell);
      return entered === undefined ? [] : [{ dimension, entered: dimension.rows ? [entered] : entered }];
    }),
  );
  function* filled(point: Point, from: number, count: number, taken: readonly Dimension[]): Generator<Point> {
    if (count === 0) return yield point;
    for (let at = from; at < choices.length; at++)
      for (const { dimension, entered } of choices[at] ?? [])
        if (!taken.includes(dimension))
          yield* filled(withEntry(point, dimension, entered), at + 1, count - 1, [...taken, dimension]);
  }
  // The samples may order nothing at all.
  const large = dimensions
    .flatMap(({ variables }) => variables.filter(({ isAmount }) => isAmount))
    .reduce((point, { index, range }) => point.with(index, range.high), samples);
  for (const start of [samples, large]) {
    for (let count = 1; count <= choices.length; count++) {
      let left = MOST_POINTS / count;
      for (const point of filled(start, 0, count, [])) {
        if (left-- <= 0) break;
        yield point;
      }
    }
  }
}

/** The smallest order, the largest and some others, each with every single other choice, such as a coupon. */
export function* pointsWithOneChoice(
  variables: readonly Variable[],
  samples: Point,
  others: readonly Point[],
): Generator<Point> {
  const atEnd = (end: 'low' | 'high'): Point =>
    variables.reduce(
      (point, { index, range, isAmount }) => (isAmount ? point.with(index, range[end]) : point),
      samples,
    );
  const choices = variables.filter((each) => !each.isAmount && combinationsOf([each]) <= MOST_CHOICES);
  for (const start of [...others.slice(0, MOST_OTHERS), atEnd('low'), atEnd('high')])
    for (const variable of choices) yield* everyPoint([variable], start);
}

/** The point nearest to a scenario's inputs. */
export function pointOfScenario({ inputs }: Scenario, dimensions: readonly Dimension[], samples: Point): Point {
  return dimensions.reduce((point, dimension) => {
    const { input, rows } = dimension;
    const entered = !rows && inputs.has(input.name) ? enteredIn(input, inputs.get(input.name)) : undefined;
    return entered === undefined || isError(entered) ? point : withEntry(point, dimension, entered);
  }, samples);
}

function withEntry(start: Point, { locate, variables }: Dimension, entered: Value): Point {
  return locate(entered).reduce<Point>((point, value, at) => {
    const variable = variables[at] as Variable;
    return value ? point.with(variable.index, snapped(variable, value)) : point;
  }, start);
}

function entryFor({ input, values, labels, variables, locate }: Dimension, cell: Value): Value | undefined {
  const text = enteredText(cell);
  const isCell = (value: Value): boolean => enteredText(value).toLowerCase() === text.toLowerCase();
  if (values)
    return values.includes(text)
      ? text
      : (values.find(isCell) ?? input.options.find(({ value }) => isCell(value))?.label);
  const label = labels.find(isCell);
  if (label !== undefined) return input.type === 'order-list' ? new RecordValue(new Map([[label, Num.ONE]])) : [label];
  if (!(cell instanceof Num || cell instanceof DateValue)) return undefined;
  const [[value], range] = [locate(cell), variables[0]?.range];
  return value && range && !value.below(range.low) && !range.high.below(value) ? cell : undefined;
}
