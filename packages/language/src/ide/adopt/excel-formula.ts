/** An Excel formula that was pasted into a formula file. The host translates it, so that the importer loads only then. */
import { DIALECTS } from '../../dialects/index.js';
import type { ConvertedFormula } from '../../import/index.js';
import type { Refusal } from '../../settings/edit.js';
import { lineBreakOf, type Range } from '../../syntax/lines.js';
import { printable } from '../../values/display.js';
import { textEdits, type TextEdit } from '../edits.js';
import { withFormula, type FolderFile } from '../folder.js';
import { spanOfRange } from '../ranges.js';

export interface ExcelFormula {
  readonly source: string;
  /** Why no translation would be of use in this file. */
  readonly refusal: Refusal | undefined;
  /** Replaces it, under comments that keep the original and say what the translation takes for granted. */
  editsFor(converted: ConvertedFormula): TextEdit[];
}

const isCode = (line: string): boolean => !/^\s*(\/\/|$)/.test(line);

/** The formula that a range touches, if it starts with `=`. Comments may stand above and below it. */
export function excelFormulaIn(at: FolderFile, range: Range): ExcelFormula | undefined {
  const formula = withFormula(at)?.formula;
  if (!formula?.syntax.broken || formula.syntax.prose) return undefined;
  const { text, lines, dialect } = formula;
  const start = text.search(/(?<=^[^\S\r\n]*)(?!\/\/)\S/m);
  if (!/^\{?=/.test(text.slice(start, start + 2))) return undefined;
  const rows = text.slice(start).split(/(?=[\r\n])/);
  const source = rows.slice(0, rows.findLastIndex(isCode) + 1).join('');
  const [end, asked] = [start + source.length, spanOfRange(lines, range)];
  // After a paste the cursor is often on the line below.
  if (asked.end < start) return undefined;

  const reason = `It gives FormulaScript, so paste the formula into a ${DIALECTS[0]?.extension} file.`;
  return {
    source,
    refusal: dialect === DIALECTS[0] ? undefined : { reason },
    editsFor({ formula: translation, names, notes }) {
      const renamed = Object.entries(names).flatMap(([cells, name]) => (cells === name ? [] : `${name} is ${cells}.`));
      const comments = [`From Excel: ${source.replace(/\s*[\r\n]\s*/g, ' ')}`, ...renamed, ...notes];
      const written = [...comments.map((each) => `// ${printable(each)}`), '', ...translation.trimEnd().split('\n')];
      return textEdits(lines, [{ start, end, text: written.join(lineBreakOf(text)) }]);
    },
  };
}
