import { forPublishing, oneLine } from '@formulascript/language/format/publishing.js';
import type { Feature } from '../../feature.js';
import { problemsIn } from '../../problems.js';
import { PUBLISH_TEXT, type PublishText, type PublishTextParams } from '../../protocol/editing.js';

export const publishText: Feature = ({ connection, workspace }) => {
  connection.onRequest(PUBLISH_TEXT, async (params: PublishTextParams): Promise<PublishText> => {
    const source = await workspace.source(params.uri);
    if (!source) return null;
    const { formula } = source;
    return {
      text: (params.oneLine ? oneLine(formula) : undefined) ?? forPublishing(formula),
      errors: problemsIn(source)
        .filter(({ severity }) => severity === 'error')
        .map(({ start, message }) => `Line ${formula.lines.position(start).line + 1}: ${message}`),
    };
  });
  return {};
};
