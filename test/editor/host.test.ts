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
});
