/** The built-ins that make one number of many. */
import type { Parameter } from '../../functions/parameters.js';
import { parameterAt } from '../../functions/signature.js';
import { DateValue } from '../../values/date.js';
import { Num } from '../../values/number.js';
import { isArray, type Value } from '../../values/value.js';
import { choice, maximum, minimum } from '../terms/arithmetic.js';
import { constant, ZERO } from '../terms/basics.js';
import { Ratio } from '../terms/ratio.js';
import type { Term } from '../terms/term.js';
import { andThen, plus, quotient, times } from './arithmetic.js';
import type { CallModel, CallModels, ModelCall } from './call.js';
import { amountOf } from './operators.js';
import { sumOfRepeated } from './row-totals.js';
import { evaluated, type Scope } from './scope.js';
import * as shapes from './shape.js';
import { dateIn, folded, known, numberIn, numberShape, standIn, type Leaf, type Shape } from './shape.js';

type Combine = (scope: Scope, a: Term, b: Term) => Shape;

/** The numbers that a parameter finds in a value. It knows which others its dialect skips, converts or refuses. */
function numbersRead(scope: Scope, parameter: Parameter, value: Value): Term[] | undefined {
  const { shape } = scope.host.path.attempt(() =>
    evaluated(scope, () => parameter.read(value, scope.host.run) as Value),
  );
  const found = shape.kind === 'known' ? (isArray(shape.value) ? shape.value : [shape.value]) : [null];
  return found.every((each) => each instanceof Num) ? found.map(shapes.numberTerm) : undefined;
}

/**
 * The numbers in an argument, at any depth. In a sum, an item that is at times skipped or absent counts as 0 there.
 * Undefined if anything else is among them.
 */
export function numbersIn({ scope, builtin, args }: ModelCall, index: number, isSum = false): Term[] | undefined {
  const parameter = parameterAt(builtin, index, args.length) as Parameter;
  const zeroIfSkipped = (leaf: Leaf): Leaf => {
    const [first = ZERO, second] = (leaf.kind === 'known' && numbersRead(scope, parameter, [leaf.value])) || [
      ZERO,
      ZERO,
    ];
    return second ? leaf : numberShape(first);
  };
  const single = (item: Shape): Term | undefined =>
    numberIn(folded(item)) ?? (isSum ? numberIn(folded(shapes.withTips(item, zeroIfSkipped))) : undefined);
  const among = (shape: Shape, isItem: boolean): Term[] | undefined => {
    scope.host.path.spend();
    if (shape.kind === 'known') return numbersRead(scope, parameter, isItem ? [shape.value] : shape.value);
    let found = [[single(shape)]] as (readonly (Term | undefined)[] | undefined)[];
    if (shape.kind === 'list') found = shape.items.map((item) => among(item, true));
    if (shape.kind === 'sparse' && isSum) {
      const terms = shape.items.map(single);
      found = [shape.present.map((test, at) => terms[at] && choice(test, terms[at], ZERO))];
      const { repeats } = shape;
      if (repeats) found = [found.flat().map((term) => term && sumOfRepeated(repeats, term))];
    }
    const terms = found.flat();
    return terms.every((term) => term !== undefined) ? terms : undefined;
  };
  return among(args[index] as Leaf, false);
}

function allNumbers(use: ModelCall, isSum = false): Term[] | undefined {
  const lists = use.args.map((_, index) => numbersIn(use, index, isSum));
  return lists.every((list) => list !== undefined) ? lists.flat() : undefined;
}

function total(combine: Combine, kind?: 'sum' | 'average'): CallModel {
  return (use) => {
    const { scope } = use;
    const [first, ...others] = allNumbers(use, kind === 'sum') ?? [];
    if (!first) return undefined;
    scope.host.path.spend(others.length);
    const result = others.reduce<Shape>(
      (soFar, term) => andThen(soFar, (a) => combine(scope, a, term)),
      numberShape(first),
    );
    const count = constant(Ratio.whole(others.length + 1));
    return kind === 'average' ? andThen(result, (sum) => quotient(scope, sum, count)) : result;
  };
}

/** Of dates, one dialect gives a date and the other a day number. */
function extreme(pick: (a: Term, b: Term) => Term): CallModel {
  const ofNumbers = total((_, a, b) => numberShape(pick(a, b)));
  return (use) => {
    const dates = use.args.map(dateIn);
    if (!dates.every((date) => date !== undefined)) return ofNumbers(use);
    const [tried, term] = [use.tryWith(use.args.map((leaf) => known(standIn(leaf)))), dates.reduce(pick)];
    if (tried.kind !== 'known') return undefined;
    return tried.value instanceof DateValue ? { kind: 'date', term } : numberShape(amountOf({ kind: 'date', term }));
  };
}

export const TOTAL_MODELS: CallModels = {
  sum: total(plus, 'sum'),
  product: total(times),
  average: total(plus, 'average'),
  minimum: extreme(minimum),
  maximum: extreme(maximum),
  median: (use) => {
    const [a, b, c, more] = allNumbers(use) ?? [];
    return a && b && c && !more ? numberShape(maximum(minimum(a, b), minimum(maximum(a, b), c))) : undefined;
  },
};
