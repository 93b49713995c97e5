import { isForeign, snapshotOf } from '@formulascript/language/ide';
import type { Feature, Server } from '../feature.js';
import { controlFor } from '../jobs/cancellation.js';
import {
  ADD_FORMULAS,
  CALCULATORS,
  IMPORT_FORMULAS,
  IMPORT_WORKBOOK,
  WORKBOOK_CELLS,
  type AddFormulasParams,
  type ImportedFormulas,
  type ImportFormulasParams,
  type ImportWorkbookParams,
  type WorkbookParams,
} from '../protocol/importing.js';
import { FormEditing } from './preview/form-editing.js';

async function addFormulas(
  server: Server,
  { folder: uri, text, dialect }: AddFormulasParams,
  signal: AbortSignal,
): Promise<ImportedFormulas | null> {
  const { workspace, jobs } = server;
  const folder = workspace.folders.get(uri);
  // The news of a change on disk may come later than this.
  if (folder) workspace.touch(folder, undefined);
  await workspace.settle();
  if (!folder?.hasSettings) return { reason: 'That calculator is no longer there.' };
  const { names } = await folder.stored();
  const unread = names.filter((name) => /\.csv$/i.test(name) && !folder.tableFiles.includes(name));
  const tables = await Promise.all(unread.map(async (name) => [name, await workspace.files.read(uri, name)] as const));
  const job = { kind: 'addFormulas', file: '', text, dialect, names, tables } as const;
  const added = (await jobs.forms.run(() => snapshotOf(folder), job, { signal }))?.result;
  if (signal.aborted) return null;
  if (!added || !('edit' in added)) return added ?? { reason: 'The import stopped, and nothing was written.' };
  const { edit, ...calculator } = added;
  const outcome = await new FormEditing(server).apply(folder, edit);
  if ('reason' in outcome) return outcome;
  const unsaved = 'done' in outcome && outcome.unsaved?.join(', ');
  return unsaved ? { ...calculator, summary: `${calculator.summary} Not saved yet: ${unsaved}.` } : calculator;
}

export const importing: Feature = (server) => {
  const { connection, workspace, jobs } = server;
  connection.onRequest(CALCULATORS, async () => {
    await workspace.settle();
    return [...workspace.folders.values()]
      .flatMap((folder) => (folder.hasSettings && !isForeign(folder) ? folder.uri : []))
      .sort();
  });
  connection.onRequest(ADD_FORMULAS, (params: AddFormulasParams, token) =>
    addFormulas(server, params, controlFor(token).signal),
  );
  connection.onRequest(IMPORT_FORMULAS, ({ text, dialect }: ImportFormulasParams, token) =>
    jobs.import({ kind: 'formulas', text, dialect }, controlFor(token).signal),
  );
  connection.onRequest(WORKBOOK_CELLS, ({ workbook }: WorkbookParams, token) =>
    jobs.import({ kind: 'cells', workbook }, controlFor(token).signal),
  );
  connection.onRequest(IMPORT_WORKBOOK, ({ workbook, inputs, outputs }: ImportWorkbookParams, token) =>
    jobs.import({ kind: 'workbook', workbook, inputs, outputs }, controlFor(token).signal),
  );
  return {};
};
