import {
  IMPORT_WORKBOOK,
  MOST_WORKBOOK_BYTES,
  WORKBOOK_CELLS,
  type CellList,
  type ImportedWorkbook,
  type WorkbookCells,
} from '@formulascript/server/protocol';
import { commands, Uri, window, workspace } from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import type { Feature } from '../../feature.js';
import { askNewFolder, nameOf } from '../../new-folder.js';
import { withoutIcons } from '../../plain-text.js';
import { arrive, ask, refuse } from './steps.js';

const TITLE = 'Import from Excel';
const PIECE = 0x8000;

/** A browser has no Buffer, and a call takes only so many arguments. */
function base64Of(bytes: Uint8Array): string {
  let text = '';
  for (let at = 0; at < bytes.length; at += PIECE) text += String.fromCharCode(...bytes.subarray(at, at + PIECE));
  return btoa(text);
}

async function read(uri: Uri): Promise<string | undefined> {
  try {
    if ((await workspace.fs.stat(uri)).size > MOST_WORKBOOK_BYTES)
      return refuse(nameOf(uri), 'It is past the limit of 64 MB. Save a copy with only the sheets that you need.');
    return base64Of(await workspace.fs.readFile(uri));
  } catch (thrown) {
    return refuse(nameOf(uri), `It cannot be read: ${(thrown as Error).message}`);
  }
}

/** The cells that the user leaves ticked; nothing if they give up. */
async function tick(step: string, hint: string, { cells, unlisted }: CellList): Promise<string[] | undefined> {
  if (cells.length === 0) return [];
  const items = cells.map(({ cell, label, value, proposed }) => {
    const shown = typeof value === 'number' ? Number(value.toPrecision(12)) : (value ?? 'empty');
    const description = withoutIcons(`${cell} = ${String(shown).slice(0, 60)}`);
    return { cell, label: withoutIcons(label), description, picked: proposed };
  });
  const ticked = await window.showQuickPick(items, {
    title: `${TITLE}: ${step}`,
    placeHolder: unlisted > 0 ? `${hint} (${unlisted} more cells are not listed)` : hint,
    canPickMany: true,
    matchOnDescription: true,
    ignoreFocusOut: true,
  });
  // They come back in the order of ticking, and the form should keep that of the list.
  const chosen = new Set(ticked);
  return ticked && items.filter((item) => chosen.has(item)).map(({ cell }) => cell);
}

function isAsProposed(ticked: readonly string[], { cells }: CellList): boolean {
  return ticked.join('\n') === cells.flatMap(({ cell, proposed }) => (proposed ? cell : [])).join('\n');
}

async function importFrom(client: BaseLanguageClient, uri: Uri): Promise<void> {
  const name = nameOf(uri);
  const workbook = await read(uri);
  if (workbook === undefined) return;
  const cells = await ask<WorkbookCells>(client, name, WORKBOOK_CELLS, { workbook });
  const inputs = cells && (await tick('Inputs', 'Tick the cells that a customer fills in', cells.inputs));
  if (!cells || !inputs) return;
  let outputs = await tick('Outputs', 'Tick the results to show', cells.outputs);
  while (outputs?.length === 0 && !isAsProposed(outputs, cells.outputs))
    outputs = await tick('Outputs', 'Tick at least one result to show', cells.outputs);
  if (!outputs) return;
  // With the outputs as proposed, the whole workbook is checked, and not only what they depend on.
  const choice = { inputs, outputs: isAsProposed(outputs, cells.outputs) ? undefined : outputs };
  const calculator = await ask<ImportedWorkbook>(client, name, IMPORT_WORKBOOK, { workbook, ...choice });
  if (!calculator) return;
  const beside = workspace.getWorkspaceFolder(uri) && Uri.joinPath(uri, '..');
  const folder = await askNewFolder(TITLE, name.replace(/\.[^.]*$/, ''), beside);
  if (folder) await arrive(folder, calculator);
}

async function pickWorkbook(): Promise<Uri | undefined> {
  // An .xls can be picked, so that its owner learns what to do with it.
  const filters = { 'Excel workbooks': ['xlsx', 'xlsm', 'xls'] };
  const defaultUri = workspace.workspaceFolders?.[0]?.uri;
  return (await window.showOpenDialog({ title: TITLE, openLabel: 'Import', filters, defaultUri }))?.[0];
}

export const importWorkbook: Feature = ({ client }) => [
  // `given` is the file that was right-clicked in the Explorer.
  commands.registerCommand('formulascript.importFromExcel', async (given?: unknown) => {
    const uri = given instanceof Uri ? given : await pickWorkbook();
    if (uri) await importFrom(client, uri);
  }),
];
