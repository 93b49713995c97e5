// The built language server beside VS Code's JSON server: starting, typing and memory, over stdio.
import assert from 'node:assert/strict';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { inRepository } from '../scripts/tools.mjs';
import { openIn } from './editor-client.mjs';
import { breakingAndMending, formulaOf, jsonOf, keystroke, newMargin, SETTINGS } from './editor-files.mjs';
import { interleaved, median, timed } from './tools/measure.mjs';
import { JSON_SERVER } from './tools/peers.mjs';
import { atMost, figure, printTable, times } from './tools/report.mjs';

const SERVER = { command: [inRepository('packages/extension/dist/server.cjs'), '--stdio'] };
const COMMAND_LINE = { command: [inRepository('dist/cli.cjs'), 'lsp', '--stdio'] };
const PEER = { command: [JSON_SERVER, '--stdio'], pulls: true };
const HEADERS = ['Work', 'Ours, ms', 'JSON server, ms', 'Ratio', 'Target', 'Met'];

function row(work, ours, peer, target) {
  return [work, ours, peer, times(ours / peer), ...(target ? atMost(ours / peer, target) : ['', ''])];
}

function assertReadToTheEnd({ diagnostics }, lines) {
  assert.ok(
    diagnostics.some(({ range }) => range.start.line === lines - 2),
    JSON.stringify(diagnostics.slice(0, 3)),
  );
}

async function starting(files, lines, rounds, target) {
  const start = (server, file) => async () => {
    let editor;
    const time = await timed(async () => (editor = await openIn(server, file)));
    assertReadToTheEnd(editor.first, lines);
    await editor.close();
    return time;
  };
  const { formula, json } = files(lines);
  const contenders = { ours: start(SERVER, formula), lsp: start(COMMAND_LINE, formula), peer: start(PEER, json) };
  const { ours, lsp, peer } = await interleaved(contenders, { rounds, warmUp: 0 });
  return [
    row(`${figure(lines)} lines`, ours, peer, target),
    row(`${figure(lines)} lines, \`formulascript lsp\``, lsp, peer, target),
  ];
}

/** Gives the function that makes the next edit of a series, checks what comes of it, and tells how long it took. */
function editsIn(editor, edit, check) {
  let [round, before] = [0, editor.first];
  return async () => {
    let shown;
    const time = await timed(async () => (shown = await editor.edit(edit(round++))));
    check(shown, before);
    before = shown;
    return time;
  };
}

async function editing(files, lines, rounds, target) {
  const { formula, json } = files(lines);
  const editors = [await openIn(SERVER, formula), await openIn(SERVER, formula), await openIn(PEER, json)];
  const contenders = {
    number: editsIn(editors[0], newMargin, (shown, before) => {
      assertReadToTheEnd(shown, lines);
      assert.notDeepEqual(shown.hints.slice(1), before.hints.slice(1));
    }),
    typing: editsIn(editors[1], keystroke, ({ diagnostics, hints }) => assert.ok(diagnostics[0] && hints[0])),
    // The JSON server stops reading at an unfinished line, so it gets the same edit for both comparisons.
    peer: editsIn(editors[2], newMargin, (shown) => assertReadToTheEnd(shown, lines)),
  };
  const { number, typing, peer } = await interleaved(contenders, { rounds, warmUp: Math.ceil(rounds / 4) });
  await Promise.all(editors.map((editor) => editor.close()));
  return [
    row(`${figure(lines)} lines, changing a number`, number, peer, target),
    row(`${figure(lines)} lines, typing a new line`, typing, peer, target),
  ];
}

const FIRST_EDITS = 14;
const hasError = (diagnostics) => diagnostics.some(({ severity }) => severity === 1);

/** The first edits after a start, before the JavaScript engine has optimized anything. Each round has new servers. */
async function editingAtFirst(files, lines, rounds, target) {
  const firstEdits = (server, file, bracket) => async () => {
    const editor = await openIn(server, file);
    const change = breakingAndMending(file.text, bracket);
    const edit = editsIn(
      editor,
      (round) => ({ ...change(round), isDue: (diagnostics) => hasError(diagnostics) === (round % 2 === 0) }),
      (shown, before) => assert.notEqual(hasError(shown.diagnostics), hasError(before.diagnostics)),
    );
    const taken = [];
    while (taken.length < FIRST_EDITS) taken.push(await edit());
    await editor.close();
    return median(taken);
  };
  const { formula, json } = files(lines);
  const contenders = { ours: firstEdits(SERVER, formula, ')'), peer: firstEdits(PEER, json, ']') };
  const { ours, peer } = await interleaved(contenders, { rounds, warmUp: 0 });
  return row(`${figure(lines)} lines, breaking and mending a line just after the start`, ours, peer, target);
}

async function memory(files, edits) {
  const editor = await openIn(SERVER, files(20_000).formula);
  const rows = [];
  let most = 0;
  for (let done = 1; done <= edits; done++) {
    await editor.edit(done % 2 === 0 ? newMargin(done) : keystroke(done >> 1));
    if (done % 10 === 0) most = Math.max(most, editor.megabytes());
    if (done % (edits / 5) !== 0) continue;
    rows.push([`${figure(done - edits / 5 + 1)} to ${figure(done)}`, most, ...atMost(most, 400, ' MB')]);
    most = 0;
  }
  await editor.close();
  return rows;
}

export default async function editor({ quick }) {
  const folder = mkdtempSync(join(tmpdir(), 'formulascript-bench-'));
  const uriOf = (file) => pathToFileURL(join(folder, file)).href;
  const files = (lines) => ({
    formula: { uri: uriOf('total.formula'), languageId: 'formulascript', text: formulaOf(lines) },
    json: { uri: uriOf('total.json'), languageId: 'json', text: jsonOf(lines) },
  });
  const scale = quick ? 1 : 3;
  try {
    writeFileSync(join(folder, 'calculator.json'), SETTINGS);
    printTable('Start to first diagnostics', HEADERS, [
      ...(await starting(files, 200, 7 * scale, 1.5)),
      ...(await starting(files, 20_000, scale)),
    ]);
    printTable('Edit to diagnostics and values', HEADERS, [
      ...(await editing(files, 200, 120 * scale, 3)),
      ...(await editing(files, 2_000, 48 * scale, 1.5)),
      await editingAtFirst(files, 2_000, 5 * scale, 1.5),
      ...(await editing(files, 20_000, 16 * scale, 1.5)),
    ]);
    const headers = ['Edits', 'Most resident memory, MB', 'Target', 'Met'];
    printTable('Memory at 20,000 lines', headers, await memory(files, quick ? 100 : 5_000));
  } finally {
    rmSync(folder, { recursive: true });
  }
}
