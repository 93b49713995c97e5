import { startNodeServer } from '@formulascript/server/node';

/** The server runs on after this returns, and ends the process itself when the editor says so. */
export function lsp(): void {
  startNodeServer();
}
