/** The formula that a position lies in: that of a formula file, or a condition inside calculator.json. */
import type { Calculator } from '../calculator/calculator.js';
import type { Condition } from '../calculator/conditions.js';
import { linesOf } from '../calculator/diagnostics.js';
import { escaped } from '../files/json-string.js';
import type { Formula } from '../formula/formula.js';
import { SETTINGS_FILE } from '../settings/schema.js';
import type { Position, Range } from '../syntax/lines.js';
import type { Span } from '../syntax/tree.js';
import type { FolderFile, FormulaFile } from './folder.js';

export interface FormulaAt extends FormulaFile {
  /** The position, as an offset in the formula's own text. */
  readonly offset: number;
  /** Where a stretch of the formula's text stands in the file. */
  rangeOf(span: Span): Range;
  /** A part of a formula, as it must be written in this file. */
  spelled(text: string): string;
}

export function formulaAt({ folder, file }: FolderFile, position: Position): FormulaAt | undefined {
  const { calculator } = folder;
  const formula = calculator.formulaIn(file);
  if (!formula && file !== SETTINGS_FILE) return undefined;
  const lines = linesOf(calculator, file);
  const offset = lines.offset(position);
  if (formula) return { folder, file, formula, offset, rangeOf: (span) => lines.range(span), spelled: (text) => text };

  const condition = conditionAt(calculator, offset);
  if (!condition) return undefined;
  const { source } = condition;
  const rangeOf = (span: Span): Range => lines.range(source.inFile(span));
  return { folder, file, formula: condition.formula, offset: source.offsetIn(offset), rangeOf, spelled: escaped };
}

/** The condition whose string holds an offset of calculator.json. */
export function conditionAt({ conditions }: Calculator, offset: number): Condition | undefined {
  return conditions.all.find(({ source: { inside } }) => inside.start <= offset && offset <= inside.end);
}

/** One for a formula file, and the conditions for calculator.json. */
export function formulasIn(calculator: Calculator, file: string): Formula[] {
  if (file === SETTINGS_FILE) return calculator.conditions.all.map(({ formula }) => formula);
  const formula = calculator.formulaIn(file);
  return formula ? [formula] : [];
}
