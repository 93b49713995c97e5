import { forPublishing, oneLine } from '../../format/publishing.js';
import { liveDiagnostics } from '../diagnostics.js';
import { withFormula, type FolderFile } from '../folder.js';

export interface PublishingText {
  /** A formula that does not parse keeps its lines, as they cannot be joined safely. */
  readonly text: string;
  /** Plain text, each starting with its line number. */
  readonly errors: readonly string[];
}

/** A formula as it should be pasted into its platform. */
export function textForPublishing(at: FolderFile, options: { readonly oneLine: boolean }): PublishingText | undefined {
  const formula = withFormula(at)?.formula;
  if (!formula) return undefined;
  return {
    text: (options.oneLine ? oneLine(formula) : undefined) ?? forPublishing(formula),
    errors: liveDiagnostics(at)
      .filter(({ severity }) => severity === 'error')
      .map(({ start, message }) => `Line ${formula.lines.position(start).line + 1}: ${message}`),
  };
}
