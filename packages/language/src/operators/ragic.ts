import { asQuantity, looselyEqual, looseOrder, numberOf, textOf } from '../functions/ragic/loose.js';
import { spelled, type Quantity } from '../functions/spelled.js';
import { countCharacters } from '../functions/text/characters.js';
import type { Computation } from '../functions/traits.js';
import type { BinaryOperator } from '../syntax/tree.js';
import { either, isOnly, mayBe, ofKind, type Type } from '../types/type.js';
import { CHARACTERS_PER_STEP, type Context } from '../values/context.js';
import { isTrue, wrongValue } from '../values/convert.js';
import { Num } from '../values/number.js';
import { isArray, type Value } from '../values/value.js';
import { formulaScriptOperators } from './formulascript.js';
import { joinTexts } from './operands.js';
import {
  A_NUMBER,
  A_SINGLE_VALUE,
  holdsFor,
  NOT_BOTH_TEXT,
  refusing,
  type Affix,
  type Infix,
  type Operators,
} from './operator.js';

const [NUMBER, BOOLEAN, TEXT] = [ofKind('number'), ofKind('boolean'), ofKind('text')];

function quantity(value: Value, sign: string, context: Context): Quantity {
  return asQuantity(value, context) ?? wrongValue(`A value beside ${sign}`, A_NUMBER, value);
}

const write = (value: Value, context: Context): string => textOf(value, 'A value in text', context);

/** Ragic converts freely, so only words and written-out arrays are refused. */
function isNoNumber(type: Type): boolean {
  if (isOnly(type, 'array')) return true;
  const isWord = (value: unknown): boolean => typeof value === 'string' && value !== '' && !spelled(value);
  return isOnly(type, 'text') && type.values?.every(isWord) === true;
}

/** A text field is not, as it may be empty, and then counts as 0 beside a number. */
export function isSurelyText(type: Type): boolean {
  return isOnly(type, 'text') && !type.declared;
}

function sumType(left: Type, right: Type): Type {
  const mayBeDate = (type: Type): boolean => mayBe(type, 'date') || mayBe(type, 'text');
  return mayBeDate(left) || mayBeDate(right) ? either(NUMBER, ofKind('date')) : NUMBER;
}

/** Once both sides are numbers or dates, the arithmetic is FormulaScript's. */
function arithmetic(level: number, sign: BinaryOperator, result: typeof sumType = () => NUMBER): Infix {
  const plain = formulaScriptOperators.binary[sign] as Infix;
  return {
    ...plain,
    level,
    run: (left, right, context) => plain.run(quantity(left, sign, context), quantity(right, sign, context), context),
    gives: refusing(isNoNumber, A_NUMBER, result),
  };
}

const add = arithmetic(6, '+', sumType);

function ordering(sign: string, computes: Computation): Infix {
  // An empty field can be put in order with any text, so only a number or a date that is no field rules text out.
  const isAmount = (type: Type): boolean => !type.declared && isOnly(type, 'number', 'date');
  return {
    level: 4,
    family: 'order',
    computes,
    run(left, right, context) {
      const order = looseOrder(left, right, context);
      if (order !== undefined) return holdsFor(computes, order);
      return wrongValue(`A value beside ${sign}`, NOT_BOTH_TEXT, asQuantity(left, context) ? right : left);
    },
    gives(left, right, refuse) {
      const fails = (side: Type): boolean =>
        isNoNumber(side) && (isOnly(side, 'array') || isAmount(left) || isAmount(right));
      return refusing(fails, NOT_BOTH_TEXT, () => BOOLEAN)(left, right, refuse);
    },
  };
}

function equality(same: boolean): Infix {
  return {
    level: 3,
    family: 'equality',
    computes: same ? 'equal' : 'unequal',
    run: (left, right, context) => looselyEqual(left, right, context) === same,
    gives: refusing(
      (side) => isOnly(side, 'array'),
      A_SINGLE_VALUE,
      () => BOOLEAN,
    ),
  };
}

function logic(level: number, computes: 'and' | 'or'): Infix {
  return {
    level,
    family: 'logic',
    computes,
    list: computes,
    stopsAt: computes === 'or',
    run: (_left, right) => right,
    gives: either,
  };
}

function onAmount(sign: string, computes: Computation, run: (amount: Num) => Num): Affix {
  return {
    level: 8,
    family: 'arithmetic',
    computes,
    run: (value, context) => run(numberOf(quantity(value, sign, context), context)),
    gives: (type, refuse) => (isNoNumber(type) ? refuse(A_NUMBER) : NUMBER),
  };
}

/** The levels are JavaScript's, with `^` above the signs. */
export const ragicOperators: Operators = {
  binary: {
    '||': logic(1, 'or'),
    '&&': logic(2, 'and'),
    '=': equality(true),
    '<>': equality(false),
    '<': ordering('<', 'less'),
    '<=': ordering('<=', 'at-most'),
    '>': ordering('>', 'greater'),
    '>=': ordering('>=', 'at-least'),
    // A mistake, which never runs. It stands where spreadsheets have it, as that is what its writer meant.
    '&': { ...(formulaScriptOperators.binary['&'] as Infix), level: 5, gives: () => TEXT },
    '+': {
      ...add,
      run: (left, right, context) =>
        typeof left === 'string' || typeof right === 'string'
          ? joinTexts(write(left, context), write(right, context), context)
          : add.run(left, right, context),
      gives(left, right, refuse) {
        if (isSurelyText(left) || isSurelyText(right)) return TEXT;
        return mayBe(left, 'text') || mayBe(right, 'text')
          ? either(sumType(left, right), TEXT)
          : add.gives(left, right, refuse);
      },
    },
    '-': arithmetic(6, '-', sumType),
    '*': arithmetic(7, '*'),
    '/': arithmetic(7, '/'),
    '%': arithmetic(7, '%'),
    '^': arithmetic(9, '^'),
  },
  unary: {
    '-': onAmount('-', 'negate', (amount) => amount.negated()),
    '+': onAmount('+', 'as-number', (amount) => amount),
    '!': { level: 8, family: 'logic', computes: 'not', run: (value) => !isTrue(value), gives: () => BOOLEAN },
    raw: { level: 10, postfix: '.RAW', computes: 'identity', run: (value) => value, gives: (type) => type },
    length: {
      level: 10,
      postfix: '.length',
      computes: 'length',
      run(value, context) {
        if (isArray(value)) return Num.of(value.length);
        const text = write(value, context);
        context.spend(8 + text.length / CHARACTERS_PER_STEP);
        return Num.of(countCharacters(text));
      },
      gives: () => NUMBER,
    },
  },
  joins: '+',
  quantityOf: asQuantity,
  write,
};
