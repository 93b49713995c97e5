import { magnitudeOf, secondsOf, type Input } from '../form/input.js';
import { DateValue, DAY_MS, DAY_ZERO_MS } from '../values/date.js';
import { Num } from '../values/number.js';
import { isArray, RecordValue, type Value } from '../values/value.js';
import { ALL_DATES, DAY } from './model/arithmetic.js';
import { holdsZero, onSteps, type Interval } from './terms/interval.js';
import { Ratio } from './terms/ratio.js';
import type { Point, Variable } from './terms/term.js';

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
  entered(point: Point): Value;
  /** The values of its variables that come nearest to something entered. */
  locate(entered: Value): readonly (Ratio | undefined)[];
}

export type Declare = (range: Interval, step: Ratio | undefined, isAmount: boolean) => Variable;

/** How far the search goes where an input has no bound. */
const LIKELY = Ratio.tenTo(9);
const LIKELY_DAYS = Ratio.whole(3_660);
const SOME_DAY = Ratio.whole(46_023);
const FLAG = { low: Ratio.ZERO, high: Ratio.ONE };

const at = (point: Point, variable: Variable | undefined): Ratio => point[variable?.index ?? -1] ?? Ratio.ZERO;

/** `texts` are those that the formulas and tables hold, which are the likely ones for a visitor to type. */
export function dimensionOf(input: Input, declare: Declare, texts: readonly string[]): Dimension {
  const { type, name, options, sample } = input;
  const typed = [...new Set([...(typeof sample === 'string' ? [sample] : []), ...texts, 'x', '1'])].filter(Boolean);
  switch (type) {
    case 'boolean':
    case 'checkbox':
      return listed(input, [false, true], declare);
    case 'choice': {
      const priced = options.every(({ value }) => value instanceof Num);
      const ordered = priced ? options.toSorted((a, b) => (a.value as Num).compare(b.value as Num)) : options;
      return listed(input, ordered.length > 0 ? ordered.map(({ label }) => label) : [null], declare);
    }
    case 'text':
    case 'text-field':
      return {
        ...listed(input, type === 'text' ? typed : [...typed, ''], declare),
        unbounded: `${name} can be any text`,
      };
    case 'multi-choice':
      return selection(input, declare);
    case 'order-list':
      return order(input, declare);
    default:
      return type === 'number' ? amount(input, declare) : moment(input, declare);
  }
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

function amountRange(input: Input, min = ratioOf(input.min)): [Interval, Ratio | undefined] {
  const step = ratioOf(input.step);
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

/** A date in days or milliseconds, or a time in seconds. */
function moment(input: Input, declare: Declare): Dimension {
  const isTime = input.type === 'time';
  const declaredStep = ratioOf(input.step);
  const isWhole = (size: Num | undefined): boolean => size?.isInteger() ?? true;
  const inDays = input.type === 'date' && isWhole(input.step) && isWhole(magnitudeOf(input.min));
  const unit = isTime ? Ratio.whole(60) : inDays ? Ratio.ONE : DAY;
  const locate = (entered: Value | undefined): Ratio | undefined => {
    if (entered instanceof DateValue) return Ratio.whole(entered.ms - DAY_ZERO_MS).over(inDays ? DAY : Ratio.ONE);
    return typeof entered === 'string' ? Ratio.whole(secondsOf(entered)) : undefined;
  };
  const step = (declaredStep?.times(unit) ?? (input.type === 'date' ? unit : Ratio.ONE))
    .plus(Ratio.HALF)
    .floor()
    .max(Ratio.ONE);
  const middle = locate(input.sample) ?? SOME_DAY.times(unit);
  const likely = isTime
    ? { low: Ratio.ZERO, high: Ratio.whole(86_340) }
    : { low: middle.minus(LIKELY_DAYS.times(unit)), high: middle.plus(LIKELY_DAYS.times(unit)) };
  const [min, max] = [locate(input.min), locate(input.max)];
  const all = isTime
    ? { low: Ratio.ZERO, high: Ratio.whole(86_400) }
    : { low: ALL_DATES.low.times(unit).over(DAY), high: ALL_DATES.high.times(unit).over(DAY) };
  const { low, high } = stepped(min, max, likely, undefined);
  const range = onSteps({ low: low.max(all.low), high: high.min(all.high) }, min ?? Ratio.ZERO, step);
  const variable = declare(range, step, false);
  const entered = (point: Point): Value => {
    const count = at(point, variable).toNumber();
    if (!isTime) return new DateValue(DAY_ZERO_MS + count * (inDays ? DAY_MS : 1));
    const parts = [Math.floor(count / 3600), Math.floor(count / 60) % 60, ...(count % 60 ? [count % 60] : [])];
    return parts.map((part) => String(part).padStart(2, '0')).join(':');
  };
  const unbounded = missingBound(input);
  return { input, variables: [variable], labels: [], inDays, unbounded, entered, locate: (value) => [locate(value)] };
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
  const [range, step] = amountRange(input, ratioOf(input.min) ?? Ratio.ZERO);
  const amounts = labels.map(() => declare(range, step, true));
  const allowsNone = holdsZero(range) && (!step || range.low.over(step).bottom === 1n);
  const flags = allowsNone ? [] : labels.map(() => declare(FLAG, Ratio.ONE, false));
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
  const unbounded = missingBound({ ...input, min: Num.ZERO });
  return { input, variables: [...amounts, ...flags], labels, unbounded, entered, locate };
}
