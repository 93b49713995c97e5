// Measures the built language server beside VS Code's JSON server: node bench/editor.mjs [start] [edit] [memory]
import assert from 'node:assert/strict';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { openIn } from './editor-client.mjs';
import { formulaOf, jsonOf, keystroke, newMargin, SETTINGS } from './editor-files.mjs';

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { edits: { type: 'string', default: '5000' }, server: { type: 'string' } },
});

const beside = (path) => fileURLToPath(new URL(path, import.meta.url));
const SERVER = { command: [flags.server ?? beside('../packages/extension/dist/server.cjs'), '--stdio'] };
const COMMAND_LINE = { command: [beside('../dist/cli.cjs'), 'lsp', '--stdio'] };
const PEER = {
  command: [beside('node_modules/vscode-langservers-extracted/bin/vscode-json-language-server'), '--stdio'],
  pulls: true,
};

const folder = mkdtempSync(join(tmpdir(), 'formulascript-bench-'));
const uriOf = (file) => pathToFileURL(join(folder, file)).href;
const formula = (lines) => ({ uri: uriOf('total.formula'), languageId: 'formulascript', text: formulaOf(lines) });
const json = (lines) => ({ uri: uriOf('total.json'), languageId: 'json', text: jsonOf(lines) });

const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

async function timed(times, work) {
  const start = performance.now();
  const result = await work();
  times.push(performance.now() - start);
  return result;
}

function compare(work, ours, theirs, target) {
  const [own, peer] = [median(ours), median(theirs)];
  const ratio = `${(own / peer).toFixed(2)}×${target ? ` (at most ${target}×)` : ''}`;
  console.log(`${work.padEnd(48)}${own.toFixed(1).padStart(8)} ms${peer.toFixed(1).padStart(8)} ms  ${ratio}`);
}

function assertReadToTheEnd({ diagnostics }, lines) {
  assert.ok(
    diagnostics.some(({ range }) => range.start.line === lines - 2),
    JSON.stringify(diagnostics.slice(0, 3)),
  );
}

async function startUp(lines, rounds, target) {
  const runs = [
    [SERVER, formula(lines), []],
    [COMMAND_LINE, formula(lines), []],
    [PEER, json(lines), []],
  ];
  for (let round = 0; round < rounds; round++) {
    for (const [server, file, times] of runs) {
      const editor = await timed(times, () => openIn(server, file));
      assertReadToTheEnd(editor.first, lines);
      await editor.close();
    }
  }
  const [ours, commandLine, theirs] = runs.map(([, , times]) => times);
  compare(`Start to first diagnostics, ${lines} lines`, ours, theirs, target);
  compare('  with formulascript lsp --stdio', commandLine, theirs, target);
}

/** The first fifth of the rounds warm both servers up, and do not count. */
async function editing(lines, rounds, target) {
  const [ours, theirs] = [await openIn(SERVER, formula(lines)), await openIn(PEER, json(lines))];
  const race = async (work, ourEdit, theirEdit, verify) => {
    const [own, peer] = [[], []];
    for (let round = 0; round < rounds; round++) {
      verify(await timed(own, () => ours.edit(ourEdit(round))));
      assert.ok((await timed(peer, () => theirs.edit(theirEdit(round)))).diagnostics.length > 0);
    }
    compare(work, own.slice(rounds / 5), peer.slice(rounds / 5), target);
  };
  let before = ours.first;
  await race(`Edit to diagnostics and values, ${lines} lines`, newMargin, newMargin, (shown) => {
    assertReadToTheEnd(shown, lines);
    assert.notDeepEqual(shown.hints.slice(1), before.hints.slice(1));
    before = shown;
  });
  await race(
    '  typing a new line',
    (round) => keystroke(round, 'fee := MAX(QA * 0.5, 2)'),
    (round) => keystroke(round, '"fee": [12, 0.5, 2e+0],'),
    ({ diagnostics, hints }) => assert.ok(diagnostics.length > 0 && hints.length > 0),
  );
  await Promise.all([ours.close(), theirs.close()]);
}

async function memory(lines, edits) {
  const editor = await openIn(SERVER, formula(lines));
  const readings = [];
  for (let round = 0; round < edits; round++) {
    await editor.edit(round % 2 === 0 ? newMargin(round) : keystroke(round >> 1, `fee := MAX(QA * 0.5, 2)`));
    if (round % 10 === 0) readings.push(editor.megabytes());
  }
  await editor.close();
  const fifths = [0, 1, 2, 3, 4].map((n) => readings.slice((n * readings.length) / 5, ((n + 1) * readings.length) / 5));
  const peaks = fifths.map((fifth) => Math.max(...fifth).toFixed(0)).join(', ');
  console.log(`Memory at ${lines} lines, the most in each fifth of ${edits} edits: ${peaks} MB (at most 400 MB)`);
}

const wanted = (part) => (positionals.length === 0 ? part !== 'memory' : positionals.includes(part));
try {
  writeFileSync(join(folder, 'calculator.json'), SETTINGS);
  console.log(`${'Medians'.padEnd(48)}${'ours'.padStart(11)}${'JSON'.padStart(11)}`);
  if (wanted('start')) await startUp(200, 11, 1.5).then(() => startUp(20_000, 3));
  if (wanted('edit')) {
    await editing(200, 200, 3);
    await editing(2_000, 100, 1.5);
    await editing(20_000, 25, 1.5);
  }
  if (wanted('memory')) await memory(20_000, Number(flags.edits));
} finally {
  rmSync(folder, { recursive: true });
}
