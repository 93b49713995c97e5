import { readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { createConnection } from 'vscode-languageserver/node.js';
import { URI } from 'vscode-uri';
import type { Files } from '../files.js';
import { withLifecycle } from '../lifecycle.js';
import { startServer } from '../server.js';
import { readInFolder } from './disk.js';
import { servesJobs, startNodeThread } from './thread.js';

const pathOf = (uri: string): string | undefined => (uri.startsWith('file:') ? URI.parse(uri).fsPath : undefined);

export const diskFiles: Files = {
  async list(folder) {
    const path = pathOf(folder);
    const entries = path === undefined ? [] : await readdir(path, { withFileTypes: true }).catch(() => []);
    const names = (folders: boolean): string[] =>
      entries.filter((entry) => entry.isDirectory() === folders).map(({ name }) => name);
    return { files: names(false), folders: names(true) };
  },

  read(folder, file) {
    const path = pathOf(folder);
    return Promise.resolve(path === undefined ? undefined : readInFolder(path, file));
  },

  async stamp(folder, file) {
    const path = pathOf(folder);
    const stats = path === undefined ? undefined : await stat(join(path, file)).catch(() => undefined);
    return stats && `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
  },
};

/** Serves over the channel that the command line names: `--stdio` or `--node-ipc`. Without one, it is stdio. */
export function startNodeServer(): void {
  if (servesJobs()) return;
  // Left alone, V8 lets the old versions of a long file pile up to four times the memory that is in use.
  setFlagsFromString('--heap-growing-percent=40');
  const named = process.argv.some((argument) => /^--(stdio|node-ipc|socket|pipe)\b/.test(argument));
  // The build puts the page beside each bundle.
  const diagnosticsPage = `${URI.file(join(__dirname, 'diagnostics.md')).toString()}#{code}`;
  const connection = withLifecycle((options) =>
    named ? createConnection(options) : createConnection(process.stdin, process.stdout, options),
  );
  startServer(connection, startNodeThread, diskFiles, diagnosticsPage);
}
