import { UNTAKEN_BRANCHES, type UntakenBranches } from '@formulascript/server/protocol';
import { DecorationRangeBehavior, window, workspace, type TextEditor } from 'vscode';
import { LANGUAGES } from '../../client.js';
import type { Feature } from '../../feature.js';
import { followValues } from '../../values-changed.js';

const SETTING = 'formulascript.dimBranches.enabled';

/** Dims the branches that the current inputs do not take. */
export const dimBranches: Feature = ({ client }) => {
  const dimmed = window.createTextEditorDecorationType({
    opacity: '0.5',
    rangeBehavior: DecorationRangeBehavior.ClosedClosed,
  });

  async function dim(editor: TextEditor): Promise<void> {
    const { uri, version, languageId } = editor.document;
    const wanted = LANGUAGES.includes(languageId) && workspace.getConfiguration().get(SETTING);
    const ranges = wanted ? await client.sendRequest<UntakenBranches>(UNTAKEN_BRANCHES, { uri: uri.toString() }) : [];
    // After a further edit the ranges are out of date, and new ones are on their way.
    if (editor.document.version === version)
      editor.setDecorations(
        dimmed,
        ranges.map((range) => client.protocol2CodeConverter.asRange(range)),
      );
  }

  const update = async (): Promise<void> => void (await Promise.all(window.visibleTextEditors.map(dim)));
  const settings = workspace.onDidChangeConfiguration(
    (change) => void (change.affectsConfiguration(SETTING) && update().catch(() => undefined)),
  );
  return [dimmed, settings, followValues(client, update)];
};
