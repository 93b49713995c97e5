import {
  PREVIEW_INPUTS,
  SAVE_FILES,
  SAVE_INPUTS_AS_SCENARIO,
  SHOW_REFUSAL,
  SHOW_SIGNATURE,
  START_RENAME,
  type Memories,
} from '@formulascript/server/protocol';
import { languages, workspace, type TextDocument } from 'vscode';
import {
  CloseAction,
  ErrorAction,
  RevealOutputChannelOn,
  type BaseLanguageClient,
  type LanguageClientOptions,
} from 'vscode-languageclient';
import { DIAGNOSTICS_PAGE } from './features/editing/explain-diagnostic.js';
import { noteFollowingFiles } from './features/editing/save-after-move.js';
import { freshHints } from './fresh-hints.js';

/** Also the section of the settings. */
export const CLIENT_ID = 'formulascript';
export const CLIENT_NAME = 'FormulaScript';

export const LANGUAGES = ['formulascript', 'ragic', 'ragic-text'];

/** Formulas take their inputs and tables from these, so the server follows their unsaved edits too. */
const DATA_FILES = ['**/calculator.json', '**/*.[cCtT][sS][vV]'];

/** Within three minutes. A server that dies more often than that would only die again. */
const MAX_RESTARTS = 4;
const RESTARTED = 'FormulaScript stopped unexpectedly and is starting again. Nothing you typed is lost.';
const GAVE_UP =
  'FormulaScript keeps stopping, so values and checks are off. Nothing you typed is lost. ' +
  'To try again, run "FormulaScript: Restart Language Server".';

export type ClientFactory = (options: LanguageClientOptions) => BaseLanguageClient;

const DOCUMENTS = [...LANGUAGES.map((language) => ({ language })), ...DATA_FILES.map((pattern) => ({ pattern }))];

/** Whether the client sends a document to the server by itself. */
export function isSelected(document: TextDocument): boolean {
  return languages.match(DOCUMENTS, document) > 0;
}

/** A file on any file system, as opposed to another view of one, such as the old side of a comparison. */
export function isOriginal({ uri: { scheme } }: TextDocument): boolean {
  return (
    scheme === 'untitled' ||
    workspace.fs.isWritableFileSystem(scheme) === true ||
    (workspace.workspaceFolders ?? []).some(({ uri }) => uri.scheme === scheme)
  );
}

async function ifOriginal(document: TextDocument, next: (document: TextDocument) => Promise<void>): Promise<void> {
  if (isOriginal(document)) await next(document);
}

export function createClient(factory: ClientFactory, memories: () => Memories): BaseLanguageClient {
  const client: BaseLanguageClient = factory({
    documentSelector: DOCUMENTS,
    middleware: {
      provideInlayHints: freshHints(() => client),
      // The selector cannot name the schemes, as a file system may be added at any time.
      didOpen: ifOriginal,
      didChange: (change, next) => ifOriginal(change.document, () => next(change)),
      didSave: ifOriginal,
      didClose: ifOriginal,
      workspace: { willRenameFiles: noteFollowingFiles },
    },
    initializationOptions: () => ({
      diagnosticsPage: DIAGNOSTICS_PAGE,
      commands: [START_RENAME, SAVE_FILES, SHOW_REFUSAL, SHOW_SIGNATURE, PREVIEW_INPUTS, SAVE_INPUTS_AS_SCENARIO],
      valuesChanged: true,
      scenarios: true,
      readsFiles: true,
      tableFiles: true,
      memories: memories(),
    }),
    synchronize: { configurationSection: CLIENT_ID },
    revealOutputChannelOn: RevealOutputChannelOn.Never,
    errorHandler: {
      // A failed write means that the server is dying. Shutting down here would prevent the restart.
      error: () => ({ action: ErrorAction.Continue, handled: true }),
      async closed() {
        const { action } = await crashes.closed();
        return { action, message: action === CloseAction.Restart ? RESTARTED : GAVE_UP };
      },
    },
  });
  const crashes = client.createDefaultErrorHandler(MAX_RESTARTS);
  return client;
}
