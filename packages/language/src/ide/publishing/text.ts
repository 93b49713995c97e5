import type { Calculator } from '../../calculator/calculator.js';
import { publishedName, publishedNameErrors } from '../../calculator/published-names.js';
import { forPublishing, oneLine } from '../../format/publishing.js';
import { Formula } from '../../formula/formula.js';
import { SETTINGS_FILE } from '../../settings/schema.js';
import { applyEdits } from '../../syntax/lines.js';
import { liveDiagnostics } from '../diagnostics.js';
import { withFormula, type FolderFile } from '../folder.js';
import { mentionsInFormula } from '../names/mentions.js';

export interface PublishingText {
  /** A formula that does not parse keeps its lines, as they cannot be joined safely. */
  readonly text: string;
  /** Plain text, each starting with where it is. */
  readonly errors: readonly string[];
}

/** A formula as it should be pasted into its platform. */
export function textForPublishing(at: FolderFile, options: { readonly oneLine: boolean }): PublishingText | undefined {
  const formula = withFormula(at)?.formula;
  if (!formula) return undefined;
  const { calculator } = at.folder;
  const published = withPublishedNames(calculator, formula);
  const clashes = calculator.settings ? publishedNameErrors(calculator, calculator.settings) : [];
  return {
    text: (options.oneLine ? oneLine(published) : undefined) ?? forPublishing(published),
    errors: [
      ...liveDiagnostics(at)
        .filter(({ severity }) => severity === 'error')
        .map(({ start, message }) => `Line ${formula.lines.position(start).line + 1}: ${message}`),
      ...clashes.map(({ message }) => `${SETTINGS_FILE}: ${message}`),
    ],
  };
}

/** The formula of a file, or a condition of calculator.json, with the platform's names in place of its own. */
export function withPublishedNames(calculator: Calculator, formula: Formula): Formula {
  const edits = mentionsInFormula(calculator, formula.analysis).flatMap(({ start, end, target }) => {
    // A column's letter stands for a name without spelling it.
    if (typeof target !== 'string' || formula.text.slice(start, end).normalize() !== target) return [];
    const text = publishedName(calculator, target);
    return text === target ? [] : [{ start, end, text }];
  });
  return edits.length === 0 ? formula : Formula.of(applyEdits(formula.text, edits), formula.dialect);
}
