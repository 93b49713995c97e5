import { mayBeEmpty, quantityOf, stepOf } from '../../form/enterable.js';
import { secondsOf, type Input } from '../../form/input.js';
import { DateValue, DAY_ZERO_MS } from '../../values/date.js';
import { Num } from '../../values/number.js';
import { isArray, RecordValue, type Value } from '../../values/value.js';
import { ALL_DATES, DAY } from '../model/arithmetic.js';
import { onSteps, overlap, scaled, type Interval } from '../terms/interval.js';
import { Ratio } from '../terms/ratio.js';
import type { Point, Variable } from '../terms/term.js';

/** One input as the variables that a search moves. */
export interface Dimension {
  readonly input: Input;
  readonly variables: readonly Variable[];
  /** What its one variable picks from, if it counts through a list. */
  readonly values?: readonly Value[];
  /** The options that have a variable each. An order list that cannot hold 0 has a second one for "ordered at all". */
  readonly labels: readonly string[];
  /** A date's variable counts days, and not milliseconds. */
  readonly inDays?: boolean;
  /** Why the variables do not cover all that a visitor can enter. */
  readonly unbounded?: string;
  /** For a column of a subtable. Its second row is repeated for all the rest. */
  readonly rows?: { readonly count: Variable; readonly first: Dimension; readonly second: Dimension };
  /** What the form starts with, if that is not the input's own sample. */
  readonly sample?: Value;
  entered(point: Point): Value;
  /** The values of its variables that come nearest to something entered. */
  locate(entered: Value): readonly (Ratio | undefined)[];
}

export type Declare = (range: Interval, step: Ratio | undefined, isAmount: boolean) => Variable;

/** How far the search goes where an input has no bound. */
const LIKELY = Ratio.tenTo(9);
const LIKELY_DAYS = Ratio.whole(3_660);
const SOME_DAY = Ratio.whole(46_023);
const WHOLE_DAY = { low: Ratio.ZERO, high: Ratio.whole(86_400) };
const FLAG = { low: Ratio.ZERO, high: Ratio.ONE };

const at = (point: Point, variable: Variable | undefined): Ratio => point[variable?.index ?? -1] ?? Ratio.ZERO;

/** What the formulas make of the form, as far as that decides what must be tried. */
export interface Reading {
  /** The texts that matter to an input. With the empty one they stand for all. */
  readonly textsFor: (input: Input) => readonly string[];
  /** An empty field is told from one that is 0 or false. */
  readonly keepsEmpty: boolean;
}

export const isTyped = ({ type }: Input): boolean => type === 'text' || type === 'text-field';

export function dimensionOf(input: Input, declare: Declare, { textsFor, keepsEmpty }: Reading): Dimension {
  const { type, options } = input;
  switch (type) {
    case 'boolean':
    case 'checkbox':
      return listed(input, keepsEmpty && type === 'boolean' ? [null, false, true] : [false, true], declare);
    case 'choice': {
      const priced = options.every(({ value }) => value instanceof Num);
      const ordered = priced ? options.toSorted((a, b) => (a.value as Num).compare(b.value as Num)) : options;
      return listed(input, ordered.length > 0 ? ordered.map(({ label }) => label) : [null], declare);
    }
    case 'text':
    case 'text-field':
      return listed(input, ['', ...textsFor(input)], declare);
    case 'multi-choice':
      return selection(input, declare);
    case 'order-list':
      return order(input, declare);
    default:
      return (type === 'number' ? amount : type === 'time' ? time : date)(input, declare);
  }
}

/** `sample` has the cells of the sample rows. */
export function columnOf(count: Variable, first: Dimension, second: Dimension, sample: readonly Value[]): Dimension {
  return {
    input: first.input,
    variables: [count, ...first.variables, ...second.variables],
    labels: [],
    unbounded: first.unbounded,
    rows: { count, first, second },
    sample,
    entered(point) {
      const [top, other] = [first.entered(point), second.entered(point)];
      return Array.from({ length: at(point, count).toNumber() }, (_, row) => (row === 0 ? top : other));
    },
    locate(entered) {
      const [top = null, other = top] = isArray(entered) ? entered : [];
      return [Ratio.whole(isArray(entered) ? entered.length : 0), ...first.locate(top), ...second.locate(other)];
    },
  };
}

function listed(input: Input, values: readonly Value[], declare: Declare): Dimension {
  const variable = declare({ low: Ratio.ZERO, high: Ratio.whole(values.length - 1) }, Ratio.ONE, false);
  return {
    input,
    values,
    variables: [variable],
    labels: [],
    entered: (point) => values[at(point, variable).toNumber()] ?? null,
    locate: (entered) => [values.includes(entered) ? Ratio.whole(values.indexOf(entered)) : undefined],
  };
}

function missingBound({ name, min, max }: Pick<Input, 'name' | 'min' | 'max'>): string | undefined {
  const missing = [min === undefined && '"min"', max === undefined && '"max"'].filter(Boolean);
  return missing.length > 0 ? `${name} has no ${missing.join(' and no ')}` : undefined;
}

const ratioOf = (value: Value | undefined): Ratio | undefined =>
  value instanceof Num ? Ratio.ofNum(value) : undefined;

function stepped(min: Ratio | undefined, max: Ratio | undefined, likely: Interval, step: Ratio | undefined): Interval {
  const reach = likely.high.minus(likely.low);
  const low = min ?? likely.low.min(max?.minus(reach) ?? likely.low);
  const high = (max ?? likely.high.max(low.plus(reach))).max(low);
  return step ? onSteps({ low, high }, min ?? Ratio.ZERO, step) : { low, high };
}

function amountRange(input: Input): [Interval, Ratio | undefined] {
  const [min, step] = [ratioOf(input.min), ratioOf(stepOf(input))];
  const likely = LIKELY.max(step ?? LIKELY);
  return [stepped(min, ratioOf(input.max), { low: likely.negated(), high: likely }, step), step];
}

function amount(input: Input, declare: Declare): Dimension {
  const variable = declare(...amountRange(input), true);
  return {
    input,
    variables: [variable],
    labels: [],
    unbounded: missingBound(input),
    entered: (point) => at(point, variable).toNum(),
    locate: (entered) => [ratioOf(entered)],
  };
}

/** A date in days or milliseconds. */
function date(input: Input, declare: Declare): Dimension {
  const ms = (entered: Value | undefined): Ratio | undefined =>
    entered instanceof DateValue ? Ratio.whole(entered.ms - DAY_ZERO_MS) : undefined;
  const step = ratioOf(stepOf(input)) ?? Ratio.ONE;
  const inDays = input.type === 'date' && [step, ms(input.min) ?? DAY].every((each) => each.over(DAY).bottom === 1n);
  const unit = inDays ? DAY : Ratio.ONE;
  const [middle, reach] = [ms(input.sample) ?? SOME_DAY.times(DAY), LIKELY_DAYS.times(DAY)];
  const likely = { low: middle.minus(reach), high: middle.plus(reach) };
  const possible = overlap(stepped(ms(input.min), ms(input.max), likely, undefined), ALL_DATES);
  const range = scaled(onSteps(possible, ms(input.min) ?? Ratio.ZERO, step), Ratio.ONE.over(unit));
  const variable = declare(range, step.over(unit), false);
  return {
    input,
    variables: [variable],
    labels: [],
    inDays,
    unbounded: missingBound(input),
    entered: (point) => new DateValue(DAY_ZERO_MS + at(point, variable).times(unit).toNumber()),
    locate: (entered) => [ms(entered)?.over(unit)],
  };
}

/** A time in seconds. A day bounds it. One that may be left empty has a second variable, which is 1 then. */
function time(input: Input, declare: Declare): Dimension {
  const seconds = (entered: Value | undefined): Ratio | undefined =>
    typeof entered === 'string' ? Ratio.whole(secondsOf(entered)) : undefined;
  const step = ratioOf(stepOf(input)) ?? Ratio.ONE;
  const range = stepped(seconds(input.min) ?? WHOLE_DAY.low, seconds(input.max) ?? WHOLE_DAY.high, WHOLE_DAY, step);
  const variables = [declare(range, step, false), ...(mayBeEmpty(input) ? [declare(FLAG, Ratio.ONE, false)] : [])];
  const entered = (point: Point): Value => {
    const count = at(point, variables[0]).toNumber();
    const parts = [Math.floor(count / 3600), Math.floor(count / 60) % 60, ...(count % 60 ? [count % 60] : [])];
    return at(point, variables[1]).sign() > 0 ? null : parts.map((part) => String(part).padStart(2, '0')).join(':');
  };
  const locate: Dimension['locate'] = (given) => [seconds(given), Ratio.ZERO].slice(0, variables.length);
  return { input, variables, labels: [], entered, locate };
}

function selection(input: Input, declare: Declare): Dimension {
  const labels = input.options.map(({ label }) => label);
  const variables = labels.map(() => declare(FLAG, Ratio.ONE, false));
  return {
    input,
    variables,
    labels,
    entered: (point) => labels.filter((_, index) => at(point, variables[index]).sign() > 0),
    locate: (entered) => labels.map((label) => Ratio.whole(Number(isArray(entered) && entered.includes(label)))),
  };
}

function order(input: Input, declare: Declare): Dimension {
  const labels = input.options.map(({ label }) => label);
  const [range, step] = amountRange(quantityOf(input));
  const amounts = labels.map(() => declare(range, step, true));
  const flags = mayBeEmpty(input) ? [] : labels.map(() => declare(FLAG, Ratio.ONE, false));
  const entered = (point: Point): Value => {
    const lines = labels.flatMap((label, index) => {
      const quantity = at(point, amounts[index]);
      return at(point, flags[index] ?? amounts[index]).sign() === 0 ? [] : [[label, quantity.toNum().seen()] as const];
    });
    return new RecordValue(new Map(lines));
  };
  const locate = (given: Value): (Ratio | undefined)[] => {
    const quantities = labels.map((label) =>
      ratioOf(given instanceof RecordValue ? given.fields.get(label) : undefined),
    );
    return [...quantities, ...flags.map((_, index) => Ratio.whole(Number(quantities[index] !== undefined)))];
  };
  const unbounded = missingBound(quantityOf(input));
  return { input, variables: [...amounts, ...flags], labels, unbounded, entered, locate };
}
