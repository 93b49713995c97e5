import {
  DidChangeConfigurationNotification,
  TextDocuments,
  TextDocumentSyncKind,
  type Connection,
  type InitializeResult,
  type ServerCapabilities,
} from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { filesOf } from './editor-files.js';
import type { Feature, Server, UserSettings } from './feature.js';
import { editing } from './features/editing/index.js';
import { importing } from './features/importing.js';
import { preview } from './features/preview/index.js';
import { publishing } from './features/publishing/index.js';
import { reading } from './features/reading/index.js';
import type { Files } from './files.js';
import { Memory } from './memory.js';
import { newDay } from './new-day.js';
import { REMEMBER, type Remember } from './protocol/memory.js';
import { createJobs } from './jobs/jobs.js';
import type { StartThread } from './jobs/thread.js';
import { tableFiles } from './table-files.js';
import { watching } from './watching.js';
import { Workspace } from './workspace.js';

const SECTION = 'formulascript';
const FEATURES: readonly Feature[] = [
  watching,
  newDay,
  tableFiles,
  ...reading,
  ...editing,
  ...preview,
  ...publishing,
  importing,
];

/** The editor may name its own `diagnosticsPage` in its initialization options. */
export function startServer(
  connection: Connection,
  startThread: StartThread,
  disk?: Files,
  diagnosticsPage?: string,
): void {
  const logFailure = (error: unknown): void =>
    connection.console.error(error instanceof Error ? (error.stack ?? error.message) : String(error));
  let editorReads = false;
  const files = filesOf(connection, () => editorReads, disk);
  const workspace = new Workspace(files, logFailure);
  const documents = new TextDocuments(TextDocument);
  documents.onDidChangeContent(({ document }) => workspace.edited(document));
  documents.onDidSave(({ document }) => workspace.changedOnDisk(document.uri));
  documents.onDidClose(({ document }) => workspace.closed(document.uri));
  documents.listen(connection);

  connection.onInitialize((client): InitializeResult => {
    editorReads = client.initializationOptions?.readsFiles === true;
    const whenInitialized: (() => void)[] = [];
    const whenSettingsChange: (() => void)[] = [];
    const memories = client.initializationOptions?.memories;
    const remember = (change: Remember): void => void (memories && connection.sendNotification(REMEMBER, change));
    const server = {
      connection,
      workspace,
      memory: new Memory(workspace, memories, remember, logFailure),
      jobs: createJobs({ connection, workspace, client }, startThread),
      client,
      settings: readSettings(undefined),
      diagnosticsPage: client.initializationOptions?.diagnosticsPage ?? diagnosticsPage,
      onInitialized: (listener) => void whenInitialized.push(listener),
      onSettingsChange: (listener) => void whenSettingsChange.push(listener),
    } satisfies Server;

    const takeSettings = async (pushed?: unknown): Promise<void> => {
      const canAsk = client.capabilities.workspace?.configuration;
      const settings = readSettings(
        pushed ?? (canAsk ? await connection.workspace.getConfiguration(SECTION) : undefined),
      );
      if (JSON.stringify(settings) === JSON.stringify(server.settings)) return;
      server.settings = settings;
      for (const listener of whenSettingsChange) listener();
    };
    connection.onDidChangeConfiguration(({ settings }) => void takeSettings(settings?.[SECTION]).catch(logFailure));
    connection.onInitialized(() => {
      if (client.capabilities.workspace?.didChangeConfiguration?.dynamicRegistration) {
        connection.client.register(DidChangeConfigurationNotification.type, { section: SECTION }).catch(logFailure);
      }
      takeSettings().catch(logFailure);
      for (const listener of whenInitialized) listener();
    });

    const capabilities: ServerCapabilities = {
      textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
    };
    for (const feature of FEATURES) {
      const added = feature(server);
      Object.assign(capabilities, added, { workspace: { ...capabilities.workspace, ...added.workspace } });
    }
    return { capabilities, serverInfo: { name: 'FormulaScript' } };
  });
  connection.listen();
}

function readSettings(section: unknown): UserSettings {
  const { inlineValues, format } = (section ?? {}) as {
    inlineValues?: { enabled?: unknown };
    format?: { width?: unknown };
  };
  const width = format?.width;
  return {
    inlineValues: inlineValues?.enabled !== false,
    formatWidth: typeof width === 'number' && width >= 1 ? width : 80,
  };
}
