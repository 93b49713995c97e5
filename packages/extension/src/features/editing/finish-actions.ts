import { SAVE_FILES, SHOW_REFUSAL, START_RENAME } from '@formulascript/server/protocol';
import { commands, Position, Uri, window, workspace } from 'vscode';
import type { Feature } from '../../feature.js';
import { withoutLinks } from '../../plain-text.js';
import { saveBuffer } from './save-buffer.js';

interface Language {
  readonly id: string;
  readonly extensions?: readonly string[];
}

/** The steps after a code action's edit that the protocol has no words for. */
export const finishActions: Feature = ({ context }) => {
  const languages: readonly Language[] = context.extension.packageJSON.contributes.languages;

  async function save(uri: string): Promise<void> {
    const document = await workspace.openTextDocument(Uri.parse(uri));
    const ending = languages.find(({ id }) => id === document.languageId)?.extensions?.[0];
    // A formula in a file with another ending, such as .txt, needs a new file as well.
    if (ending && (document.isUntitled || !document.uri.path.endsWith(ending))) await saveBuffer(document, ending);
    else await document.save();
  }

  return [
    commands.registerCommand(START_RENAME, (uri: string, { line, character }: Position) =>
      commands.executeCommand('editor.action.rename', [Uri.parse(uri), new Position(line, character)]),
    ),
    commands.registerCommand(SHOW_REFUSAL, (reason: string) => void window.showWarningMessage(withoutLinks(reason))),
    commands.registerCommand(SAVE_FILES, async (...uris: string[]) => {
      for (const uri of uris) await save(uri);
    }),
  ];
};
