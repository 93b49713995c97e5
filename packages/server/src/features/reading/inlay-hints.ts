import type { InlayHint } from 'vscode-languageserver';
import type { Feature } from '../../feature.js';

/** Each line's value, and the labels of names that say nothing. */
export const inlayHints: Feature = (server) => {
  const { connection, workspace, jobs, client } = server;

  connection.languages.inlayHint.on(async ({ textDocument, range }) => {
    const at = await workspace.locate(textDocument.uri);
    if (!at) return [];
    const job = { kind: 'hints', file: at.file, range, values: server.settings.inlineValues } as const;
    const hints = await jobs.values.soon(at.folder, job, jobs.patience);
    return hints.map(({ position, label, detail }): InlayHint => ({
      position,
      label,
      tooltip: detail,
      paddingLeft: true,
    }));
  });

  // An editor asks again by itself only for the document that was edited.
  const refresh = (): void => {
    if (client.capabilities.workspace?.inlayHint?.refreshSupport)
      connection.languages.inlayHint.refresh().catch(() => undefined);
  };
  workspace.onChange((folder) => folder.open.size > 0 && refresh());
  server.onSettingsChange(refresh);
  return { inlayHintProvider: true };
};
