// npm run fuzz -- [--seconds 300] [--seed N] [--only formulas,server] [--cases N] [--floods]
import { parseArgs } from 'node:util';
import { attempt, stopServers, TARGETS, type Target } from './targets.js';

const { values } = parseArgs({
  options: {
    seconds: { type: 'string', default: '300' },
    seed: { type: 'string', default: String(Math.floor(Math.random() * 1e9)) },
    only: { type: 'string', default: Object.keys(TARGETS).join() },
    cases: { type: 'string', default: 'Infinity' },
    floods: { type: 'boolean' },
  },
});
const [seconds, firstSeed, mostCases] = [values.seconds, values.seed, values.cases].map(Number);
const targets = values.only.split(',') as Target[];
if (!(seconds > 0 && Number.isInteger(firstSeed) && mostCases > 0 && targets.every((each) => each in TARGETS))) {
  console.error(`--seconds, --seed and --cases take a number, and --only some of ${Object.keys(TARGETS).join()}.`);
  process.exit(2);
}

/** Failures whose causes start alike are mostly one fault, of which a few cases say enough. */
const REPORTS_OF_A_KIND = 2;
/** No failure, as the machine may be busy, but worth a look. */
const SLOW_SECONDS = 10;
const kinds = new Map<string, number>();

for (const target of targets) {
  const end = Date.now() + (seconds * 1000) / targets.length;
  let [cases, failures] = [0, 0];
  for (; cases < mostCases && Date.now() < end; cases++) {
    const started = Date.now();
    const failure = await attempt(target, firstSeed + cases, values.floods);
    const took = Math.round((Date.now() - started) / 1000);
    if (took >= SLOW_SECONDS) console.log(`${target}: seed ${firstSeed + cases} took ${took} s`);
    if (!failure) continue;
    failures++;
    const kind = target + failure.cause.replace(/[\d"].*/s, '').slice(0, 60);
    kinds.set(kind, (kinds.get(kind) ?? 0) + 1);
    if (kinds.get(kind) <= REPORTS_OF_A_KIND) console.log(`\n${failure.report}\n`);
  }
  await stopServers();
  console.log(`${target}: ${cases} cases from seed ${firstSeed}, ${failures} failed`);
}
process.exitCode = kinds.size > 0 ? 1 : 0;
