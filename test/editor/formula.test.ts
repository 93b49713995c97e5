import assert from 'node:assert/strict';
import { ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import * as vscode from 'vscode';
import {
  eventually,
  eventuallyEqual,
  open,
  openUntitled,
  page,
  renderedLines,
  replace,
  run,
  setSetting,
  textEditor,
} from './harness/index.js';

const shownValues = async () => (await renderedLines()).flatMap((line) => / = (.*)$/.exec(line)?.[1] ?? []);

const THREE_DAYS = ['3', '8,942,400', '8,048,160'];
const FOUR_DAYS = ['4', '11,923,200', '10,730,880'];

/** The tests share the extension's process, so the server is one of its children. */
const serverProcess = () =>
  process
    ._getActiveHandles()
    .find((handle) => handle instanceof ChildProcess && handle.spawnargs.some((part) => part.endsWith('server.cjs')));

async function openPrice() {
  const editor = await open('price.formula');
  await eventuallyEqual(shownValues, THREE_DAYS);
  return editor;
}

describe('a formula in the editor', () => {
  before(() => run('workbench.action.closeSidebar'));
  afterEach(() => setSetting('formulascript.inlineValues.enabled', undefined));

  it('shows a value beside every line, fresh after an edit', async () => {
    await replace(await openPrice(), 'days := 3', 'days := 4');
    await eventuallyEqual(shownValues, FOUR_DAYS);
  });

  it('gives one clear error when a bracket is deleted, and keeps the other values', async () => {
    const editor = await openPrice();
    const problems = () => vscode.languages.getDiagnostics(editor.document.uri);
    assert.deepEqual(problems(), []);
    await replace(editor, ', 2)', ', 2');
    await eventuallyEqual(() => problems().map(({ severity }) => severity), [vscode.DiagnosticSeverity.Error]);
    assert.match(problems()[0].message, /This \( is never closed/);
    await textEditor().locator('.squiggly-error').waitFor();
    await eventuallyEqual(async () => (await shownValues()).slice(0, 2), THREE_DAYS.slice(0, 2));
  });

  it('works in a buffer that was never saved', async () => {
    await openUntitled('formulascript', 'net := 0.1 + 0.2\nnet * 10_000');
    await eventuallyEqual(shownValues, ['0.3', '3,000']);
  });

  it('does not cut a long value short', async () => {
    await openUntitled('formulascript', '10 ^ 33');
    await eventuallyEqual(shownValues, [`1${',000'.repeat(11)}`]);
  });

  it('hides and shows the values with a command', async () => {
    await openPrice();
    await run('formulascript.toggleInlineValues');
    await eventuallyEqual(shownValues, []);
    await page.getByRole('button', { name: 'Toggle Inline Values' }).click();
    await eventuallyEqual(shownValues, THREE_DAYS);
  });

  it('starts the server again when it dies, and loses nothing typed', async () => {
    const editor = await openPrice();
    await replace(editor, 'days := 3', 'days := 4');
    await eventuallyEqual(shownValues, FOUR_DAYS);
    const server = serverProcess();
    server.kill('SIGKILL');
    await once(server, 'exit');
    await replace(editor, '0.90', '0.50');
    await eventuallyEqual(shownValues, ['4', '11,923,200', '5,961,600']);
    assert.notEqual(serverProcess().pid, server.pid);
  });

  it('starts the server again on request', async () => {
    const editor = await openPrice();
    const { pid } = serverProcess();
    await run('formulascript.restartServer');
    await eventually(() => assert.notEqual(serverProcess().pid, pid));
    await replace(editor, 'days := 3', 'days := 4');
    await eventuallyEqual(shownValues, FOUR_DAYS);
  });
});
