/** The built-ins on dates and times: exactly where that is simple, and else by their bounds and direction. */
import { Run } from '../../evaluate/run.js';
import { callBuiltin } from '../../functions/call.js';
import { parameterAt } from '../../functions/signature.js';
import { DateValue } from '../../values/date.js';
import { ErrorValue } from '../../values/error.js';
import { Num } from '../../values/number.js';
import { choice, floor, maximum, minimum, subtract } from '../terms/arithmetic.js';
import { affine, ANY_NUMBER, confine, constant, ZERO } from '../terms/basics.js';
import { along, type Curve } from '../terms/curves.js';
import { exactly } from '../terms/interval.js';
import { isPlain, magnitude } from '../terms/precision.js';
import { Ratio } from '../terms/ratio.js';
import type { Term } from '../terms/term.js';
import { below, exactlyBelow } from '../terms/tests.js';
import { ALL_DATES, DAY, daysLater, unless, wholeDays } from './arithmetic.js';
import { areKnown, type CallModel, type CallModels, type ModelCall } from './call.js';
import { identities } from './scope.js';
import { dateIn, known, numberIn, numberShape, standIn, type Leaf, type Shape } from './shape.js';

const [FIRST_DAY, LAST_DAY] = [ALL_DATES.low.over(DAY), ALL_DATES.high.over(DAY).floor()];
/** The day number of some day that is a multiple of seven. */
const SOME_WEEK = 46_018;

/** The day number of an argument that is a date, or a whole number that is always one. */
function dayIn(leaf: Leaf | undefined): Term | undefined {
  const isWritten = leaf?.kind === 'known' && typeof leaf.value === 'string';
  const date = dateIn(isWritten ? known(DateValue.parse(leaf.value) ?? null) : leaf);
  if (date) return wholeDays(date);
  const number = numberIn(leaf);
  const isDay = number && isPlain(number) && number.grain?.bottom === 1n;
  return isDay && !number.range.low.below(FIRST_DAY) && !LAST_DAY.below(number.range.high) ? number : undefined;
}

/** What is left of a whole number after taking out the multiples of another. */
function cycleOf(whole: Term, length: number): Term {
  const size = Ratio.whole(length);
  const rest = subtract(whole, affine(floor(affine(whole, Ratio.ONE.over(size))), size));
  return confine(rest, { low: Ratio.ZERO, high: size.minus(Ratio.ONE) });
}

function daysBetween({ args }: ModelCall): Term | undefined {
  const [start, end] = [dayIn(args[0]), dayIn(args[1])];
  return start && end && subtract(end, start);
}

/** The clock goes to the nearest second. A fraction of a day must be whole milliseconds. */
function partOfTime(seconds: number, count: number): CallModel {
  return ({ args: [time] }) => {
    const days = time?.kind === 'number' && time.term.range.low.sign() >= 0 ? time.term : undefined;
    const isWhole = days?.grain?.times(DAY).bottom === 1n && magnitude(days) < 1e9 && days.error < 1e-15;
    const ms = time?.kind === 'date' ? time.term : isWhole ? affine(days, DAY) : undefined;
    const unit = Ratio.of(1n, BigInt(1000 * seconds));
    return ms && numberShape(cycleOf(floor(affine(ms, unit, unit.times(Ratio.whole(500)))), count));
  };
}

const weekday: CallModel = ({ scope, args: [date, ...others], follow }) => {
  const day = dayIn(date);
  if (!day || !areKnown(others)) return undefined;
  const place = cycleOf(day, 7);
  return scope.host.path.pieces(
    7,
    (piece) => exactlyBelow(place, constant(Ratio.whole(piece))),
    (piece) => follow([known(DateValue.ofDayNumber(Num.of(SOME_WEEK + piece))), ...others]),
  );
};

/** For a function with the trait `moves` or `between`. The real function gives its value at each corner. */
export function byBounds(use: ModelCall): Shape | undefined {
  const { scope, builtin, args } = use;
  const { moves, between } = builtin;
  const count = moves?.length ?? (between ? 1 : 0);
  const isDay = (index: number): boolean => parameterAt(builtin, index, args.length)?.role === 'day';
  const terms = args.slice(0, count).map((leaf, index) => (isDay(index) ? dayIn(leaf) : numberIn(leaf)));
  const others = args.slice(count);
  if (count === 0 || !terms.every((term) => term !== undefined) || !areKnown(others)) return undefined;
  const at: Curve['at'] = (corner) => {
    try {
      const given = corner.map((value, index) => (isDay(index) ? value.floor() : value).toNum());
      const result = callBuiltin(builtin, [...given, ...others.map(standIn)], new Run({ read: () => undefined }));
      return exactly(Ratio.ofNum(result instanceof DateValue ? result.toDayNumber() : (result as Num)));
    } catch (thrown) {
      if (thrown instanceof ErrorValue) return ANY_NUMBER;
      throw thrown;
    }
  };
  if (between && at(terms.map(({ range }) => range.low)) === ANY_NUMBER) return undefined;
  const name = [scope.formula.dialect.id, builtin.name, ...identities(others, scope).map(({ id }) => id)].join(' ');
  const curve: Curve = {
    name,
    domain: 'any',
    at,
    directions: () => [...(moves ?? [0])],
    isWhole: true,
    between: between && { low: Ratio.whole(between[0]), high: Ratio.whole(between[1]) },
  };
  const term = along(curve, terms);
  if (!(magnitude(term) < 1e15)) return undefined;
  if (builtin.returns === 'date') return { kind: 'date', term: affine(term, DAY) };
  const days = builtin.computes === 'working-days' ? daysBetween(use) : undefined;
  return numberShape(days ? withinPeriod(term, days) : term);
}

/** Says what bounds alone do not: the count has the sign of the period, and is no more than its days. */
function withinPeriod(count: Term, days: Term): Term {
  const [forward, backward] = [affine(days, Ratio.ONE, Ratio.ONE), affine(days, Ratio.ONE, Ratio.ONE.negated())];
  const [later, earlier] = [maximum(minimum(count, forward), ZERO), minimum(maximum(count, backward), ZERO)];
  return choice(exactlyBelow(days, ZERO), earlier, later);
}

/** Whole months and years never fall as a period grows. With the end moved up to the start, they never fail. */
const timeBetween: CallModel = (use) => {
  const { scope, args, tryWith } = use;
  const [days, unit] = [daysBetween(use), args[2] ?? known('D')];
  const letter = unit.kind === 'known' && typeof unit.value === 'string' ? unit.value.toUpperCase() : undefined;
  const [start, end] = [dayIn(args[0]), dayIn(args[1])];
  if (!days || !start || !end || (letter !== 'D' && letter !== 'M' && letter !== 'Y')) return undefined;
  if (tryWith([known(Num.of(SOME_WEEK)), known(Num.of(SOME_WEEK)), unit]).kind !== 'known') return undefined;
  const at: Curve['at'] = ([from = FIRST_DAY, to = FIRST_DAY]) => {
    const given = [from.floor().toNum(), to.max(from).floor().toNum(), letter];
    return exactly(Ratio.ofNum(callBuiltin(use.builtin, given, new Run({ read: () => undefined })) as Num));
  };
  const curve: Curve = { name: `whole ${letter}`, domain: 'any', at, directions: () => [-1, 1], isWhole: true };
  const isInRange = [start, end].every(({ range }) => !range.low.below(FIRST_DAY) && !LAST_DAY.below(range.high));
  if (letter !== 'D' && !isInRange) return undefined;
  return unless(scope, below(days, ZERO), '#NUM!', () =>
    numberShape(letter === 'D' ? days : along(curve, [start, end])),
  );
};

export const DATE_MODELS: CallModels = {
  weekday,
  hour: partOfTime(3_600, 24),
  minute: partOfTime(60, 60),
  'days-between': (use) => {
    const days = daysBetween(use);
    return days && numberShape(days);
  },
  'time-between': timeBetween,
  'day-number': ({ args: [date] }) => {
    const day = date?.kind === 'known' ? undefined : dayIn(date);
    return day && numberShape(day);
  },
  'date-of-day-number': ({ scope, args: [days] }) =>
    days?.kind === 'number' ? daysLater(scope, ZERO, days.term) : days?.kind === 'date' ? days : undefined,
};
