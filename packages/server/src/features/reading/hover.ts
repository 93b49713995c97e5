import type { Feature } from '../../feature.js';
import { markup } from '../../markup.js';

const PATIENCE_MS = 2_000;

export const hover: Feature = ({ connection, workspace, jobs, client }) => {
  connection.onHover(async ({ textDocument, position }) => {
    const at = await workspace.locate(textDocument.uri);
    // A heavy value is worth a wait, but not one behind other work.
    const patience = jobs.isBusy() ? 0 : PATIENCE_MS;
    const found = at && (await jobs.values.soon(at.folder, { kind: 'hover', file: at.file, position }, patience));
    if (!found) return null;
    return { contents: markup(found.docs, client.capabilities.textDocument?.hover?.contentFormat), range: found.range };
  });
  return { hoverProvider: true };
};
