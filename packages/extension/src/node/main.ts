import type { ExtensionContext } from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node.js';
import { CLIENT_ID, CLIENT_NAME } from '../client.js';
import { startExtension } from '../extension.js';

export { stopExtension as deactivate } from '../extension.js';

export function activate(context: ExtensionContext): Promise<void> {
  const run = { module: context.asAbsolutePath('dist/server.cjs'), transport: TransportKind.ipc };
  // The client uses `debug` only while the extension itself is being debugged. The port is the one in launch.json.
  const debug = { ...run, options: { execArgv: ['--inspect=6009'] } };
  return startExtension(context, (options) => new LanguageClient(CLIENT_ID, CLIENT_NAME, { run, debug }, options));
}
