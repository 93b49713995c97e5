/** The standard normal distribution, in floats. */
import { exp, ln } from '../../values/float-math.js';

/** Below this, a half less the series would lose a digit for each leading zero. */
const TAIL = -2;
const TAIL_TERMS = 120;
const MIDDLE_TERMS = 30;
const ROOT_OF_TWO_PI = Math.sqrt(2 * Math.PI);

export function density(z: number): number {
  return exp((-z * z) / 2) / ROOT_OF_TWO_PI;
}

/** The chance of a value at or below `z`. */
export function chanceBelow(z: number): number {
  if (z > -TAIL) return 1 - chanceBelow(-z);
  if (z >= TAIL) {
    let sum = 1;
    for (let term = MIDDLE_TERMS; term >= 1; term--) sum = 1 + (sum * z * z) / (2 * term + 1);
    return 0.5 + density(z) * z * sum;
  }
  // Laplace's continued fraction.
  let fraction = -z;
  for (let term = TAIL_TERMS; term >= 1; term--) fraction = -z + term / fraction;
  return density(z) / fraction;
}

/** The `z` that has this chance, of at most a half, below it. */
export function pointWithChance(chance: number): number {
  if (chance === 0.5) return 0;
  let z = chance > 0.1 ? (chance - 0.5) * ROOT_OF_TWO_PI : -Math.sqrt(-2 * ln(chance));
  // Newton's method on the logarithm, which is nearly straight in the tail.
  for (let round = 0; round < 6; round++) {
    const below = chanceBelow(z);
    z -= (ln(below / chance) * below) / density(z);
  }
  return z;
}
