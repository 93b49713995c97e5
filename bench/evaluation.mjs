// Evaluations a second through the library, beside other formula engines, and how often each is a cent off.
import { formulaScript, PEERS } from './evaluation/contenders.mjs';
import { inCents, ORDERS, WORKLOADS } from './evaluation/workloads.mjs';
import { interleaved } from './tools/measure.mjs';
import { atLeast, figure, printTable, times } from './tools/report.mjs';

const BATCH = 50;

/** Gives a function that prices orders for a while, going on where it stopped, and gives thousands a second. */
function sampler(price, milliseconds) {
  let next = 0;
  return () => {
    const start = performance.now();
    for (let count = BATCH; ; count += BATCH) {
      // Keeping the answer stops the engine from leaving the work out.
      for (let index = 0; index < BATCH; index++) sampler.answer = price(ORDERS[next++ % ORDERS.length]);
      const elapsed = performance.now() - start;
      if (elapsed >= milliseconds) return count / elapsed;
    }
  };
}

async function fastest(ways) {
  const samplers = Object.fromEntries(ways.map((price, index) => [index, sampler(price, 20)]));
  const rates = Object.values(await interleaved(samplers, { rounds: 5, warmUp: 5 }));
  return ways[rates.indexOf(Math.max(...rates))];
}

/** On how many orders each contender is a cent off. Any other difference means that they do not do the same work. */
function centsOff(workload, contenders, orders) {
  const counts = Object.fromEntries(Object.keys(contenders).map((name) => [name, 0]));
  for (const order of orders) {
    const exact = workload.exact(order);
    for (const [name, price] of Object.entries(contenders)) {
      const answer = price(order);
      const gap = Math.abs(inCents(answer) - inCents(exact));
      if (name === 'FormulaScript' ? !exact.equals(String(answer)) : !(gap <= 1))
        throw new Error(`${workload.name}: ${name} gives ${answer}, not ${exact}, for ${JSON.stringify(order)}.`);
      counts[name] += gap;
    }
  }
  return Object.values(counts);
}

export default async function measure({ quick }) {
  const orders = quick ? ORDERS.slice(0, 500) : ORDERS;
  const [speeds, mistakes, all] = [[], [], []];
  // Every workload is run before any is timed, as in a program that has many formulas.
  for (const workload of WORKLOADS) {
    const contenders = { FormulaScript: formulaScript(workload) };
    for (const [name, waysOf] of Object.entries(PEERS)) contenders[name] = await fastest(waysOf(workload));
    contenders['Float JavaScript'] = workload.float;
    mistakes.push([workload.name, ...centsOff(workload, contenders, orders)]);
    all.push([workload, contenders]);
  }
  for (const [{ name, target }, contenders] of all) {
    const samplers = Object.entries(contenders).map(([each, price]) => [each, sampler(price, quick ? 20 : 50)]);
    const rates = await interleaved(Object.fromEntries(samplers), { rounds: quick ? 9 : 21, warmUp: 4 });
    const ratio = rates.FormulaScript / Math.max(...Object.keys(PEERS).map((peer) => rates[peer]));
    speeds.push([name, ...Object.values(rates), times(ratio), ...atLeast(ratio, target)]);
  }
  const names = ['Workload', ...Object.keys(all[0][1])];
  printTable('Thousands of evaluations a second', [...names, 'To the fastest peer', 'Target', 'Met'], speeds);
  printTable(`Prices that are a cent off, of ${figure(orders.length)}`, names, mistakes);
}
