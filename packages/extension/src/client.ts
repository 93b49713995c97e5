import { SAVE_FILES, START_RENAME } from '@formulascript/server/protocol/editing.js';
import { workspace } from 'vscode';
import {
  CloseAction,
  ErrorAction,
  RevealOutputChannelOn,
  type BaseLanguageClient,
  type DocumentSelector,
  type LanguageClientOptions,
} from 'vscode-languageclient';
import { DIAGNOSTICS_PAGE } from './features/editing/explain-diagnostic.js';
import { freshHints } from './fresh-hints.js';

/** Also the section of the settings. */
export const CLIENT_ID = 'formulascript';
export const CLIENT_NAME = 'FormulaScript';

export const LANGUAGES = ['formulascript', 'ragic', 'ragic-text'];

/** Formulas take their inputs and tables from these, so the server follows their unsaved edits too. */
const DATA_FILES = ['**/calculator.json', '**/*.[cC][sS][vV]'];

/** Within three minutes. A server that dies more often than that would only die again. */
const MAX_RESTARTS = 4;
const RESTARTED = 'FormulaScript stopped unexpectedly and is starting again. Nothing you typed is lost.';
const GAVE_UP =
  'FormulaScript keeps stopping, so values and checks are off. Nothing you typed is lost. ' +
  'To try again, run "FormulaScript: Restart Language Server".';

export type ClientFactory = (options: LanguageClientOptions) => BaseLanguageClient;

function documentSelector(): DocumentSelector {
  // Naming the schemes keeps out other views of the same file, such as the old side of a comparison.
  const schemes = new Set(['file', 'untitled', ...(workspace.workspaceFolders ?? []).map(({ uri }) => uri.scheme)]);
  return [...schemes].flatMap((scheme) => [
    ...LANGUAGES.map((language) => ({ scheme, language })),
    ...DATA_FILES.map((pattern) => ({ scheme, pattern })),
  ]);
}

export function createClient(factory: ClientFactory): BaseLanguageClient {
  const client: BaseLanguageClient = factory({
    documentSelector: documentSelector(),
    initializationOptions: {
      diagnosticsPage: DIAGNOSTICS_PAGE,
      commands: [START_RENAME, SAVE_FILES],
      valuesChanged: true,
    },
    synchronize: { configurationSection: CLIENT_ID },
    revealOutputChannelOn: RevealOutputChannelOn.Never,
    middleware: { provideInlayHints: freshHints(() => client) },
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
