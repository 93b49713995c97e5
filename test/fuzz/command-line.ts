/** A damaged calculator and damaged rows, through the real command. */
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { CLI, folderWith } from '../cli/run.js';
import { damagedCalculator } from './corpus.js';
import { damaged, oddData } from './damage.js';
import type { Dice } from './dice.js';
import { namesIn } from './library.js';
import { assertNoFault } from './soundness.js';

export function fuzzCommand(dice: Dice, note: (what: unknown) => void): void {
  const files = damagedCalculator(dice);
  const names = namesIn(files).filter((name) => !/^(inputs|outputs|expect|tables)$/.test(name));
  const header = [dice.pick(names), ...dice.some(3, () => dice.pick(names))];
  const cell = () => dice.pick(['1', '2.5', '', 'Europe', '2026-01-15', JSON.stringify(oddData(dice, 0))]);
  const rows = damaged(dice, [header, ...dice.some(5, () => header.map(cell))].join('\n'), 'csv');
  const json = dice.pick([[], ['--format', 'json']]);
  const args = dice.pick([
    ['eval', '.', '--rows', '-', ...json],
    ['eval', '.', '--rows', '-', ...json],
    ['eval', '.', dice.pick(['--steps', '--explain']), ...json],
    ['verify', '.', '--seconds', '0.2', ...json],
    ['eval', '.', '--set', `${dice.pick(names)}=${JSON.stringify(oddData(dice))}`, ...json],
    ['check', '--fix', '--format', dice.pick(['text', 'json', 'sarif', 'github'])],
    ['test', '--coverage', '--format', dice.pick(['text', 'json', 'junit'])],
    ['format', '.', ...dice.pick([[], ['--one-line']])],
  ]);
  note({ args, files, rows });

  const cwd = folderWith(files);
  const options = { cwd, input: rows, encoding: 'utf8', timeout: 60_000, maxBuffer: 2 ** 28 } as const;
  const { status, signal, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], options);
  rmSync(cwd, { recursive: true });
  assert.ok([0, 1, 2].includes(status), `it ended with ${signal ?? status}: ${stderr.slice(0, 300)}`);
  assert.ok(status === 0 || stdout + stderr !== '', 'it failed without a word');
  assertNoFault([...stdout.split('\n'), stderr]);
  if (!args.includes('json') && !args.includes('sarif')) return;
  for (const text of args.includes('--rows') ? stdout.split('\n') : [stdout]) if (text) JSON.parse(text);
}
