import type { Command } from 'vscode-languageserver';
import type { Server } from '../../../feature.js';
import type { EditorFolder } from '../../../folder.js';
import { SAVE_FILES } from '../../../protocol/editing.js';
import { editorCommand } from './action.js';

/**
 * The command that saves the files that an action changes out of sight, where the change would go unnoticed and be lost.
 * It leaves out those that hold unsaved edits of the user's own.
 */
export async function saving(
  server: Server,
  folder: EditorFolder,
  files: readonly string[],
): Promise<Command | undefined> {
  const uris: string[] = [];
  for (const file of files) if (!(await folder.isUnsaved(file))) uris.push(folder.uriOf(file));
  return uris.length > 0 ? editorCommand(server, 'Save', SAVE_FILES, ...uris) : undefined;
}
