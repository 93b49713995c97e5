/** The built-ins on numbers, dates and text, for arguments that depend on the inputs. */
import type { Builtin } from '../../functions/define.js';
import { parameterAt } from '../../functions/signature.js';
import type { Computation } from '../../functions/traits.js';
import { Num, type Rounding } from '../../values/number.js';
import type { Value } from '../../values/value.js';
import { absolute, choice, floor, maximum, minimum, round, subtract } from '../terms/arithmetic.js';
import { affine, constant, ZERO } from '../terms/basics.js';
import { along, EXPONENTIAL, LOGARITHM, logarithmTo, ROOT, type Curve } from '../terms/curves.js';
import { magnitude } from '../terms/precision.js';
import { Ratio } from '../terms/ratio.js';
import type { Term, Test } from '../terms/term.js';
import { all, any, below, isZero, NEVER, not } from '../terms/tests.js';
import * as calculate from './arithmetic.js';
import { andThen, ONE, unless } from './arithmetic.js';
import { amountOf, standIn, textFrom } from './operators.js';
import { evaluated, held, type Scope } from './scope.js';
import {
  dateIn,
  FAILED,
  folded,
  isSingle,
  itemsOf,
  numberIn,
  numberShape,
  truthShape,
  type Leaf,
  type Shape,
} from './shape.js';

export interface ModelCall {
  readonly scope: Scope;
  readonly builtin: Builtin;
  readonly args: readonly Leaf[];
  /** Calls the real function with other arguments, and keeps its failure off the path. */
  readonly tryWith: (args: readonly Leaf[]) => Shape;
}

/** Gives undefined for arguments that it does not cover. */
export type CallModel = (use: ModelCall) => Shape | undefined;

const TWO = constant(Ratio.whole(2));
const isQuantity = (leaf: Shape): boolean => (numberIn(leaf) ?? dateIn(leaf)) !== undefined;

const opposed = (a: Term, b: Term): Test =>
  any([all([below(a, ZERO), below(ZERO, b)]), all([below(ZERO, a), below(b, ZERO)])]);

/** For a function whose parameters all take one number. */
function numeric(model: (scope: Scope, ...args: Term[]) => Shape | undefined): CallModel {
  return ({ scope, builtin, args }) => {
    const read = args.map((leaf, index) => {
      if (leaf.kind !== 'known' || isQuantity(leaf)) return leaf;
      // The parameter knows what its dialect makes of a blank, a boolean or a text.
      const parameter = parameterAt(builtin, index, args.length);
      const { shape } = scope.host.path.attempt(() =>
        evaluated(scope, () => {
          const value = parameter?.read(leaf.value, scope.host.run);
          return value instanceof Num ? value : null;
        }),
      );
      return shape as Leaf;
    });
    return read.every(isQuantity) ? model(scope, ...read.map(amountOf)) : undefined;
  };
}

function rounded(scope: Scope, value: Term, places: number, rounding: Rounding): Shape {
  return held(scope, `${rounding}${places}`, [value], round(value, places, rounding));
}

function toPlaces(rounding: Rounding): CallModel {
  return numeric((scope, value, digits = ZERO) => {
    const places = digits.op === 'constant' ? digits.range.low.toNum().round(0, 'down').toNumber() : NaN;
    return Math.abs(places) <= 30 && isModest(value) ? rounded(scope, value, places, rounding) : undefined;
  });
}

const isModest = (value: Term): boolean => magnitude(value) < 1e250;

function toMultiple(scope: Scope, value: Term, step: Term, rounding: Rounding): Shape | undefined {
  if (!isModest(value) || !isModest(step) || step.least < 1e-40) return undefined;
  return scope.host.path.fork(
    isZero(step),
    () => numberShape(ZERO),
    () =>
      andThen(calculate.quotient(scope, value, step), (count) =>
        andThen(rounded(scope, count, 0, rounding), (whole) => calculate.times(scope, whole, step)),
      ),
  );
}

function curve(scope: Scope, shape: Curve, value: Term): Shape {
  const outside =
    shape.domain === 'any' ? NEVER : shape.domain === 'positive' ? not(below(ZERO, value)) : below(value, ZERO);
  return unless(scope, outside, '#NUM!', () => held(scope, shape.name, [value], along(shape, [value])));
}

const logarithm = numeric((scope, value, base = constant(Ratio.whole(10))) =>
  base.op === 'constant' && !base.range.low.below(Ratio.of(11n, 10n))
    ? curve(scope, logarithmTo(base.range.low.toNum()), value)
    : undefined,
);

/** The items of the arguments at any depth, if they are all numbers. */
function numbersAmong(args: readonly Shape[]): Term[] | undefined {
  const terms: Term[] = [];
  for (const shape of args) {
    const [term, items] = [numberIn(folded(shape)), itemsOf(shape)];
    const found = term ? [term] : items && numbersAmong(items);
    if (!found) return undefined;
    for (const each of found) terms.push(each);
  }
  return terms;
}

function total(combine: (scope: Scope, a: Term, b: Term) => Shape, averaged = false): CallModel {
  return ({ scope, builtin, args }) => {
    // The parameter knows which other values its dialect skips, converts or refuses.
    const read = args.map((leaf, index) => {
      const parameter = leaf.kind === 'known' ? parameterAt(builtin, index, args.length) : undefined;
      return parameter ? evaluated(scope, () => parameter.read(standIn(leaf), scope.host.run) as Value) : leaf;
    });
    if (read.includes(FAILED)) return FAILED;
    const [first, ...others] = numbersAmong(read) ?? [];
    if (!first) return undefined;
    scope.host.path.spend(others.length);
    const result = others.reduce<Shape>(
      (soFar, term) => andThen(soFar, (a) => combine(scope, a, term)),
      numberShape(first),
    );
    const count = constant(Ratio.whole(others.length + 1));
    return averaged ? andThen(result, (sum) => calculate.quotient(scope, sum, count)) : result;
  };
}

const parity = (even: boolean): CallModel =>
  numeric((scope, value) => {
    if (!isModest(value)) return undefined;
    return andThen(calculate.remainder(scope, round(value, 0, 'down'), TWO), (rest) =>
      truthShape(even ? isZero(rest) : not(isZero(rest))),
    );
  });

function daysBetween({ args }: ModelCall): Term | undefined {
  const [start, end] = args.map(dateIn);
  return start && end && subtract(calculate.wholeDays(end), calculate.wholeDays(start));
}

function partOfTime(milliseconds: number, count: number): CallModel {
  return ({ args: [date] }) => {
    if (date?.kind !== 'date') return undefined;
    const whole = (unit: number): Term => floor(affine(date.term, Ratio.of(1n, BigInt(unit))));
    return numberShape(subtract(whole(milliseconds), affine(whole(milliseconds * count), Ratio.whole(count))));
  };
}

/** For a function that makes text of any single values of the kinds that it takes. */
const writing: CallModel = ({ scope, builtin, args, tryWith }) => {
  const tried = args.every(isSingle)
    ? tryWith(args.map((leaf) => ({ kind: 'known', value: standIn(leaf) })))
    : undefined;
  return tried?.kind === 'known' ? textFrom(scope, builtin.name, args, 3) : undefined;
};

/** A pattern for numbers can write any modest number, and one for dates any date. */
const formatting: CallModel = (use) => {
  const [value, ...others] = use.args;
  const [pattern] = others.map((leaf) => (leaf.kind === 'known' ? leaf.value : undefined));
  if (others.some(({ kind }) => kind !== 'known')) return undefined;
  const isForNumbers = typeof pattern !== 'string' || !/[a-z[/]/i.test(pattern.replace(/"[^"]*"/g, ''));
  const fits = value?.kind === 'number' ? isForNumbers && magnitude(value.term) < 1e20 : value?.kind === 'date';
  return fits && !(typeof pattern === 'string' && pattern.includes(';')) ? writing(use) : undefined;
};

export const NUMBER_MODELS: Readonly<Partial<Record<Computation, CallModel>>> = {
  'round-nearest': toPlaces('nearest'),
  'round-up': toPlaces('up'),
  'round-down': toPlaces('down'),
  'nearest-multiple': numeric((scope, value, step) => {
    scope.host.path.fail('#NUM!', opposed(value, step));
    return toMultiple(scope, value, step, 'nearest');
  }),
  absolute: numeric((_, value) => numberShape(absolute(value))),
  'square-root': numeric((scope, value) => curve(scope, ROOT, value)),
  'power-or-fail': numeric((scope, base, exponent) =>
    unless(scope, all([isZero(base), isZero(exponent)]), '#NUM!', () => calculate.power(scope, base, exponent)),
  ),
  sum: total(calculate.plus),
  product: total(calculate.times),
  average: total(calculate.plus, true),
  minimum: total((_, a, b) => numberShape(minimum(a, b))),
  maximum: total((_, a, b) => numberShape(maximum(a, b))),
  hour: partOfTime(3_600_000, 24),
  minute: partOfTime(60_000, 60),
  format: formatting,
  text: writing,
  'round-floor': toPlaces('floor'),
  'ceiling-multiple': numeric((scope, value, step = ONE) => {
    scope.host.path.fail('#NUM!', all([below(ZERO, value), below(step, ZERO)]));
    return toMultiple(scope, value, step, 'ceiling');
  }),
  'multiple-above': numeric((scope, value, step = ONE, mode = ZERO) =>
    mode.id === ZERO.id ? toMultiple(scope, value, absolute(step), 'ceiling') : undefined,
  ),
  even: numeric((scope, value) => toMultiple(scope, value, TWO, 'nearest')),
  sign: numeric((_, value) => numberShape(calculate.signOf(value))),
  multiply: numeric(calculate.times),
  divide: numeric(calculate.quotient),
  quotient: numeric(calculate.wholeQuotient),
  remainder: numeric(calculate.remainder),
  'is-even': parity(true),
  'is-odd': parity(false),
  exponential: numeric((scope, value) => curve(scope, EXPONENTIAL, value)),
  'natural-logarithm': numeric((scope, value) => curve(scope, LOGARITHM, value)),
  logarithm,
  median: ({ args }) => {
    const [a, b, c, more] = numbersAmong(args) ?? [];
    return a && b && c && !more ? numberShape(maximum(minimum(a, b), minimum(maximum(a, b), c))) : undefined;
  },
  'days-between': (use) => {
    const days = daysBetween(use);
    return days && numberShape(days);
  },
  'time-between': (use) => {
    const [days, unit] = [daysBetween(use), use.args[2]];
    if (!days || (unit && !(unit.kind === 'known' && (unit.value === 'D' || unit.value === 'd')))) return undefined;
    return unless(use.scope, below(days, ZERO), '#NUM!', () => numberShape(days));
  },
  'day-number': ({ args: [date] }) => (date?.kind === 'date' ? numberShape(calculate.wholeDays(date.term)) : undefined),
  'date-of-day-number': ({ scope, args: [days] }) =>
    days?.kind === 'number' ? calculate.daysLater(scope, ZERO, days.term) : undefined,
  'multiple-below': numeric((scope, value, step = ONE) => toMultiple(scope, value, absolute(step), 'floor')),
  modulo: numeric((scope, value, divisor) =>
    andThen(calculate.remainder(scope, value, divisor), (rest) => {
      return andThen(calculate.plus(scope, rest, divisor), (turned) =>
        numberShape(choice(opposed(rest, divisor), turned, rest)),
      );
    }),
  ),
};
