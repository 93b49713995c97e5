// The longest wait for a hover while the language server has seconds of other work.
import assert from 'node:assert/strict';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { inRepository } from '../scripts/tools.mjs';
import { openIn } from './editor-client.mjs';
import { timed } from './tools/measure.mjs';
import { atMost, printTable } from './tools/report.mjs';

const SERVER = { command: [inRepository('packages/extension/dist/server.cjs'), '--stdio'] };
const HEAVY = 'SUM(MAP(RANGE(1, 9000), FUNCTION(j: (a + j / 7) ^ (1 / 3))))';
const FORMULAS = 30;

async function calculator(folder, files) {
  mkdirSync(folder);
  for (const [file, text] of Object.entries(files)) writeFileSync(join(folder, file), text);
  const uriOf = (file) => pathToFileURL(join(folder, file)).href;
  const editor = await openIn(SERVER, {
    uri: uriOf('a.formula'),
    languageId: 'formulascript',
    text: files['a.formula'],
  });
  const hover = async (file, character) => {
    const at = { textDocument: { uri: uriOf(file) }, position: { line: 0, character } };
    assert.ok(await editor.request('textDocument/hover', at));
  };
  return { editor, uriOf, hover };
}

/** Hovers in turn over the light formula and over a part of a heavy one, for as long as some work lasts. */
async function hoveringDuring({ hover }, work) {
  let [isDone, longest] = [false, 0];
  const whole = timed(work).finally(() => (isDone = true));
  for (let turn = 0; !isDone; turn++) {
    longest = Math.max(longest, await timed(() => (turn % 2 ? hover('heavy1.formula', 1) : hover('a.formula', 0))));
    await pause(10);
  }
  return { longest, whole: await whole };
}

async function afterKeystroke(folder, rounds) {
  const files = Object.fromEntries(Array.from({ length: FORMULAS }, (_, at) => [`heavy${at + 1}.formula`, HEAVY]));
  const opened = await calculator(folder, { 'calculator.json': '{}', 'a.formula': '1', ...files });
  const { editor, uriOf } = opened;
  const finished = async () => {
    // Each is more than is worked out while typing, so its warning tells that its turn is over.
    const hasFailed = (file) => editor.diagnosticsOf(uriOf(file)).some(({ code }) => code === 'limit');
    while (!Object.keys(files).every(hasFailed)) await pause(5);
  };
  await finished();
  const runs = [];
  for (let round = 0; round < rounds; round++) {
    const edit = { line: 0, character: 0, length: 1, text: String(round + 2) };
    runs.push(
      await hoveringDuring(opened, () =>
        editor
          .edit(edit)
          .then(() => pause(50))
          .then(finished),
      ),
    );
  }
  await editor.close();
  return runs;
}

async function duringCheck(folder, rounds) {
  const settings = JSON.stringify({ inputs: { n: { type: 'number', min: 1, max: 1000, step: 1 } } });
  const opened = await calculator(folder, { 'calculator.json': settings, 'a.formula': 'n', 'heavy1.formula': HEAVY });
  const { editor, uriOf } = opened;
  const check = async () =>
    assert.ok((await editor.request('formulascript/checkBeforePublishing', { uri: uriOf('heavy1.formula') })).headline);
  const runs = [];
  for (let round = 0; round < rounds; round++) runs.push(await hoveringDuring(opened, check));
  await editor.close();
  return runs;
}

function row(load, runs) {
  const { longest, whole } = runs.reduce((a, b) => (a.longest / a.whole > b.longest / b.whole ? a : b));
  const percent = (100 * longest) / whole;
  return [load, whole, longest, percent, ...atMost(percent, 1, '%')];
}

export default async function heavy({ quick }) {
  const folder = mkdtempSync(join(tmpdir(), 'formulascript-bench-'));
  const rounds = quick ? 1 : 3;
  try {
    printTable(
      'A hover during heavy work',
      ['Load', 'Heavy work, ms', 'Longest wait, ms', 'Share, %', 'Target', 'Met'],
      [
        row(
          `A keystroke that ${FORMULAS} heavy formulas depend on`,
          await afterKeystroke(join(folder, 'many'), rounds),
        ),
        row('Check Before Publishing on one of them', await duringCheck(join(folder, 'one'), rounds)),
      ],
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}
