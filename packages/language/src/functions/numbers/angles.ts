import type { Context } from '../../values/context.js';
import { fail } from '../../values/error.js';
import { cos, cosh, sin, sinh, tan, tanh } from '../../values/float-math.js';
import { Num } from '../../values/number.js';
import { ARC_STEPS, arcTangent, squareRoot } from '../../values/powers.js';
import { define } from '../define.js';
import { number } from '../parameters.js';
import { exactly, nearly } from '../rewrite.js';
import { inFloats } from './floats.js';
import { between } from './kinds.js';

const HALF_TURN = Num.ofDigits(3_141592653589793238462643383279503n, 33);
const HALF_TURN_DEGREES = Num.of(180);

const angle = number('angle', 'An angle in radians. For degrees, multiply by PI() / 180 first.');
const anyNumber = number('number', 'Any number.');

function angleTo(x: Num, y: Num, context: Context): Num {
  context.spend(ARC_STEPS);
  return arcTangent(y, x);
}

/** The cosine that goes with a sine, or the reverse. */
const otherSide = (side: Num): Num => squareRoot(Num.ONE.minus(side).times(Num.ONE.plus(side)));

export const PI = define({
  summary: 'Gives π, about 3.14159, for the area or the edge of a circle.',
  status: 'believed',
  parameters: [],
  returns: 'number',
  examples: [['ROUND(PI() * 1.5 ^ 2, 2)', '7.07']],
  run: () => HALF_TURN,
});

export const DEGREES = define({
  summary: 'Turns an angle in radians into degrees.',
  status: 'believed',
  parameters: [number('angle', 'An angle in radians.')],
  returns: 'number',
  steps: 20,
  examples: [['DEGREES(PI() / 2)', '90']],
  run: (radians) => radians.dividedBy(HALF_TURN).times(HALF_TURN_DEGREES),
});

export const RADIANS = define({
  summary: 'Turns an angle in degrees into radians.',
  parameters: [number('angle', 'An angle in degrees.')],
  returns: 'number',
  rewrites: () => [exactly({ x: 'any' }, 'x / 180 * PI()')],
  steps: 20,
  examples: [['RADIANS(180)', 'PI()']],
  run: (degrees) => degrees.dividedBy(HALF_TURN_DEGREES).times(HALF_TURN),
});

export const SIN = define({
  summary: 'Gives the sine of an angle: the height that a slope gains for each unit of its length.',
  status: 'believed',
  parameters: [angle],
  returns: 'number',
  steps: 40,
  examples: [['SIN(30 * PI() / 180)', '0.5']],
  run: inFloats(sin),
});

export const COS = define({
  summary: 'Gives the cosine of an angle: the ground that a slope covers for each unit of its length.',
  parameters: [angle],
  returns: 'number',
  rewrites: () => [nearly({ x: 'number' }, 'SIN(x + PI() / 2)')],
  examples: [['COS(60 * PI() / 180)', '0.5']],
  run: inFloats(cos),
});

export const TAN = define({
  summary: 'Gives the tangent of an angle: the height that a slope gains for each unit of ground.',
  parameters: [angle],
  returns: 'number',
  rewrites: () => [nearly({ x: 'number' }, 'SIN(x) / SIN(x + PI() / 2)')],
  examples: [['TAN(45 * PI() / 180)', '1']],
  run: inFloats(tan),
});

export const ASIN = define({
  summary: 'Gives the angle, in radians, that has this sine.',
  parameters: [between(-1, 1)('sine', 'A number from -1 to 1.')],
  returns: 'number',
  rewrites: () => [nearly({ x: 'number' }, '2 * ATAN(x / (1 + SQRT(1 - x * x)))')],
  examples: [['DEGREES(ASIN(0.5))', '30']],
  run: (sine, context) => angleTo(otherSide(sine), sine, context),
});

export const ACOS = define({
  summary: 'Gives the angle, in radians, that has this cosine.',
  parameters: [between(-1, 1)('cosine', 'A number from -1 to 1.')],
  returns: 'number',
  rewrites: () => [nearly({ x: 'number' }, 'PI() / 2 - 2 * ATAN(x / (1 + SQRT(1 - x * x)))')],
  examples: [['DEGREES(ACOS(0.5))', '60']],
  run: (cosine, context) => angleTo(cosine, otherSide(cosine), context),
});

export const ATAN = define({
  summary: 'Gives the angle of a slope, in radians, such as the pitch of a roof.',
  status: 'believed',
  parameters: [number('tangent', 'The height gained, divided by the ground covered.')],
  returns: 'number',
  examples: [['DEGREES(ATAN(1))', '45']],
  run: (tangent, context) => angleTo(Num.ONE, tangent, context),
});

export const ATAN2 = define({
  summary: 'Gives the angle, in radians, from the x axis to a point.',
  parameters: [number('x', 'How far the point is to the right.'), number('y', 'How far the point is up.')],
  returns: 'number',
  examples: [
    ['DEGREES(ATAN2(-1, 1))', '135'],
    ['ROUND(DEGREES(ATAN2(4, 3)), 2)', '36.87'],
  ],
  run: (x, y, context) =>
    x.isZero() && y.isZero() ? fail('#DIV/0!', 'x and y cannot both be 0.') : angleTo(x, y, context),
});

export const SINH = define({
  summary: 'Gives the hyperbolic sine, as in the length of a hanging cable.',
  parameters: [anyNumber],
  returns: 'number',
  rewrites: () => [nearly({ x: 'number' }, '(EXP(x) - EXP(-x)) / 2')],
  examples: [['ROUND(SINH(1), 4)', '1.1752']],
  run: inFloats(sinh),
});

export const COSH = define({
  summary: 'Gives the hyperbolic cosine, as in the curve of a hanging cable.',
  parameters: [anyNumber],
  returns: 'number',
  rewrites: () => [nearly({ x: 'number' }, '(EXP(x) + EXP(-x)) / 2')],
  examples: [['ROUND(COSH(1), 4)', '1.5431']],
  run: inFloats(cosh),
});

export const TANH = define({
  summary: 'Gives the hyperbolic tangent: a smooth curve that levels off at -1 and 1.',
  parameters: [anyNumber],
  returns: 'number',
  rewrites: () => [nearly({ x: 'number' }, '1 - 2 / (EXP(2 * x) + 1)')],
  steps: 30,
  examples: [['ROUND(TANH(1), 4)', '0.7616']],
  run: inFloats(tanh),
});
