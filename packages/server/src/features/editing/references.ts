import { referencesAt } from '@formulascript/language/ide';
import type { Feature } from '../../feature.js';

export const references: Feature = ({ connection, workspace }) => {
  connection.onReferences(async ({ textDocument, position, context }) => {
    const at = await workspace.locate(textDocument.uri);
    if (!at) return [];
    const found = referencesAt(at, position, context.includeDeclaration);
    // A name may be used thousands of times, and spelling a URI is slow.
    const uris = new Map(Array.from(new Set(found.map(({ file }) => file)), (file) => [file, at.folder.uriOf(file)]));
    return found.map(({ file, range }) => ({ uri: uris.get(file) as string, range }));
  });
  return { referencesProvider: true };
};
