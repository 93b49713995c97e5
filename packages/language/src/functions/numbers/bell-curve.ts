/** The standard normal distribution, in floats. The only file that imports jstat. */
import jStat from 'jstat';

/** jstat takes a small chance as 1 less a large one, which loses a digit for each leading zero. */
const TAIL = -2;
const TAIL_TERMS = 120;

export function density(z: number): number {
  return jStat.normal.pdf(z, 0, 1);
}

/** The chance of a value at or below `z`. */
export function chanceBelow(z: number): number {
  if (z > -TAIL) return 1 - chanceBelow(-z);
  if (z >= TAIL) return jStat.normal.cdf(z, 0, 1);
  // Laplace's continued fraction.
  let fraction = -z;
  for (let term = TAIL_TERMS; term >= 1; term--) fraction = -z + term / fraction;
  return density(z) / fraction;
}

/** The `z` that has this chance, of at most a half, below it. */
export function pointWithChance(chance: number): number {
  if (chance === 0.5) return 0;
  let z = chance > 1e-6 ? jStat.normal.inv(chance, 0, 1) : -Math.sqrt(-2 * Math.log(chance));
  // Newton's method on the logarithm, which is nearly straight in the tail.
  for (let round = 0; round < 6; round++) {
    const below = chanceBelow(z);
    z -= (Math.log(below / chance) * below) / density(z);
  }
  return z;
}
