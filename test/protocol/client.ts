/** An editor for tests: it drives the real server process over stdio, on a temporary folder. */
import { spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from 'vscode-jsonrpc/node.js';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { URI } from 'vscode-uri';

export const SERVER = fileURLToPath(new URL('../../packages/extension/dist/server.cjs', import.meta.url));
/** Far more than any test needs, so that a server which grows without end dies and fails its test. */
export const MEMORY_CAP = '--max-old-space-size=1024';
const LANGUAGES = { formula: 'formulascript', ragic: 'ragic', ragictext: 'ragic-text', json: 'jsonc' };
const EVERYTHING = { start: { line: 0, character: 0 }, end: { line: 1e9, character: 0 } };

/** Marks the cursor in a test's text. */
export const CURSOR = '‸';

export const CAPABILITIES = {
  workspace: {
    applyEdit: true,
    workspaceEdit: { documentChanges: true, resourceOperations: ['create', 'rename', 'delete'] },
    didChangeWatchedFiles: { dynamicRegistration: true },
    inlayHint: { refreshSupport: true },
  },
  textDocument: {
    hover: { contentFormat: ['markdown'] },
    completion: {
      completionItem: { snippetSupport: true, labelDetailsSupport: true, documentationFormat: ['markdown'] },
      completionItemKind: { valueSet: Array.from({ length: 25 }, (_, index) => index + 1) },
    },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } }, isPreferredSupport: true },
    publishDiagnostics: { versionSupport: true, codeDescriptionSupport: true, tagSupport: { valueSet: [1, 2] } },
    signatureHelp: {
      signatureInformation: { documentationFormat: ['markdown'], parameterInformation: { labelOffsetSupport: true } },
    },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    rename: { prepareSupport: true },
  },
};

export class Editor {
  root = realpathSync(mkdtempSync(join(tmpdir(), 'formula script ')));
  process;
  connection;
  /** Everything that the server sent unasked, as `{ method, params }`. */
  received = [];
  capabilities;
  documents = new Map();
  folders = 0;

  /** `cwd` is the server's working folder. */
  constructor(cwd = undefined, command = [SERVER, '--stdio']) {
    this.process = spawn(process.execPath, [MEMORY_CAP, ...command], {
      cwd,
      stdio: ['pipe', 'pipe', 'inherit'],
    });
    const reader = new StreamMessageReader(this.process.stdout);
    // Its timer would keep this process alive for good after a server that ends in the middle of a message.
    reader.partialMessageTimeout = 0;
    this.connection = createMessageConnection(reader, new StreamMessageWriter(this.process.stdin));
  }

  async start({ capabilities = CAPABILITIES, initializationOptions = undefined } = {}) {
    this.connection.onNotification((method, params) => void this.received.push({ method, params }));
    this.connection.onRequest((method, params) => {
      this.received.push({ method, params });
      return method === 'workspace/applyEdit' ? { applied: false } : null;
    });
    this.connection.listen();
    const rootUri = URI.file(this.root).toString();
    ({ capabilities: this.capabilities } = await this.request('initialize', {
      processId: process.pid,
      rootUri,
      capabilities,
      initializationOptions,
    }));
    await this.notify('initialized', {});
    return this;
  }

  async stop() {
    await this.request('shutdown');
    await this.notify('exit');
    this.connection.dispose();
    rmSync(this.root, { recursive: true, force: true });
  }

  /** Ends a server that may no longer answer. */
  kill() {
    this.process.kill('SIGKILL');
    this.connection.dispose();
    rmSync(this.root, { recursive: true, force: true });
  }

  request(method, ...params) {
    return this.connection.sendRequest(method, ...params);
  }

  notify(method, ...params) {
    return this.connection.sendNotification(method, ...params);
  }

  uri(path) {
    return /^\w+:/.test(path) ? path : URI.file(join(this.root, path)).toString();
  }

  /** Writes files into a new folder, and gives its path with a slash. What is no text is written as JSON. */
  folder(files = {}) {
    const folder = `folder${++this.folders}/`;
    for (const [file, content] of Object.entries(files)) this.write(folder + file, content);
    return folder;
  }

  write(path, content) {
    mkdirSync(dirname(join(this.root, path)), { recursive: true });
    const plain = typeof content === 'string' || content instanceof Uint8Array;
    writeFileSync(join(this.root, path), plain ? content : JSON.stringify(content, undefined, 2));
  }

  /** Changes a file on disk, or deletes it, and tells the server as an editor's watcher would. */
  async changeOnDisk(path, content) {
    if (content === undefined) rmSync(join(this.root, path), { recursive: true });
    else this.write(path, content);
    await this.notify('workspace/didChangeWatchedFiles', {
      changes: [{ uri: this.uri(path), type: content === undefined ? 3 : 2 }],
    });
  }

  /** Opens a file, or replaces its unsaved text. Gives the parameters of a request at the cursor. */
  async open(
    path,
    marked = readFileSync(join(this.root, path), 'utf8'),
    languageId = LANGUAGES[path.split('.').at(-1)] ?? 'plaintext',
  ) {
    const [uri, text] = [this.uri(path), marked.replace(CURSOR, '')];
    const version = (this.documents.get(uri)?.version ?? 0) + 1;
    const document = TextDocument.create(uri, languageId, version, text);
    this.documents.set(uri, document);
    if (version === 1) await this.notify('textDocument/didOpen', { textDocument: { uri, languageId, version, text } });
    else await this.notify('textDocument/didChange', { textDocument: { uri, version }, contentChanges: [{ text }] });
    return { textDocument: { uri }, position: document.positionAt(Math.max(0, marked.indexOf(CURSOR))) };
  }

  /** Opens text as a file in a folder of its own, beside any other files. */
  openNew(marked, files = {}, file = 'test.formula') {
    return this.open(this.folder(files) + file, marked);
  }

  async close(path) {
    this.documents.delete(this.uri(path));
    await this.notify('textDocument/didClose', { textDocument: { uri: this.uri(path) } });
  }

  /** The latest diagnostics of a path or URI, once the server has taken in every change so far. */
  async diagnostics(path) {
    const uri = this.uri(path);
    await this.request('textDocument/inlayHint', {
      textDocument: { uri },
      range: { start: EVERYTHING.start, end: EVERYTHING.start },
    });
    const published = this.received.findLast(
      ({ method, params }) => method === 'textDocument/publishDiagnostics' && params.uri === uri,
    );
    return published?.params.diagnostics ?? [];
  }

  async codes(path) {
    return (await this.diagnostics(path)).map(({ code }) => code);
  }

  hints(path) {
    return this.request('textDocument/inlayHint', {
      textDocument: { uri: this.uri(path) },
      range: EVERYTHING,
    });
  }

  async labels(path) {
    return (await this.hints(path)).map(({ label }) => label);
  }

  /** The text of an open document after some edits. */
  edited(uri, edits) {
    return TextDocument.applyEdits(this.documents.get(uri), edits);
  }
}

let shared;

/** The one server that suites share, as starting it is the slow part. Each test works in a folder of its own. */
export function sharedEditor() {
  shared ??= new Editor().start();
  return shared;
}

// The long fuzzing run uses this file outside Mocha.
globalThis.after?.(async () => (await shared)?.stop());

/** Waits until a check stops throwing. */
export async function eventually(check, seconds = 20) {
  for (const end = Date.now() + seconds * 1000; ;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > end) throw error;
      await new Promise((resolve) => setTimeout(resolve, 20));
    }
  }
}
