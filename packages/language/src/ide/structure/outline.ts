import type { Formula } from '../../formula/formula.js';
import type { Range } from '../../syntax/lines.js';
import { inFile, type Statement } from '../../syntax/syntax.js';
import { ungroup } from '../../syntax/tree.js';
import { printable, shorten } from '../../values/display.js';
import { withFormula, type FolderFile } from '../folder.js';
import { liveValues } from '../reading/inline-values.js';

/** A `result` is an intermediate result, and a `formula` also the statement that gives a formula's value. */
export type SymbolKind = 'input' | 'table' | 'formula' | 'result' | 'function';

export interface StatementSymbol {
  readonly name: string;
  /** Such as `= 1,250`. */
  readonly value: string | undefined;
  readonly kind: SymbolKind;
  readonly range: Range;
  readonly nameRange: Range;
}

const NAME_LENGTH = 40;

/** Each statement, with its value. */
export function outlineOf(at: FolderFile): StatementSymbol[] | undefined {
  const formula = withFormula(at)?.formula;
  if (!formula) return undefined;
  const { lines, syntax } = formula;
  const values = new Map(liveValues(at.folder, formula).map(({ statement, label }) => [statement, label]));
  return syntax.statements.map((statement) => ({
    name: nameOf(formula, statement),
    value: values.get(statement),
    kind: symbolKindOf(statement),
    range: lines.range(inFile(statement)),
    nameRange: lines.range(inFile(statement, statement.name)),
  }));
}

export function symbolKindOf({ name, body }: Statement): SymbolKind {
  if (ungroup(body).kind === 'function') return 'function';
  return name ? 'result' : 'formula';
}

/** An editor refuses the whole outline over one empty name. */
function nameOf({ name, syntax }: Formula, statement: Statement): string {
  const own = statement.name?.name ?? (statement === syntax.main ? name : undefined);
  return own?.trim() || printable(shorten(statement.text.replace(/\s+/g, ' '), NAME_LENGTH)).trim() || '…';
}
