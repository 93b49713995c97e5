/** Choices that depend only on a seed. */
export function chance(seed) {
  let state = Math.imul(seed, 7919) + 13;
  const below = (count) => {
    state = (Math.imul(state ^ (state >>> 15), 0x2c1b3c6d) + 0x9e3779b9) | 0;
    return (state >>> 8) % count;
  };
  return { below, pick: (items) => items[below(items.length)], oneIn: (count) => below(count) === 0 };
}

export const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
