import { foldsIn } from '@formulascript/language/ide';
import type { Feature } from '../../feature.js';

export const folding: Feature = ({ connection, workspace, client }) => {
  const limit = client.capabilities.textDocument?.foldingRange?.rangeLimit;
  connection.onFoldingRanges(async ({ textDocument }) => {
    const at = await workspace.locate(textDocument.uri);
    return (at && foldsIn(at))?.slice(0, limit) ?? null;
  });
  return { foldingRangeProvider: true };
};
