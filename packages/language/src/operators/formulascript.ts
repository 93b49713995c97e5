import { remainderOf } from '../functions/arrays/work.js';
import type { Computation } from '../functions/traits.js';
import {
  COMPOUND,
  constantOf,
  either,
  isOnly,
  joinedType,
  mayBe,
  ofKind,
  ofSorts,
  ofTruth,
  ofValues,
  opposite,
  sameness,
  Sort,
  SORTS_OF,
  truthOf,
  within,
  type Type,
} from '../types/type.js';
import { usesFloats } from '../values/arithmetic.js';
import type { Context } from '../values/context.js';
import { isTrue, spelledNumber, wrongValue } from '../values/convert.js';
import { DateValue } from '../values/date.js';
import { Num } from '../values/number.js';
import type { Value } from '../values/value.js';
import {
  addition,
  areEqual,
  calculating,
  joinTexts,
  operand,
  orderOf,
  raising,
  subtraction,
  writtenOut,
} from './operands.js';
import {
  A_NUMBER,
  A_SINGLE_VALUE,
  holdsFor,
  NOT_BOTH_TEXT,
  refusing,
  WRITABLE,
  type Affix,
  type Infix,
  type Operation,
  type Operators,
} from './operator.js';

const [HUNDRED, HUNDREDTH] = [Num.of(100), Num.of(0.01)];
const NUMBER = ofKind('number');

function spellsNumber(value: Num | string): boolean {
  try {
    return value instanceof Num || spelledNumber(value) !== undefined;
  } catch {
    // Too large a number is another error than #VALUE!.
    return true;
  }
}

function isNoNumber(type: Type): boolean {
  if (type.sorts === 0 || type.sorts & (Sort.number | SORTS_OF.date)) return false;
  return !(type.sorts & Sort.figures) || type.values?.some(spellsNumber) === false;
}

/** Days can be added to a date, or taken from it. */
function sumType(adds: boolean, left: Type, right: Type): Type {
  const mayBeAmount = (type: Type): boolean => (type.sorts & (Sort.number | Sort.figures)) !== 0;
  const moved = (date: Type, amount: Type): number => {
    if (!mayBe(date, 'date') || !mayBeAmount(amount)) return 0;
    const days = constantOf(amount);
    return days instanceof Num && days.isInteger() ? date.sorts & SORTS_OF.date : SORTS_OF.date;
  };
  const number = (mayBeAmount(left) && (mayBeAmount(right) || !adds)) || (mayBe(left, 'date') && mayBe(right, 'date'));
  return ofSorts((number ? Sort.number : 0) | moved(left, right) | (adds ? moved(right, left) : 0));
}

function arithmetic(
  level: number,
  computes: Computation | undefined,
  run: Operation,
  result: (left: Type, right: Type) => Type = () => NUMBER,
): Infix {
  return { level, family: 'arithmetic', computes, run, gives: refusing(isNoNumber, A_NUMBER, result) };
}

function ordering(sign: string, computes: Computation): Infix {
  const ofAmounts = refusing(isNoNumber, A_NUMBER, (left, right) => {
    const [a, b] = [constantOf(left), constantOf(right)];
    return ofTruth(a instanceof Num && b instanceof Num ? holdsFor(computes, a.compare(b)) : undefined);
  });
  return {
    level: 2,
    family: 'order',
    computes,
    run: (left, right, context) => holdsFor(computes, orderOf(left, right, sign, context)),
    gives: (left, right, refuse) =>
      isOnly(left, 'text') && isOnly(right, 'text') ? refuse('both', NOT_BOTH_TEXT) : ofAmounts(left, right, refuse),
  };
}

function equality(same: boolean): Infix {
  return {
    level: 2,
    family: 'equality',
    computes: same ? 'equal' : 'unequal',
    run: (left, right, context) => areEqual(left, right, context) === same,
    gives: refusing(
      (side) => within(side, COMPOUND),
      A_SINGLE_VALUE,
      (left, right) => ofTruth(same ? sameness(left, right) : opposite(sameness(left, right))),
    ),
  };
}

function logic(computes: 'and' | 'or', run: Operation): Infix {
  return { level: 1, family: 'logic', computes, list: computes, run, gives: either };
}

function onAmount(sign: string, computes: Computation, run: (amount: Num) => Num): Affix {
  return {
    level: 8,
    family: 'arithmetic',
    computes,
    run: (value, context) => run(operand(value, sign, context)),
    gives(type, refuse) {
      if (isNoNumber(type)) return refuse(A_NUMBER);
      const constant = constantOf(type);
      return computes === 'negate' && constant instanceof Num ? ofValues([constant.negated()]) : NUMBER;
    },
  };
}

/** Multiplying is quicker, but no float is a hundredth: 7 * 0.01 is not 0.07 there. */
const percentage = (amount: Num): Num => (usesFloats ? amount.dividedBy(HUNDRED) : amount.times(HUNDREDTH));

const joinable = (value: Value, context: Context): string =>
  writtenOut(value, context) ?? wrongValue('A value beside &', WRITABLE, value);

const [times, dividedBy, remainder] = [
  calculating('*', (left, right) => left.times(right)),
  calculating('/', (left, right) => left.dividedBy(right)),
  calculating('%', remainderOf),
];

export const formulaScriptOperators: Operators = {
  binary: {
    '&&': logic('and', (left, right) => (isTrue(left) ? right : left)),
    '||': logic('or', (left, right) => (isTrue(left) ? left : right)),
    '=': equality(true),
    '<>': equality(false),
    '<': ordering('<', 'less'),
    '<=': ordering('<=', 'at-most'),
    '>': ordering('>', 'greater'),
    '>=': ordering('>=', 'at-least'),
    '&': {
      level: 3,
      family: 'join',
      computes: 'join',
      list: 'text',
      run: (left, right, context) => joinTexts(joinable(left, context), joinable(right, context), context),
      gives: refusing(
        (side) => within(side, COMPOUND | SORTS_OF.boolean),
        WRITABLE,
        (left, right) => joinedType([left, right]),
      ),
    },
    '+': { ...arithmetic(4, 'add', addition, (left, right) => sumType(true, left, right)), list: 'sum' },
    '-': { ...arithmetic(4, 'subtract', subtraction, (left, right) => sumType(false, left, right)), list: 'sum' },
    '*': { ...arithmetic(5, 'multiply', times), list: 'product' },
    '/': arithmetic(5, 'divide', dividedBy),
    '%': arithmetic(5, 'remainder', remainder),
    '^': arithmetic(6, 'power', raising),
  },
  unary: {
    percent: { ...onAmount('%', 'percent', percentage), level: 7, postfix: 'PERCENT' },
    '-': onAmount('-', 'negate', (amount) => amount.negated()),
    '+': onAmount('+', 'as-number', (amount) => amount),
    '!': {
      level: 8,
      family: 'logic',
      computes: 'not',
      run: (value) => !isTrue(value),
      gives: (type) => ofTruth(opposite(truthOf(type))),
    },
  },
  joins: '&',
  quantityOf(value) {
    if (typeof value !== 'string') return value instanceof Num || value instanceof DateValue ? value : undefined;
    try {
      return spelledNumber(value);
    } catch {
      // Too large a number.
      return undefined;
    }
  },
  write: (value, context) =>
    (typeof value === 'boolean' ? String(value) : writtenOut(value, context)) ??
    wrongValue('A value in { }', A_SINGLE_VALUE, value),
};
