// How long `formulascript verify` takes to settle calculators that each have one planted fault, or none.
import { readdirSync } from 'node:fs';
import path from 'node:path';
import { runCommand } from './tools/command.mjs';
import { interleaved } from './tools/measure.mjs';
import { printTable, verdict } from './tools/report.mjs';

const MOST_SECONDS = 2;

/** The codes of the findings, or else the verdicts. */
function outcomeOf(text) {
  const { findings, verdicts } = JSON.parse(text);
  return [...new Set(findings.length > 0 ? findings.map(({ code }) => code) : Object.values(verdicts))].join(', ');
}

/** Each calculator in the `planted` folder is named after the finding that it should give, or `sound`. */
export default async function measure({ quick, planted = path.join(import.meta.dirname, 'planted') }) {
  const names = readdirSync(planted, { withFileTypes: true }).flatMap((each) => (each.isDirectory() ? each.name : []));
  const outcomes = new Map(names.map((name) => [name, new Set()]));
  const verifying = (name) => () => {
    const { milliseconds, text } = runCommand(['verify', path.join(planted, name), '--format', 'json']);
    outcomes.get(name).add(outcomeOf(text));
    return milliseconds / 1000;
  };
  const contenders = Object.fromEntries(names.map((name) => [name, verifying(name)]));
  const seconds = await interleaved(contenders, { rounds: quick ? 1 : 5, warmUp: 0 });
  const rows = names.map((name) => {
    const outcome = [...outcomes.get(name)].join(' or ');
    const wanted = name === 'sound' ? 'proved' : name;
    const isMet = outcome === wanted && seconds[name] < MOST_SECONDS;
    return [name, outcome, seconds[name], ...verdict(`${wanted}, under ${MOST_SECONDS} s`, isMet)];
  });
  printTable('Settling a planted calculator', ['Calculator', 'Outcome', 'Seconds', 'Target', 'Met'], rows);
}
