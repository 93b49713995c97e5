/** An editor waits for whatever the server reads at its start. */
import assert from 'node:assert/strict';
import { cpSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { Editor, SERVER } from './client.js';

const built = (file) => join(dirname(SERVER), file);

describe('a server that has just started', () => {
  it('shows mistakes and values without the files of long work and heavy libraries', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'start'));
    for (const file of ['server.cjs', 'engine.cjs']) cpSync(built(file), join(folder, file));
    const editor = await new Editor(undefined, [join(folder, 'server.cjs'), '--stdio']).start();
    try {
      await editor.open('untitled:Start', 'spare := 1\nROUND(10 / 3, 2)', 'formulascript');
      assert.deepEqual(await editor.codes('untitled:Start'), ['unused-result']);
      assert.deepEqual(await editor.labels('untitled:Start'), ['= 1', '= 3.33']);
    } finally {
      await editor.stop();
      rmSync(folder, { recursive: true });
    }
  });

  it('has not read the search of inputs or the importer', () => {
    const [engine, jobs] = ['engine.cjs', 'jobs.cjs'].map((file) => readFileSync(built(file), 'utf8'));
    for (const words of ['@borgar/fx/xlsx', 'comes so near to a limit']) {
      assert.ok(jobs.includes(words), words);
      assert.ok(!engine.includes(words), words);
    }
  });
});
