// Evaluations a second through the library, beside other formula engines, and how often each is a cent off.
import { formulaScript, PEERS } from './evaluation/contenders.mjs';
import { inCents, ORDERS, WORKLOADS } from './evaluation/workloads.mjs';
import { fastest, ratesOf } from './tools/rates.mjs';
import { atLeast, figure, printTable, times } from './tools/report.mjs';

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
    for (const [name, waysOf] of Object.entries(PEERS)) contenders[name] = await fastest(waysOf(workload), ORDERS);
    contenders['Float JavaScript'] = workload.float;
    mistakes.push([workload.name, ...centsOff(workload, contenders, orders)]);
    all.push([workload, contenders]);
  }
  for (const [{ name, target }, contenders] of all) {
    const rates = await ratesOf(contenders, ORDERS, quick);
    const ratio = rates.FormulaScript / Math.max(...Object.keys(PEERS).map((peer) => rates[peer]));
    speeds.push([name, ...Object.values(rates), times(ratio), ...atLeast(ratio, target)]);
  }
  const names = ['Workload', ...Object.keys(all[0][1])];
  printTable('Thousands of evaluations a second', [...names, 'To the fastest peer', 'Target', 'Met'], speeds);
  printTable(`Prices that are a cent off, of ${figure(orders.length)}`, names, mistakes);
}
