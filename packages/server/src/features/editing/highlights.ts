import { linesOf } from '@formulascript/language/calculator/diagnostics.js';
import { DocumentHighlightKind } from 'vscode-languageserver';
import type { Feature } from '../../feature.js';
import { cursorAt, mentionsOf } from './names/search.js';

export const highlights: Feature = ({ connection, workspace }) => {
  connection.onDocumentHighlight(async (params) => {
    const cursor = await cursorAt(workspace, params);
    // Given no list, an editor highlights the same word.
    if (!cursor?.mention.target) return null;
    const lines = linesOf(cursor.folder.calculator, cursor.file);
    return mentionsOf(cursor, cursor.mention.target).map((mention) => ({
      range: lines.range(mention),
      kind: mention.declares ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
    }));
  });
  return { documentHighlightProvider: true };
};
