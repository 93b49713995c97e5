import type { Position, Range } from '../../syntax/lines.js';
import { countUpTo, inFile } from '../../syntax/syntax.js';
import { withFormula, type FolderFile } from '../folder.js';
import { spanOfRange } from '../ranges.js';
import { liveValues } from './inline-values.js';
import { labelHints } from './label-hints.js';
import { withPlatformValues } from './platform-values.js';

/** Words that an editor shows inside a line. */
export interface Hint {
  readonly position: Position;
  readonly label: string;
  /** Plain text, when the label does not say it all. */
  readonly detail: string | undefined;
}

/** The labels of names that say nothing and, if `values` are wanted, each line's value. */
export function hintsIn(at: FolderFile, range: Range, options: { readonly values: boolean }): Hint[] {
  const formula = withFormula(at)?.formula;
  if (!formula) return [];
  const { lines, syntax } = formula;
  const { start: from, end: to } = spanOfRange(lines, range);
  const statements = syntax.statements.slice(
    countUpTo(syntax.statements, (statement) => inFile(statement).end < from),
    countUpTo(syntax.statements, (statement) => statement.offset <= to),
  );
  const values = options.values
    ? withPlatformValues(at.folder, formula, liveValues(at.folder, formula, statements))
    : [];
  return [...labelHints(at.folder.calculator, formula, statements), ...values]
    .filter(({ offset }) => from <= offset && offset <= to)
    .sort((a, b) => a.offset - b.offset)
    .map(({ offset, label, detail }) => ({ position: lines.position(offset), label, detail }));
}
