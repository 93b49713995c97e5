import { formatFormula } from '../../format/format.js';
import { differences } from '../differences.js';
import { textEdits, type TextEdit } from '../edits.js';
import { withFormula, type FolderFile } from '../folder.js';

export interface FormattingOptions {
  readonly width: number;
  /** The spaces in one level of indentation, or the width of its tab. */
  readonly indent: number;
  readonly tabs: boolean;
}

const MOST_INDENT = 16;

export function formattingEdits(at: FolderFile, { width, indent, tabs }: FormattingOptions): TextEdit[] | undefined {
  const formula = withFormula(at)?.formula;
  if (!formula) return undefined;
  const layout = { width, indent: indent >= 1 ? Math.min(Math.floor(indent), MOST_INDENT) : undefined, tabs };
  return textEdits(formula.lines, differences(formula.text, formatFormula(formula, layout)));
}
