import { highlightsAt } from '@formulascript/language/ide';
import { DocumentHighlightKind } from 'vscode-languageserver';
import type { Feature } from '../../feature.js';

export const highlights: Feature = ({ connection, workspace }) => {
  connection.onDocumentHighlight(async ({ textDocument, position }) => {
    const at = await workspace.locate(textDocument.uri);
    const found = at && highlightsAt(at, position);
    // Given no list, an editor highlights the same word.
    if (!found) return null;
    return found.map(({ range, declares }) => ({
      range,
      kind: declares ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
    }));
  });
  return { documentHighlightProvider: true };
};
