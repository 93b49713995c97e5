import type { Calculation } from '../../calculator/calculation.js';
import type { Formula } from '../../formula/formula.js';
import type { Range } from '../../syntax/lines.js';
import { inFile } from '../../syntax/syntax.js';
import { toJson, type JsonValue } from '../../values/json.js';
import { isError } from '../../values/value.js';
import { inlineValues } from '../reading/inline-values.js';

/** The lines of a formula, with the same values beside them as in the editor. */
export interface AnnotatedFormula {
  readonly file: string;
  readonly lines: readonly {
    readonly text: string;
    readonly values: readonly { readonly label: string; readonly failed: boolean }[];
  }[];
}

export interface StatementValue {
  /** None for the main expression. */
  readonly name: string | undefined;
  readonly range: Range;
  readonly value: JsonValue;
}

export function annotated(calculation: Calculation, formula: Formula): AnnotatedFormula {
  const { lines, text, name = '' } = formula;
  const evaluation = calculation.evaluationOf(formula);
  const beside = new Map<number, AnnotatedFormula['lines'][number]['values']>();
  for (const { statement, offset, label } of inlineValues(calculation, formula)) {
    const { line } = lines.position(offset);
    beside.set(line, [...(beside.get(line) ?? []), { label, failed: isError(evaluation.values[statement.index]) }]);
  }
  return {
    file: calculation.calculator.formulaFiles.get(name) ?? name,
    lines: Array.from({ length: lines.position(text.trimEnd().length).line + 1 }, (_, line) => {
      const { start, end } = lines.span(line);
      return { text: text.slice(start, end).trimEnd(), values: beside.get(line) ?? [] };
    }),
  };
}

export function statementValues(calculation: Calculation, formula: Formula): StatementValue[] {
  const { values } = calculation.evaluationOf(formula);
  return formula.syntax.statements.map((statement) => ({
    name: statement.name?.name,
    range: formula.lines.range(inFile(statement)),
    value: toJson(values[statement.index] ?? null),
  }));
}
