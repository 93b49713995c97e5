import { formatFormula } from '../../format/format.js';
import { oneLine } from '../../format/publishing.js';
import { fixAll } from '../../formula/fix-all.js';
import { withFormula, type FolderFile } from '../folder.js';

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
  return options.oneLine ? (oneLine(formula) ?? formula.text) : formatFormula(formula, { width: options.width });
}
