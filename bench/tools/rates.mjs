// Evaluations a second. A contender is a function that prices one order.
import { interleaved } from './measure.mjs';

const BATCH = 50;

/** Gives a function that prices orders for a while, going on where it stopped, and gives thousands a second. */
function sampler(price, orders, milliseconds) {
  let next = 0;
  return () => {
    const start = performance.now();
    for (let count = BATCH; ; count += BATCH) {
      // Keeping the answer stops the engine from leaving the work out.
      for (let index = 0; index < BATCH; index++) sampler.answer = price(orders[next++ % orders.length]);
      const elapsed = performance.now() - start;
      if (elapsed >= milliseconds) return count / elapsed;
    }
  };
}

/** The thousands of orders a second that each contender prices, by name. */
export function ratesOf(contenders, orders, quick) {
  const samplers = Object.entries(contenders).map(([name, price]) => [name, sampler(price, orders, quick ? 20 : 50)]);
  return interleaved(Object.fromEntries(samplers), { rounds: quick ? 9 : 21, warmUp: 4 });
}

/** The fastest of one contender's ways. */
export async function fastest(ways, orders) {
  const samplers = Object.fromEntries(ways.map((price, index) => [index, sampler(price, orders, 20)]));
  const rates = Object.values(await interleaved(samplers, { rounds: 5, warmUp: 5 }));
  return ways[rates.indexOf(Math.max(...rates))];
}
