// The part of an editor that the benchmark needs: it starts a language server, and talks to it over stdio.
import { execFileSync, spawn } from 'node:child_process';
import { createRequire } from 'node:module';

// The project's own copy, not whichever the peers brought along.
const { createMessageConnection, StreamMessageReader, StreamMessageWriter } = createRequire(
  new URL('../package.json', import.meta.url),
)('vscode-languageserver/node.js');

const CAPABILITIES = { textDocument: { diagnostic: {}, publishDiagnostics: { versionSupport: true }, inlayHint: {} } };
const PATIENCE_MS = 300_000;
const VISIBLE = { start: { line: 0, character: 0 }, end: { line: 60, character: 0 } };

/** Starts a server and opens a file in it. A server that `pulls` is asked for its diagnostics; ours sends them. */
export async function openIn({ command, pulls }, { uri, languageId, text }) {
  const child = spawn(process.execPath, command, { stdio: ['pipe', 'pipe', 'inherit'] });
  const connection = createMessageConnection(
    new StreamMessageReader(child.stdout),
    new StreamMessageWriter(child.stdin),
  );
  let version = 1;
  let waiting;
  const published = new Map();
  connection.onNotification('textDocument/publishDiagnostics', (sent) => {
    published.set(sent.uri, sent.diagnostics);
    if (sent.uri === uri && sent.version === version && waiting.isDue(sent.diagnostics))
      waiting.resolve(sent.diagnostics);
  });
  child.on('exit', () => {
    connection.dispose();
    waiting?.reject(new Error(`${command[0]} has stopped.`));
  });
  connection.listen();

  const textDocument = { uri };
  async function tell(method, parameters, isDue = () => true) {
    const pushed = pulls ? undefined : new Promise((resolve, reject) => (waiting = { resolve, reject, isDue }));
    void connection.sendNotification(method, parameters);
    if (pulls)
      return { diagnostics: (await connection.sendRequest('textDocument/diagnostic', { textDocument })).items };
    const hinted = connection.sendRequest('textDocument/inlayHint', { textDocument, range: VISIBLE });
    const late = setTimeout(() => waiting.reject(new Error('The diagnostics that were due never came.')), PATIENCE_MS);
    const [diagnostics, hints] = await Promise.all([pushed, hinted]).finally(() => clearTimeout(late));
    return { diagnostics, hints };
  }

  await connection.sendRequest('initialize', { processId: process.pid, rootUri: null, capabilities: CAPABILITIES });
  await connection.sendNotification('initialized', {});
  return {
    first: await tell('textDocument/didOpen', { textDocument: { uri, languageId, version, text } }),
    /** Replaces some characters of one line, and gives what the editor shows once diagnostics come that are due. */
    edit: ({ line, character, length, text, isDue }) =>
      tell(
        'textDocument/didChange',
        {
          textDocument: { uri, version: ++version },
          contentChanges: [
            { range: { start: { line, character }, end: { line, character: character + length } }, text },
          ],
        },
        isDue,
      ),
    request: (method, parameters) => connection.sendRequest(method, parameters),
    /** The latest diagnostics that the server has sent for a file. */
    diagnosticsOf: (file) => published.get(file) ?? [],
    /** The resident memory of the process. */
    megabytes: () => Number(execFileSync('ps', ['-o', 'rss=', '-p', String(child.pid)])) / 1024,
    async close() {
      const ended = new Promise((resolve) => child.once('exit', resolve));
      await connection.sendRequest('shutdown');
      await connection.sendNotification('exit');
      await ended;
    },
  };
}
