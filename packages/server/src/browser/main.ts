import { BrowserMessageReader, BrowserMessageWriter, createConnection } from 'vscode-languageserver/browser.js';
import { withLifecycle } from '../lifecycle.js';
import { startServer } from '../server.js';

startServer(
  withLifecycle((options) => createConnection(new BrowserMessageReader(self), new BrowserMessageWriter(self), options)),
);
