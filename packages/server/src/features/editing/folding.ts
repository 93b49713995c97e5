import { foldsIn } from '@formulascript/language/ide';
import type { Feature } from '../../feature.js';

export const folding: Feature = ({ connection, workspace }) => {
  connection.onFoldingRanges(async ({ textDocument }) => {
    const at = await workspace.locate(textDocument.uri);
    return (at && foldsIn(at)) ?? null;
  });
  return { foldingRangeProvider: true };
};
