export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** The milliseconds that some work takes by the clock. */
export async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/**
 * Lets each contender take a sample in turn, round after round, so that a busy spell of the machine hits all alike.
 * `contenders` maps names to functions that give one sample: a number, or an object of numbers. Gives the medians in
 * the same shape, by name. The first `warmUp` rounds are not counted.
 */
export async function interleaved(contenders, { rounds, warmUp = 1 }) {
  const entries = Object.entries(contenders).map(([name, sample]) => ({ name, sample, samples: [] }));
  for (let round = 0; round < warmUp + rounds; round++) {
    for (let turn = 0; turn < entries.length; turn++) {
      // Who goes first changes, as the one before may leave garbage to collect.
      const { sample, samples } = entries[(round + turn) % entries.length];
      const taken = await sample();
      if (round >= warmUp) samples.push(taken);
    }
  }
  return Object.fromEntries(entries.map(({ name, samples }) => [name, medians(samples)]));
}

function medians(samples) {
  if (typeof samples[0] === 'number') return median(samples);
  return Object.fromEntries(Object.keys(samples[0]).map((key) => [key, median(samples.map((each) => each[key]))]));
}
