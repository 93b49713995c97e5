import { textForPublishing } from '@formulascript/language/ide';
import type { Feature } from '../../feature.js';
import { PUBLISH_TEXT, type PublishText, type PublishTextParams } from '../../protocol/editing.js';

export const publishText: Feature = ({ connection, workspace }) => {
  connection.onRequest(PUBLISH_TEXT, async ({ uri, oneLine }: PublishTextParams): Promise<PublishText> => {
    const at = await workspace.locate(uri);
    return (at && textForPublishing(at, { oneLine })) ?? null;
  });
  return {};
};
