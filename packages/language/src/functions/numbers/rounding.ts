import { Num } from '../../values/number.js';
import { define } from '../define.js';
import { integer, number, optional } from '../parameters.js';
import { exactly, nearly } from '../rewrite.js';
import { flag, outOfRange } from './kinds.js';
import { roundToMultiple } from './multiples.js';

const TWO = Num.of(2);

const toRound = number('number', 'The number to round.');
const digits = optional(
  integer('digits', 'How many decimals to keep: 2 for cents, -1 for tens. It is 0 if left out.'),
  0,
);
const step = optional(number('step', 'The multiple to round to, such as 0.05. It is 1 if left out.'), Num.ONE);

export const ROUND = define({
  summary: 'Rounds to a number of decimals. An exact half goes away from zero.',
  status: 'documented',
  parameters: [toRound, digits],
  returns: 'number',
  computes: 'round-nearest',
  knownAs: ['RUNDEN', 'AFRONDEN', 'ARRONDI', 'REDONDEAR'],
  examples: [
    ['ROUND(19.987, 2)', '19.99'],
    ['ROUND(1.005, 2)', '1.01'],
    ['ROUND(-2.5)', '-3'],
    ['ROUND(1250, -2)', '1300'],
  ],
  steps: 4,
  run: (value, places) => value.round(places),
});

export const ROUNDUP = define({
  summary: 'Rounds away from zero, to a number of decimals.',
  parameters: [toRound, digits],
  returns: 'number',
  computes: 'round-up',
  examples: [
    ['ROUNDUP(4.121, 2)', '4.13'],
    ['ROUNDUP(-4.1)', '-5'],
  ],
  run: (value, places) => value.round(places, 'up'),
});

export const ROUNDDOWN = define({
  summary: 'Rounds toward zero, to a number of decimals.',
  parameters: [toRound, digits],
  returns: 'number',
  computes: 'round-down',
  examples: [
    ['ROUNDDOWN(4.129, 2)', '4.12'],
    ['ROUNDDOWN(-4.9)', '-4'],
  ],
  run: (value, places) => value.round(places, 'down'),
});

export const MROUND = define({
  summary: 'Rounds to the nearest multiple of a step, such as the nearest 5 cents.',
  parameters: [toRound, number('step', 'The multiple to round to, with the same sign as the number.')],
  returns: 'number',
  computes: 'nearest-multiple',
  examples: [
    ['MROUND(12.38, 0.05)', '12.4'],
    ['MROUND(45, 10)', '50'],
    ['MROUND(-45, 10)', '#NUM!'],
  ],
  run: (value, size, context) => {
    if (value.sign() * size.sign() < 0)
      outOfRange('step', `${value.sign() < 0 ? 'negative' : 'positive'}, as number is`, size);
    return roundToMultiple(value, size, 'nearest', context);
  },
});

export const CEILING = define({
  summary: 'Rounds up to a whole number, or to the next multiple of a step, such as a full box.',
  notes: 'A negative number moves toward zero, or away from it if the step is negative too.',
  parameters: [toRound, step],
  returns: 'number',
  computes: 'ceiling-multiple',
  knownAs: ['CEIL'],
  examples: [
    ['CEILING(7.2)', '8'],
    ['CEILING(50, 12)', '60'],
    ['CEILING(-7.2)', '-7'],
  ],
  run: (value, size, context) => {
    if (value.sign() > 0 && size.sign() < 0) outOfRange('step', 'positive, as number is', size);
    return roundToMultiple(value, size, 'ceiling', context);
  },
});

export const CEILINGMATH = define({
  summary: 'Rounds up to the next multiple of a step, with a choice of direction for negative numbers.',
  notes: 'Spreadsheets call it CEILING.MATH. The sign of the step makes no difference.',
  parameters: [
    toRound,
    step,
    optional(flag('mode', 'With 1, a negative number moves away from zero. Left out, it moves toward zero.'), false),
  ],
  returns: 'number',
  computes: 'multiple-above',
  examples: [
    ['CEILINGMATH(23, 5)', '25'],
    ['CEILINGMATH(-23, 5)', '-20'],
    ['CEILINGMATH(-23, 5, 1)', '-25'],
  ],
  run: (value, size, away, context) => roundToMultiple(value, size.abs(), away ? 'up' : 'ceiling', context),
});

export const FLOOR = define({
  summary: 'Rounds down to a whole number. A negative number moves away from zero.',
  differs: 'It takes one argument only, and no step. To round down to a multiple of 5, write FLOOR(x / 5) * 5.',
  parameters: [toRound],
  returns: 'number',
  computes: 'round-floor',
  advice: { 2: 'For a multiple of a step, write FLOOR(number / step) * step.' },
  otherForms: (count) => (count === 2 ? [nearly({ x: 'any', step: 'any' }, 'FLOOR(x / step) * step')] : []),
  examples: [
    ['FLOOR(7.8)', '7'],
    ['FLOOR(-7.2)', '-8'],
  ],
  run: (value) => value.round(0, 'floor'),
});

export const TRUNC = define({
  summary: 'Cuts the decimals off a number.',
  differs: 'It takes one argument only, and no digits. To keep two decimals, write ROUNDDOWN(x, 2).',
  parameters: [number('number', 'The number to cut.')],
  returns: 'number',
  computes: 'round-down',
  advice: { 2: 'To keep some decimals, use ROUNDDOWN.' },
  otherForms: (count) => (count === 2 ? [nearly({ x: 'any', digits: 'any' }, 'ROUNDDOWN(x, digits)')] : []),
  examples: [
    ['TRUNC(7.8)', '7'],
    ['TRUNC(-7.8)', '-7'],
  ],
  run: (value) => value.round(0, 'down'),
});

export const INT = define({
  summary: 'Gives the whole part of a number.',
  differs: 'It cuts toward zero: INT(-7.8) is -7, where a spreadsheet gives -8. FLOOR always rounds down.',
  parameters: [number('number', 'The number to take the whole part of.')],
  returns: 'number',
  computes: 'round-down',
  examples: [
    ['INT(7.8)', '7'],
    ['INT(-7.8)', '-7'],
  ],
  run: (value) => value.round(0, 'down'),
});

export const EVEN = define({
  summary: 'Rounds to the nearest even number. An odd whole number goes away from zero.',
  differs:
    'It gives the nearest even number: EVEN(4.5) is 4, where a spreadsheet gives 6. To round up, write CEILING(x, 2).',
  parameters: [toRound],
  returns: 'number',
  computes: 'even',
  examples: [
    ['EVEN(4.5)', '4'],
    ['EVEN(5)', '6'],
  ],
  run: (value, context) => roundToMultiple(value, TWO, 'nearest', context),
});

export const ODD = define({
  summary: 'Rounds away from zero to an odd whole number.',
  status: 'extended',
  parameters: [toRound],
  returns: 'number',
  rewrites: () => [exactly({ x: 'any' }, 'IF(x < 0, -1, 1) * (2 * ROUNDUP(ROUNDUP(ABS(x)) / 2 + 0.5) - 1)')],
  examples: [
    ['ODD(3.2)', '5'],
    ['ODD(-2)', '-3'],
    ['ODD(0)', '1'],
  ],
  run: (value, context) => {
    context.spend(2 * value.steps());
    const whole = value.round(0, 'up');
    if (!whole.remainder(TWO).isZero()) return whole;
    return value.sign() < 0 ? whole.minus(Num.ONE) : whole.plus(Num.ONE);
  },
});
