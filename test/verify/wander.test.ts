import assert from 'node:assert/strict';
import { Num } from '../../packages/language/src/values/number.js';
import { wander } from '../../packages/language/src/verify/drift/wander.js';
import { randomSeries } from '../../packages/language/src/verify/sweep.js';
import { Ratio } from '../../packages/language/src/verify/terms/ratio.js';

const upTo = (high, index) => ({
  index,
  range: { low: Ratio.ZERO, high: Ratio.whole(high) },
  step: Ratio.ONE,
  isAmount: true,
});

/** Wanders over a first day, a last day, a box and a number of guests, from a stay of five nights. */
function wandered(gauge) {
  const [hits, tries] = [[], []];
  const target = {
    variables: [365, 365, 1, 50].map(upTo),
    bases: [[100, 105, 0, 2].map((each) => Ratio.whole(each))],
    gaugesAt: (point) => (tries.push(point), [gauge(...point.map((each) => each.toNumber()))]),
    *visit(point) {
      yield void hits.push(point.map((each) => each.toNumber()));
    },
    left: () => 3_000 - tries.length,
  };
  Array.from(wander(target, randomSeries()));
  return { hits, tries: tries.length };
}

describe('wandering to the edge of a rounding', () => {
  it('follows new rests to an edge that few orders are on, and then stays there', () => {
    const tenths = (first, last, box) =>
      box && last - first > 0 && last - first <= 25 ? Math.floor((last - first) / 5) : 0;
    const { hits } = wandered((first, last, box, guests) =>
      Num.of((guests * 1e4 + first * 10 + 5 + tenths(first, last, box)) / 10),
    );
    assert.ok(hits.length > 100, `${hits.length} hits`);
    for (const [first, last, box] of hits) assert.deepEqual([last - first, box], [25, 1]);
  });

  it('ends early where the rests are always the same, or have too many digits', () => {
    assert.ok(wandered((first) => Num.of(first + 0.5)).tries < 1_000);
    assert.ok(wandered((first) => Num.of(first + 0.5).dividedBy(Num.of(997))).tries < 50);
  });
});
