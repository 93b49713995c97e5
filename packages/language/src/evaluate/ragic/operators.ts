import { asQuantity, looselyEqual, looseOrder, numberOf, textOf, type Quantity } from '../../functions/ragic/loose.js';
import { countCharacters } from '../../functions/text/characters.js';
import { CHARACTERS_PER_STEP, type Context } from '../../values/context.js';
import { isTrue, wrongValue } from '../../values/convert.js';
import { Num } from '../../values/number.js';
import { isArray, type Value } from '../../values/value.js';
import { formulaScriptOperators, joinTexts, type Operation, type Operators } from '../operators.js';
import { calling } from './calls.js';
import { reading } from './fields.js';

function quantity(value: Value, operator: string, context: Context): Quantity {
  return asQuantity(value, context) ?? wrongValue(`A value beside ${operator}`, 'a number', value);
}

/** Once both sides are numbers or dates, the arithmetic is FormulaScript's. */
function arithmetic(operator: '+' | '-' | '*' | '/' | '%' | '^'): Operation {
  const operation = formulaScriptOperators.binary[operator] as Operation;
  return (left, right, context) =>
    operation(quantity(left, operator, context), quantity(right, operator, context), context);
}

function ordering(operator: string, holds: (order: number) => boolean): Operation {
  return (left, right, context) => {
    const order = looseOrder(left, right, context);
    if (order !== undefined) return holds(order);
    return wrongValue(`A value beside ${operator}`, 'a number or a date', asQuantity(left, context) ? right : left);
  };
}

const add = arithmetic('+');
const write = (value: Value, context: Context): string => textOf(value, 'A value in text', context);

export const ragicOperators: Operators = {
  binary: {
    '+': (left, right, context) =>
      typeof left === 'string' || typeof right === 'string'
        ? joinTexts(write(left, context), write(right, context), context)
        : add(left, right, context),
    '-': arithmetic('-'),
    '*': arithmetic('*'),
    '/': arithmetic('/'),
    '%': arithmetic('%'),
    '^': arithmetic('^'),
    '=': looselyEqual,
    '<>': (left, right, context) => !looselyEqual(left, right, context),
    '<': ordering('<', (order) => order < 0),
    '<=': ordering('<=', (order) => order <= 0),
    '>': ordering('>', (order) => order > 0),
    '>=': ordering('>=', (order) => order >= 0),
    '&&': (_left, right) => right,
    '||': (_left, right) => right,
  },
  decides: { '&&': (left) => !isTrue(left), '||': isTrue },
  unary: {
    '-': (value, context) => numberOf(quantity(value, '-', context), context).negated(),
    '+': (value, context) => numberOf(quantity(value, '+', context), context),
    '!': (value) => !isTrue(value),
    raw: (value) => value,
    length(value, context) {
      if (isArray(value)) return Num.of(value.length);
      const text = write(value, context);
      context.spend(text.length / CHARACTERS_PER_STEP);
      return Num.of(countCharacters(text));
    },
  },
  reading,
  calling,
  write,
  errorNote: 'Ragic would show an empty field.',
};
