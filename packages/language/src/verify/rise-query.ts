/** Asks whether raising one input can lower a result. */
import { provingRise } from './boxes/prove.js';
import type { Shape } from './model/shape.js';
import { amountIn, falling } from './promises.js';
import type { Quest } from './question.js';
import type { Rise } from './rises.js';
import { holdsNowhere } from './solver/lemma.js';
import { constant } from './terms/basics.js';
import { falls } from './terms/contrast.js';
import { FINEST_STEP } from './terms/precision.js';
import { Ratio } from './terms/ratio.js';
import type { Point, Term, Test } from './terms/term.js';
import { all, ALWAYS, exactlyBelow, not } from './terms/tests.js';
import { Twin } from './terms/twin.js';
import type { Trial } from './trial.js';

/** A gentle downturn shows in a rounded price only over a longer stretch than the finest step. */
const STRIDES = [0, 1, 2, 3, -2].map((exponent) => Ratio.tenTo(exponent));

/**
 * If no step up lowers the result, no rise does. That fails where a value without a price lies between two that have
 * one, so there any two are compared.
 */
export function riseQuery(
  trial: Trial,
  rise: Rise,
  shape: Shape,
  priced: Test,
  checkTime: () => void,
): Pick<Quest, 'test' | 'accepts' | 'variables' | 'proof'> {
  const { space } = trial.shared;
  const { index, range, step, isAmount } = rise.variable;
  const own = space.terms[index] as Term;
  const other = space.declare(range, step, isAmount);
  const [next, later] = [Twin.stepUp(own, step ?? FINEST_STEP), new Twin(own, space.terms[other.index] as Term)];
  const [hasNext, isLater] = [
    not(exactlyBelow(constant(range.high.minus(step ?? FINEST_STEP)), own)),
    exactlyBelow(own, later.other),
  ];
  const gap = all([priced, hasNext, not(next.of(priced)), isLater, later.of(priced)]);
  const { options, type } = rise.dimension.input;
  const hasTies = type === 'choice' && new Set(options.map(({ value }) => String(value))).size < options.length;
  const isStepwise = !hasTies && holdsNowhere(gap, checkTime);
  const twin = isStepwise ? next : later;
  const strides = step ? [] : STRIDES;
  const further = (point: Point): Ratio[] =>
    isStepwise
      ? [...strides.map((stride) => (point[index] as Ratio).plus(stride)), range.high]
      : [point[other.index] as Ratio];
  const amount = amountIn(shape);
  return {
    proof: amount && provingRise(amount, rise.variable, isStepwise ? priced : ALWAYS),
    test: all([falling(shape, twin, falls(own, twin.other)), isStepwise ? hasNext : isLater, priced, twin.of(priced)]),
    variables: isStepwise ? trial.reach.variables : [...trial.reach.variables, other],
    accepts: (point) => trial.falls(rise, point, further(point)),
  };
}
