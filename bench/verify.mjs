// How long `formulascript verify` takes to settle calculators: those with one planted fault or none, and whole ones.
import { existsSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { runCommand } from './tools/command.mjs';
import { interleaved } from './tools/measure.mjs';
import { printTable, verdict } from './tools/report.mjs';

const MOST_SECONDS = 2;
const MOST_SECONDS_FOR_WHOLE = 5;

const foldersIn = (parent) =>
  readdirSync(parent, { withFileTypes: true }).flatMap((each) => (each.isDirectory() ? each.name : []));

/** The codes of the findings, or else the verdicts. */
function outcomeOf(text) {
  const { findings, verdicts } = JSON.parse(text);
  return [...new Set(findings.length > 0 ? findings.map(({ code }) => code) : Object.values(verdicts))].join(', ');
}

/** Each calculator in the `planted` folder is named after the finding that it should give, or `sound`. */
async function measurePlanted(planted, rounds) {
  const names = foldersIn(planted);
  const outcomes = new Map(names.map((name) => [name, new Set()]));
  const verifying = (name) => () => {
    const { milliseconds, text } = runCommand(['verify', path.join(planted, name), '--format', 'json']);
    outcomes.get(name).add(outcomeOf(text));
    return milliseconds / 1000;
  };
  const contenders = Object.fromEntries(names.map((name) => [name, verifying(name)]));
  const seconds = await interleaved(contenders, { rounds, warmUp: 0 });
  const rows = names.map((name) => {
    const outcome = [...outcomes.get(name)].join(' or ');
    const wanted = name === 'sound' ? 'proved' : name;
    const isMet = outcome === wanted && seconds[name] < MOST_SECONDS;
    return [name, outcome, seconds[name], ...verdict(`${wanted}, under ${MOST_SECONDS} s`, isMet)];
  });
  printTable('Settling a planted calculator', ['Calculator', 'Outcome', 'Seconds', 'Target', 'Met'], rows);
}

/** A calculator is settled when each of its formulas is proved or refuted. `check` on the same files is the peer. */
async function measureWhole(parent, rounds) {
  const names = foldersIn(parent).filter((name) => existsSync(path.join(parent, name, 'calculator.json')));
  const rows = [];
  for (const name of names) {
    const results = [];
    const running = (command) => () => {
      const { milliseconds, text } = runCommand([command, path.join(parent, name), '--format', 'json']);
      if (command === 'verify') results.push(JSON.parse(text));
      return milliseconds / 1000;
    };
    const seconds = await interleaved({ verify: running('verify'), check: running('check') }, { rounds, warmUp: 0 });
    const unknowns = ({ unknown }) => Object.keys(unknown).length;
    const [worst] = results.sort((a, b) => unknowns(b) - unknowns(a));
    const proved = `${Object.keys(worst.proved).length} of ${Object.keys(worst.verdicts).length}`;
    const isMet = unknowns(worst) === 0 && seconds.verify < MOST_SECONDS_FOR_WHOLE;
    const counts = [worst.findings.length, worst.advice.length].map(String);
    const ratio = `${(seconds.verify / seconds.check).toFixed(1)}×`;
    rows.push([
      name,
      proved,
      ...counts,
      seconds.verify,
      ratio,
      ...verdict(`settled in ${MOST_SECONDS_FOR_WHOLE} s`, isMet),
    ]);
  }
  const headings = ['Calculator', 'Proved', 'Findings', 'Advice', 'Seconds', 'To check', 'Target', 'Met'];
  printTable('Settling a whole calculator', headings, rows);
}

export default async function measure({ quick, planted, calculators }) {
  const rounds = quick ? 1 : 5;
  await measurePlanted(planted ?? path.join(import.meta.dirname, 'planted'), rounds);
  await measureWhole(calculators ?? path.join(import.meta.dirname, '../examples'), rounds);
}
