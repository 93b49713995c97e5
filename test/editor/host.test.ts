import { eventuallyEqual, page, open, renderedLines, run } from './harness/index.js';
import { thisRun } from './harness/this-run.js';
import assert from 'node:assert/strict';
import * as vscode from 'vscode';

describe('the place where the extension runs', () => {
  it(`is ${thisRun.web ? 'a web worker' : 'Node'}, also after a restart of the server`, async () => {
    await open('host.formula', '1 + 2');
    await eventuallyEqual(renderedLines, ['1 + 2 = 3']);
    // A test sees only the extensions of its own host, which is Node's.
    const inNode = vscode.extensions.getExtension('formulascript.formulascript-vscode')?.isActive ?? false;
    assert.equal(inNode, !thisRun.web);
    await run('formulascript.restartServer');
    await page.keyboard.type('4 + ');
    await eventuallyEqual(renderedLines, ['4 + 1 + 2 = 7']);
  });

  it('works out a heavy value in another thread, edit after edit', async () => {
    const heavy = 'SUM(MAP(RANGE(1, 800), FUNCTION(j: IF((j / 7) ^ (1 / 3) > 0, a, 0))))';
    const editor = await open('heavy.formula', `a := 1\n${heavy}`);
    const last = async () => (await renderedLines()).at(-1).split(' = ').at(-1);
    await eventuallyEqual(last, '800');
    for (const a of [2, 3]) {
      await editor.edit((edit) => edit.replace(new vscode.Range(0, 5, 0, 6), String(a)));
      await eventuallyEqual(last, (a * 800).toLocaleString('en'));
    }
  });

  it('takes an old value off the screen while many heavy ones are worked out', async () => {
    const folder = vscode.Uri.joinPath(vscode.workspace.workspaceFolders[0].uri, 'heavy');
    const write = (file, text) => vscode.workspace.fs.writeFile(vscode.Uri.joinPath(folder, file), Buffer.from(text));
    const names = Array.from({ length: 200 }, (_, at) => `part${at}`);
    try {
      await write('calculator.json', '{}');
      await write('size.formula', '1');
      for (const name of names) await write(`${name}.formula`, 'LEN(MAP(RANGE(1, size), FUNCTION(j: j ^ (1 / 3))))');
      await open('heavy/total.formula', `sum := ${names.join(' + ')}\nsum`);
      const last = async () => (await renderedLines()).at(-1);
      for (let round = 0; round < 2; round++) {
        await write('size.formula', '1');
        await eventuallyEqual(last, 'sum = 200');
        await write('size.formula', '900');
        await eventuallyEqual(last, 'sum = …');
      }
    } finally {
      await vscode.workspace.fs.delete(folder, { recursive: true });
    }
  });
});
