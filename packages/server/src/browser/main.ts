import { BrowserMessageReader, BrowserMessageWriter, createConnection } from 'vscode-languageserver/browser.js';
import { startServer } from '../server.js';

startServer(createConnection(new BrowserMessageReader(self), new BrowserMessageWriter(self)));
