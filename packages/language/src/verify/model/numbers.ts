/** The built-ins on single numbers, for arguments that depend on the inputs. */
import { conversionOf } from '../../functions/numbers/units.js';
import { Num, type Rounding } from '../../values/number.js';
import { absolute, choice, round } from '../terms/arithmetic.js';
import { constant, ONE, ZERO } from '../terms/basics.js';
import { along, EXPONENTIAL, LOGARITHM, logarithmTo, ROOT, type Curve } from '../terms/curves.js';
import { magnitude } from '../terms/precision.js';
import { Ratio } from '../terms/ratio.js';
import type { Term, Test } from '../terms/term.js';
import { all, any, below, isZero, NEVER, not } from '../terms/tests.js';
import * as calculate from './arithmetic.js';
import { andThen, unless } from './arithmetic.js';
import { amountAt, areKnown, numeric, type CallModel, type CallModels } from './call.js';
import { held, type Scope } from './scope.js';
import { known, numberShape, numberTerm, standIn, truthShape, type Shape } from './shape.js';

const TWO = constant(Ratio.whole(2));

const opposed = (a: Term, b: Term): Test =>
  any([all([below(a, ZERO), below(ZERO, b)]), all([below(ZERO, a), below(b, ZERO)])]);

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

const parity = (even: boolean): CallModel =>
  numeric((scope, value) => {
    if (!isModest(value)) return undefined;
    return andThen(calculate.remainder(scope, round(value, 0, 'down'), TWO), (rest) =>
      truthShape(even ? isZero(rest) : not(isZero(rest))),
    );
  });

const conversion: CallModel = (use) => {
  const { scope, args, tryWith } = use;
  const [amount, units] = [amountAt(use, 0), args.slice(1)];
  if (!amount || !areKnown(units) || tryWith([known(Num.ONE), ...units]).kind !== 'known') return undefined;
  const steps = conversionOf(...(units.map(standIn) as [string, string]));
  return (
    steps &&
    andThen(calculate.plus(scope, amount, numberTerm(steps.before)), (shifted) =>
      andThen(calculate.times(scope, shifted, numberTerm(steps.times)), (product) =>
        andThen(calculate.quotient(scope, product, numberTerm(steps.over)), (scaled) =>
          calculate.plus(scope, scaled, numberTerm(steps.after.negated())),
        ),
      ),
    )
  );
};

export const NUMBER_MODELS: CallModels = {
  conversion,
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
  'multiple-below': numeric((scope, value, step = ONE) => toMultiple(scope, value, absolute(step), 'floor')),
  modulo: numeric((scope, value, divisor) =>
    andThen(calculate.remainder(scope, value, divisor), (rest) => {
      return andThen(calculate.plus(scope, rest, divisor), (turned) =>
        numberShape(choice(opposed(rest, divisor), turned, rest)),
      );
    }),
  ),
};
