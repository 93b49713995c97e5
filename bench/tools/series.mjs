/** Gives whole numbers from 0 up to below a bound: the same series on every run. */
export function series(seed) {
  return (below) => {
    seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
    return Math.floor((seed / 2 ** 32) * below);
  };
}
