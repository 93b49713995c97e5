import { hoverAt } from '@formulascript/language/ide';
import type { Feature } from '../../feature.js';
import { markup } from '../../markup.js';

export const hover: Feature = ({ connection, workspace, client }) => {
  connection.onHover(async ({ textDocument, position }) => {
    const at = await workspace.locate(textDocument.uri);
    const found = at && hoverAt(at, position);
    if (!found) return null;
    return { contents: markup(found.docs, client.capabilities.textDocument?.hover?.contentFormat), range: found.range };
  });
  return { hoverProvider: true };
};
