// Whether a step takes about the same time, whatever it is spent on.
import { build } from 'esbuild';
import { pathToFileURL } from 'node:url';
import { inRepository } from '../scripts/tools.mjs';
import { allCalls } from './steps/calls.mjs';
import { median } from './tools/measure.mjs';
import { atMost, figure, printTable, times, verdict } from './tools/report.mjs';

const FACTOR = 4;
const SAMPLE_NS = 2e6;
const ENVIRONMENT = { read: () => undefined };

async function loadEngine() {
  const outfile = inRepository('node_modules/.cache/bench-engine.mjs');
  await build({ entryPoints: [inRepository('bench/steps/engine.mjs')], bundle: true, format: 'esm', outfile });
  return import(pathToFileURL(outfile).href);
}

function nanoseconds(work) {
  const start = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(start);
  return (user + system) * 1e3;
}

/** The time of one call and the steps that it spends, from as many calls as fill a sample. */
function measure({ Run }, run) {
  for (let count = 1; ; count *= 4) {
    const context = new Run(ENVIRONMENT);
    const time = nanoseconds(() => {
      for (let done = 0; done < count; done++) run(context);
    });
    const spent = context.limits.steps - context.steps;
    if (time >= SAMPLE_NS || spent > context.limits.steps / 8) return { time: time / count, spent: spent / count };
  }
}

export default async function steps({ quick }) {
  const engine = await loadEngine();
  const limit = new engine.Run(ENVIRONMENT).limits.steps;
  const toTheLimit = (body) => {
    const source = `LEN(MAP(RANGE(1, 9000), FUNCTION(i: LEN(MAP(RANGE(1, 9000), FUNCTION(j: ${body}))))))`;
    const formula = engine.Formula.of(source, engine.dialectNamed('formulascript'));
    return nanoseconds(() => formula.evaluate(ENVIRONMENT));
  };

  const calls = allCalls(engine).map((call) => ({ ...call, best: Infinity }));
  const [additions, powers] = [[], []];
  for (let round = 0; round < (quick ? 2 : 5); round++) {
    additions.push(toTheLimit('i + j'));
    powers.push(toTheLimit('(i + j / 7) ^ (1 / 3)'));
    for (const call of calls) {
      const { time, spent } = measure(engine, call.run);
      call.best = Math.min(call.best, time / (spent + call.nodes));
    }
  }

  // A built-in must pay for its dearest call. That it has cheaper ones does no harm.
  const step = median(additions) / limit;
  const dearest = new Map();
  for (const call of calls.toSorted((a, b) => a.best - b.best)) dearest.set(`${call.dialect} ${call.name}`, call);
  const ranked = [...dearest.values()]
    .map((call) => ({ ...call, ratio: call.best / step }))
    .sort((a, b) => b.ratio - a.ratio);
  const outside = ranked.filter(({ ratio }) => ratio > FACTOR || ratio < 1 / FACTOR);
  const named = ({ name, dialect, size }) => `\`${name}\` in ${dialect}, ${size}`;
  const within = (call) => verdict(`from ${times(1 / FACTOR)} to ${times(FACTOR)}`, !outside.includes(call));
  const power = median(powers) / median(additions);
  printTable(
    'Steps against addition',
    ['Work', 'Time of a step, against addition', 'Target', 'Met'],
    [
      ['`(i + j / 7) ^ (1 / 3)` in nested `MAP`s', times(power), ...atMost(power, FACTOR)],
      [
        `The middle one of ${ranked.length} built-ins and operators`,
        times(median(ranked.map(({ ratio }) => ratio))),
        '',
        '',
      ],
      ...[...new Set([ranked[0], ...outside, ranked.at(-1)])].map((call) => [
        named(call),
        times(call.ratio),
        ...within(call),
      ]),
    ],
  );
  console.log(`\nAddition reaches the limit in ${figure(median(additions) / 1e6)} ms.`);
}
