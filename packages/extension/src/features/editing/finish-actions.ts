import { SAVE_FILES, START_RENAME } from '@formulascript/server/protocol';
import { commands, Position, Uri, workspace } from 'vscode';
import type { Feature } from '../../feature.js';

/** The steps after a code action's edit that the protocol has no words for. */
export const finishActions: Feature = () => [
  commands.registerCommand(START_RENAME, (uri: string, { line, character }: Position) =>
    commands.executeCommand('editor.action.rename', [Uri.parse(uri), new Position(line, character)]),
  ),
  commands.registerCommand(SAVE_FILES, async (...uris: string[]) => {
    for (const uri of uris) await (await workspace.openTextDocument(Uri.parse(uri))).save();
  }),
];
