import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createMessageConnection } from 'vscode-languageserver/node.js';
import { CLI } from './run.js';

describe('formulascript lsp', () => {
  it('serves over standard input and output, and ends when told', async () => {
    const child = spawn(process.execPath, [CLI, 'lsp', '--stdio', `--clientProcessId=${process.pid}`]);
    const connection = createMessageConnection(child.stdout, child.stdin);
    connection.listen();
    const { capabilities } = await connection.sendRequest('initialize', {
      processId: null,
      rootUri: null,
      capabilities: {},
    });
    await connection.sendRequest('shutdown');
    await connection.sendNotification('exit');
    assert.deepEqual(await once(child, 'exit'), [0, null]);
    assert.ok(capabilities.inlayHintProvider);
  });
});
