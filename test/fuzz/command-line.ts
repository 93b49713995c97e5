/** A damaged calculator and damaged rows, through the real command. */
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { CLI, folderWith } from '../cli/run.js';
import { damagedCalculator, publishedCalculator, type Files } from './corpus.js';
import { damaged, oddData } from './damage.js';
import type { Dice } from './dice.js';
import { namesIn } from './library.js';
import { assertNoFault } from './soundness.js';

type Note = (what: unknown) => void;

const inputsOf = (files: Files) => namesIn(files).filter((name) => !/^(inputs|outputs|expect|tables)$/.test(name));

function orders(dice: Dice, files: Files): string {
  const names = inputsOf(files);
  const header = [dice.pick(names), ...dice.some(3, () => dice.pick(names))];
  const cell = () => dice.pick(['1', '2.5', '', 'Europe', '2026-01-15', JSON.stringify(oddData(dice, 0))]);
  return damaged(dice, [header, ...dice.some(5, () => header.map(cell))].join('\n'), 'csv');
}

export function fuzzCommand(dice: Dice, note: Note): void {
  const files = damagedCalculator(dice);
  const names = inputsOf(files);
  const json = dice.pick([[], ['--format', 'json']]);
  const args = dice.pick([
    ['eval', '.', '--rows', '-', ...json],
    ['eval', '.', '--rows', '-', ...json],
    ['eval', '.', dice.pick(['--steps', '--explain', '--floats']), ...json],
    ['verify', '.', '--seconds', '0.2', ...json],
    ['eval', '.', '--set', `${dice.pick(names)}=${JSON.stringify(oddData(dice))}`, ...json],
    ['check', '--fix', '--format', dice.pick(['text', 'json', 'sarif', 'github'])],
    ['test', '--coverage', '--format', dice.pick(['text', 'json', 'junit'])],
    ['test', '--suggest', ...json],
    ['init'],
    ['format', '.', ...dice.pick([[], ['--one-line']])],
  ]);
  assertAnswers(args, files, orders(dice, files), note);
}

export function fuzzPublishing(dice: Dice, note: Note): void {
  const files = publishedCalculator(dice);
  const briefly = ['--seconds', '0.3'];
  const json = dice.pick([[], ['--format', 'json']]);
  const args = dice.pick([
    ['diff', '.', ...briefly, ...json],
    ['diff', '.', ...briefly, '--rows', 'orders.csv', ...json],
    ['publish', '.', ...json],
    ['publish', '.', '--mark', ...json],
    ['report', '.', ...briefly, '--out', 'page.html', ...dice.pick([[], ['--no-form']])],
  ]);
  assertAnswers(args, { ...files, 'orders.csv': orders(dice, files) }, '', note);
}

function assertAnswers(args: string[], files: Files, rows: string, note: Note): void {
  note({ args, files, rows });
  const cwd = folderWith(files);
  const options = { cwd, input: rows, encoding: 'utf8', timeout: 60_000, maxBuffer: 2 ** 28 } as const;
  const { status, signal, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], options);
  rmSync(cwd, { recursive: true });
  assert.ok([0, 1, 2].includes(status), `it ended with ${signal ?? status}: ${stderr.slice(0, 300)}`);
  assert.doesNotMatch(stderr, /unknown (option|command)/i);
  assert.ok(status === 0 || stdout + stderr !== '', 'it failed without a word');
  assertNoFault([...stdout.split('\n'), stderr]);
  if (!args.includes('json') && !args.includes('sarif')) return;
  for (const text of args[0] === 'eval' && args.includes('--rows') ? stdout.split('\n') : [stdout])
    if (text) JSON.parse(text);
}
