/** An import belongs to no folder and is rare, so each has a thread that ends with it and gives its memory back. */
import type { Refusal } from '@formulascript/language/ide';
import { fromWorkbook, importFormulas } from '@formulascript/language/jobs';
import type {
  Candidate,
  CellList,
  ImportedFormulas,
  ImportedWorkbook,
  ImportFormulasParams,
  ImportWorkbookParams,
  WorkbookCells,
} from '../protocol/importing.js';
import type { StartThread, Thread } from './thread.js';

export type Import =
  | ({ readonly kind: 'formulas' } & ImportFormulasParams)
  | ({ readonly kind: 'cells' | 'workbook' } & ImportWorkbookParams);

/** Nobody looks through a longer list. */
const MOST_OTHERS = 5_000;

function listOf(all: readonly Candidate[]): CellList {
  const others = all.filter(({ proposed }) => !proposed);
  return {
    cells: [...all.filter(({ proposed }) => proposed), ...others.slice(0, MOST_OTHERS)],
    unlisted: Math.max(0, others.length - MOST_OTHERS),
  };
}

function bytesOf(base64: string): Uint8Array | Refusal {
  try {
    const text = atob(base64);
    return new Uint8Array(text.length).map((_, index) => text.charCodeAt(index));
  } catch {
    return { reason: 'The workbook did not arrive as base64.' };
  }
}

export async function doImport(what: Import): Promise<ImportedFormulas | WorkbookCells | ImportedWorkbook> {
  if (what.kind === 'formulas') return importFormulas(what.text, what.dialect);
  const { readWorkbook } = await import('@formulascript/language/import');
  const bytes = bytesOf(what.workbook);
  const workbook = 'reason' in bytes ? bytes : await readWorkbook(bytes);
  if ('reason' in workbook) return workbook;
  if (what.kind === 'cells') return { inputs: listOf(workbook.inputs), outputs: listOf(workbook.outputs) };
  const imported = workbook.convert({ inputs: what.inputs, outputs: what.outputs });
  return 'reason' in imported ? imported : fromWorkbook(imported);
}

export function importApart(startThread: StartThread, what: Import, signal: AbortSignal): Promise<unknown> {
  let thread: Thread | undefined;
  return new Promise((resolve) => {
    if (signal.aborted) return resolve(null);
    signal.addEventListener('abort', () => resolve(null));
    const died = (cause: string): void => resolve({ reason: `The import stopped, and nothing was written. ${cause}` });
    thread = startThread({
      died,
      replied: (reply) => ('failure' in reply ? died(reply.failure) : 'result' in reply && resolve(reply.result)),
    });
    thread.send({ import: what });
  }).finally(() => thread?.end());
}
