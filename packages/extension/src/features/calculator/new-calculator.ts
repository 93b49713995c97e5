import { STARTER, STARTER_MAIN } from '@formulascript/language/text';
import { commands, Uri, window } from 'vscode';
import type { Feature } from '../../feature.js';
import { askNewFolder, writeNewFolder } from '../../new-folder.js';

/** `inside` is the folder that was right-clicked in the Explorer. */
async function create(inside?: unknown): Promise<void> {
  const folder = await askNewFolder('New Calculator', 'my-calculator', inside instanceof Uri ? inside : undefined);
  if (!folder) return;
  await writeNewFolder(folder, STARTER);
  await window.showTextDocument(Uri.joinPath(folder, STARTER_MAIN), { preview: false });
}

export const newCalculator: Feature = () => [commands.registerCommand('formulascript.newCalculator', create)];
