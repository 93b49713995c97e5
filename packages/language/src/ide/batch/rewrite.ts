import { formatFormula } from '../../format/format.js';
import { oneLine } from '../../format/publishing.js';
import { fixAll } from '../../formula/fix-all.js';
import { withFormula, type FolderFile } from '../folder.js';
import { withPublishedNames } from '../publishing/text.js';

/** A formula after every fix that cannot change a value. Nothing if there is no such fix. */
export function fixedText(at: FolderFile): string | undefined {
  const formula = withFormula(at)?.formula;
  const text = formula && fixAll(formula);
  return text === formula?.text ? undefined : text;
}

/** Nothing for a formula that does not parse. */
export function formattedText(
  at: FolderFile,
  options: { readonly width?: number; readonly oneLine?: boolean },
): string | undefined {
  const formula = withFormula(at)?.formula;
  if (!formula || formula.syntax.broken) return undefined;
  if (!options.oneLine) return formatFormula(formula, { width: options.width });
  const published = withPublishedNames(at.folder.calculator, formula);
  return oneLine(published) ?? published.text;
}
