import { Num, type Rounding } from '../../values/number.js';
import { power, powerSteps } from '../../values/powers.js';
import { remainderOf } from '../arrays/work.js';
import { define, type Definition } from '../define.js';
import * as loans from '../finance/loans.js';
import * as angles from '../numbers/angles.js';
import * as arithmetic from '../numbers/arithmetic.js';
import { nonZero } from '../numbers/kinds.js';
import { roundToMultiple } from '../numbers/multiples.js';
import * as random from '../numbers/random.js';
import * as rounding from '../numbers/rounding.js';
import { number, optional } from '../parameters.js';
import { repeats } from '../signature.js';
import { loose, shared } from './parameters.js';

export const ABS = shared(arithmetic.ABS, { examples: [['ABS(80-95.5)', '15.5']] });

export const SQRT = shared(arithmetic.SQRT, { examples: [['SQRT(6.25)', '2.5']] });

export const POWER = define({
  summary: arithmetic.POWER.summary,
  notes: 'It gives the same as ^, but is safe with brackets and spaces around its operands.',
  parameters: [loose(number('base', 'The number to raise.')), loose(number('exponent', 'The power to raise it to.'))],
  returns: 'number',
  computes: 'power-or-fail',
  knownAs: ['POW'],
  examples: [['100*POWER(1+0.05,2)', '110.25']],
  run: (base, exponent, context) => {
    context.spend(powerSteps(exponent));
    return power(base, exponent);
  },
});

export const PI = shared(angles.PI, { examples: [['ROUND(PI()*1.5^2,2)', '7.07']] });

export const RAND = shared(random.RAND, { notes: random.RAND.notes, examples: [['FLOOR(RAND())', '0']] });

export const ROUND = shared(rounding.ROUND, {
  examples: [
    ['ROUND(1.005,2)', '1.01'],
    ['ROUND(-2.5)', '-3'],
  ],
});

export const ROUNDUP = shared(rounding.ROUNDUP, { examples: [['ROUNDUP(-4.121,2)', '-4.13']] });

export const ROUNDDOWN = shared(rounding.ROUNDDOWN, {
  knownAs: ['TRUNC'],
  examples: [['ROUNDDOWN(-4.129,2)', '-4.12']],
});

export const MROUND = shared(rounding.MROUND, { examples: [['MROUND(12.38,0.05)', '12.4']] });

function toward(direction: Rounding, summary: string, examples: Definition['examples']): Definition {
  return define({
    summary,
    notes:
      "For a negative number, a newer page of Ragic's guide has CEILING round away from zero and FLOOR toward it, with no example: try it there. The sign of the step makes no difference.",
    parameters: [
      loose(number('number', 'The number to round.')),
      optional(loose(number('step', 'The multiple to round to, such as 0.05. It is 1 if left out.')), Num.ONE),
    ],
    returns: 'number',
    examples,
    run: (value, step, context) => roundToMultiple(value, step.abs(), direction, context),
  });
}

export const CEILING: Definition = {
  ...toward('ceiling', 'Rounds up, toward plus infinity.', [
    ['CEILING(50,12)', '60'],
    ['CEILING(-7.2)', '-7'],
  ]),
  computes: 'multiple-above',
  knownAs: ['CEIL', 'CEILING.MATH'],
};

export const FLOOR: Definition = {
  ...toward('floor', 'Rounds down, toward minus infinity.', [
    ['FLOOR(50,12)', '48'],
    ['FLOOR(-7.2)', '-8'],
  ]),
  computes: 'multiple-below',
  knownAs: ['FLOOR.MATH', 'INT'],
};

export const MOD = define({
  summary: 'Gives what is left over after dividing, with the sign of the divisor.',
  notes:
    "That sign is what Ragic's guide promises. A public copy of its engine disagrees and gives the sign of the " +
    'number, as % does, so check a result on the platform if the two signs can differ.',
  parameters: [loose(number('number', 'The number to divide.')), loose(number('divisor', 'The number to divide by.'))],
  returns: 'number',
  computes: 'modulo',
  examples: [
    ['MOD(50,12)', '2'],
    ['MOD(-2,12)', '10'],
  ],
  run: (value, divisor, context) => {
    const left = remainderOf(value, nonZero('divisor', divisor), context);
    return left.sign() * divisor.sign() < 0 ? left.plus(divisor) : left;
  },
});

const monthly = 'The interest for one period: 0.06/12 for monthly payments at 6% a year.';

export const PMT: Definition = {
  ...shared(loans.PMT, {
    differs: 'The payment is positive, where a spreadsheet gives a negative one for a loan.',
    parameters: loans.PMT.parameters.map((each) =>
      repeats(each) ? each : loose(each.name === 'rate' ? { ...each, description: monthly } : each),
    ),
    examples: [['ROUND(PMT(0.06/12,60,20000),2)', '386.66']],
  }),
  computes: 'payment-size',
  decimalOnly: true,
  run: (...args) => (loans.PMT.run(...args) as Num).abs(),
};
