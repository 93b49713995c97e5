import { fail } from '../../values/error.js';
import { Num } from '../../values/number.js';
import {
  exponential,
  logarithm,
  power,
  powerSteps,
  SERIES_STEPS,
  SQUARE_ROOT_STEPS,
  squareRoot,
} from '../../values/powers.js';
import { remainderOf } from '../arrays/work.js';
import { define } from '../define.js';
import { number, optional } from '../parameters.js';
import { exactly } from '../rewrite.js';
import { nonZero, notNegative, outOfRange, positive } from './kinds.js';

const TEN = Num.of(10);

const dividend = number('number', 'The number to divide.');
const divisor = number('divisor', 'The number to divide by.');
const aboveZero = positive('number', 'A number above zero.');

export const ABS = define({
  summary: 'Gives a number without its minus sign.',
  parameters: [number('number', 'Any number.')],
  returns: 'number',
  computes: 'absolute',
  examples: [['ABS(80 - 95.5)', '15.5']],
  run: (value) => value.abs(),
});

export const SIGN = define({
  summary: 'Gives 1 for a positive number, -1 for a negative one and 0 for zero.',
  status: 'extended',
  parameters: [number('number', 'Any number.')],
  returns: 'number',
  computes: 'sign',
  rewrites: () => [exactly({ x: 'any' }, 'IFS(x > 0, 1, x < 0, -1, 0)')],
  examples: [['SIGN(-15.5)', '-1']],
  run: (value) => Num.of(value.sign()),
});

export const MULTIPLY = define({
  summary: 'Multiplies two numbers, as * does.',
  parameters: [number('number', 'The number to multiply.'), number('factor', 'The number to multiply by.')],
  returns: 'number',
  computes: 'multiply',
  examples: [['MULTIPLY(3, 19.99)', '59.97']],
  run: (value, factor) => value.times(factor),
});

export const DIVIDE = define({
  summary: 'Divides one number by another, as / does.',
  parameters: [dividend, divisor],
  returns: 'number',
  computes: 'divide',
  examples: [
    ['DIVIDE(90, 12)', '7.5'],
    ['DIVIDE(90, 0)', '#DIV/0!'],
  ],
  run: (value, by) => value.dividedBy(nonZero('divisor', by)),
});

export const QUOTIENT = define({
  summary: 'Gives how many whole times one number fits in another, such as the full boxes in an order.',
  status: 'extended',
  parameters: [dividend, divisor],
  returns: 'number',
  computes: 'quotient',
  rewrites: () => [exactly({ a: 'any', b: 'any' }, 'INT(a / b)')],
  steps: 20,
  examples: [
    ['QUOTIENT(50, 12)', '4'],
    ['QUOTIENT(-50, 12)', '-4'],
  ],
  run: (value, by) => value.dividedBy(nonZero('divisor', by)).round(0, 'down'),
});

export const MOD = define({
  summary: 'Gives what is left over after dividing, such as the items that do not fill a box.',
  differs:
    'The result has the sign of the number, not of the divisor: MOD(-2, 12) is -2, where a spreadsheet gives 10.',
  parameters: [dividend, divisor],
  returns: 'number',
  computes: 'remainder',
  knownAs: ['MODULO', 'REMAINDER'],
  examples: [
    ['MOD(50, 12)', '2'],
    ['MOD(-2, 12)', '-2'],
  ],
  run: (value, by, context) => remainderOf(value, nonZero('divisor', by), context),
});

export const POWER = define({
  summary: 'Raises a number to a power, as in growth over several years.',
  parameters: [number('base', 'The number to raise.'), number('exponent', 'The power to raise it to.')],
  returns: 'number',
  computes: 'power-or-fail',
  knownAs: ['POW'],
  examples: [
    ['100 * POWER(1.05, 2)', '110.25'],
    ['POWER(27, 1 / 3)', '3'],
  ],
  run: (base, exponent, context) => {
    if (base.isZero() && exponent.isZero()) fail('#NUM!', 'base and exponent cannot both be 0.');
    if (base.sign() < 0 && !exponent.isInteger()) outOfRange('exponent', 'whole when base is negative', exponent);
    context.spend(powerSteps(exponent));
    return power(base, exponent);
  },
});

export const SQRT = define({
  summary: 'Gives the square root, such as the side of a square from its area.',
  parameters: [notNegative('number', 'A number that is zero or more.')],
  returns: 'number',
  computes: 'square-root',
  examples: [
    ['SQRT(6.25)', '2.5'],
    ['SQRT(-1)', '#NUM!'],
  ],
  run: (value, context) => {
    context.spend(SQUARE_ROOT_STEPS);
    return squareRoot(value);
  },
});

export const EXP = define({
  summary: 'Raises e, about 2.718, to a power, as in growth that never pauses.',
  parameters: [number('exponent', 'The power to raise e to.')],
  returns: 'number',
  computes: 'exponential',
  decimalOnly: true,
  examples: [['ROUND(1000 * EXP(0.05), 2)', '1051.27']],
  run: (exponent, context) => {
    context.spend(SERIES_STEPS);
    return exponential(exponent);
  },
});

export const LN = define({
  summary: 'Gives the natural logarithm: the power of e, about 2.718, that makes the number.',
  parameters: [aboveZero],
  returns: 'number',
  computes: 'natural-logarithm',
  decimalOnly: true,
  examples: [
    ['ROUND(LN(2), 4)', '0.6931'],
    ['LN(EXP(3))', '3'],
  ],
  run: (value, context) => {
    context.spend(SERIES_STEPS);
    return logarithm(value);
  },
});

export const LOG = define({
  summary: 'Gives the logarithm: the power of a base that makes the number.',
  parameters: [aboveZero, optional(positive('base', 'The base, above zero and not 1. It is 10 if left out.'), TEN)],
  returns: 'number',
  computes: 'logarithm',
  decimalOnly: true,
  examples: [
    ['LOG(1000)', '3'],
    ['LOG(64, 2)', '6'],
  ],
  run: (value, base, context) => {
    if (base.equals(Num.ONE)) fail('#DIV/0!', 'base cannot be 1, as every power of 1 is 1.');
    context.spend(2 * SERIES_STEPS);
    return logarithm(value, base);
  },
});

export const LOG10 = define({
  summary: 'Gives the power of 10 that makes the number.',
  parameters: [aboveZero],
  returns: 'number',
  computes: 'logarithm',
  decimalOnly: true,
  examples: [['LOG10(0.01)', '-2']],
  run: (value, context) => {
    context.spend(2 * SERIES_STEPS);
    return logarithm(value, TEN);
  },
});
