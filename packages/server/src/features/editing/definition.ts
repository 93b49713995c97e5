import { definitionAt } from '@formulascript/language/ide';
import type { Feature } from '../../feature.js';

export const definition: Feature = ({ connection, workspace }) => {
  connection.onDefinition(async ({ textDocument, position }) => {
    const at = await workspace.locate(textDocument.uri);
    const found = at && definitionAt(at, position);
    return found ? [at.folder.locationOf(found)] : [];
  });
  return { definitionProvider: true };
};
