import { selectionsAt } from '@formulascript/language/ide';
import type { Range, SelectionRange } from 'vscode-languageserver';
import type { Feature } from '../../feature.js';

export const selectionRanges: Feature = ({ connection, workspace }) => {
  connection.onSelectionRanges(async ({ textDocument, positions }) => {
    const at = await workspace.locate(textDocument.uri);
    return (at && selectionsAt(at, positions))?.map(nested) ?? null;
  });
  return { selectionRangeProvider: true };
};

function nested(outermostFirst: readonly Range[]): SelectionRange {
  return outermostFirst.map((range): SelectionRange => ({ range })).reduce((parent, inner) => ({ ...inner, parent }));
}
