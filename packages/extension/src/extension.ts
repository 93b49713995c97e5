import type { ExtensionContext } from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import { createClient, type ClientFactory } from './client.js';
import type { Feature } from './feature.js';
import { newCalculator } from './features/calculator/new-calculator.js';
import { pickScenario } from './features/calculator/pick-scenario.js';
import { copyForPublishing } from './features/editing/copy-for-publishing.js';
import { dimBranches } from './features/editing/dim-branches.js';
import { explainDiagnostic } from './features/editing/explain-diagnostic.js';
import { finishActions } from './features/editing/finish-actions.js';
import { saveAfterMove } from './features/editing/save-after-move.js';
import { importFormulas } from './features/importing/formulas.js';
import { importWorkbook } from './features/importing/workbook.js';
import { preview } from './features/preview/index.js';
import { checkBeforePublishing } from './features/publishing/check.js';
import { publish } from './features/publishing/publish.js';
import { shareForReview } from './features/publishing/share.js';
import { restartServer } from './features/restart-server.js';
import { sendTables } from './features/send-tables.js';
import { serveFiles } from './features/serve-files.js';
import { testing } from './features/testing/index.js';
import { toggleInlineValues } from './features/toggle-inline-values.js';
import { memoryStore } from './memory.js';

const FEATURES: readonly Feature[] = [
  // Each is registered before the server starts, so that it misses no message.
  restartServer,
  toggleInlineValues,
  newCalculator,
  importFormulas,
  importWorkbook,
  pickScenario,
  copyForPublishing,
  dimBranches,
  explainDiagnostic,
  finishActions,
  saveAfterMove,
  sendTables,
  serveFiles,
  testing,
  checkBeforePublishing,
  publish,
  shareForReview,
  ...preview,
];

let client: BaseLanguageClient | undefined;

/** All of activation but the way to start a server, which each platform's entry supplies. */
export async function startExtension(context: ExtensionContext, factory: ClientFactory): Promise<void> {
  const memory = memoryStore(context);
  client = createClient(factory, memory.all);
  context.subscriptions.push(memory.listenTo(client));
  for (const feature of FEATURES) context.subscriptions.push(...feature({ client, context, memory }));
  await client.start();
}

export async function stopExtension(): Promise<void> {
  if (client?.isRunning()) await client.stop();
}
