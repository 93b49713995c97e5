import type { Feature } from './feature.js';
import type { EditorFolder } from './folder.js';
import { TABLE_FILES, type TableFiles } from './protocol/files.js';
import { uriIn } from './uris.js';

/** A table may have any name, so an editor cannot tell by itself whose unsaved edits matter. */
export const tableFiles: Feature = ({ connection, workspace, client }) => {
  if (!client.initializationOptions?.tableFiles) return {};
  const told = new WeakMap<EditorFolder, string>();
  workspace.onChange((folder) => {
    const json = JSON.stringify(folder.tableFiles);
    if (json === (told.get(folder) ?? '[]')) return;
    told.set(folder, json);
    const uris = folder.tableFiles.map((file) => uriIn(folder.uri, file));
    void connection.sendNotification(TABLE_FILES, { folder: folder.uri, uris } satisfies TableFiles);
  });
  return {};
};
