import type { Calculation } from '@formulascript/language/calculator/calculation.js';
import { inlineValues } from '@formulascript/language/ide/reading/inline-values.js';
import { inFile } from '@formulascript/language/syntax/syntax.js';
import { printable } from '@formulascript/language/values/display.js';
import { toJson } from '@formulascript/language/values/json.js';
import { isError, type Result } from '@formulascript/language/values/value.js';
import { padded, widthOf, type Colours } from '../terminal.js';
import { shownSource } from './excerpt.js';

/** Values line up, but not behind a line longer than this. */
const ALIGNED = 72;

/** The lines of a formula, with the same values beside them as in the editor. */
export function stepsOf(calculation: Calculation, name: string, colours: Colours): string[] {
  const { calculator } = calculation;
  const formula = calculator.formula(name);
  if (!formula) return [];
  const { lines, text } = formula;
  const evaluation = calculation.evaluationOf(formula);
  const beside = new Map<number, string[]>();
  for (const { statement, offset, label } of inlineValues(calculation, formula)) {
    const { line } = lines.position(offset);
    const tint = isError(evaluation.values[statement.index]) ? colours.red : colours.cyan;
    beside.set(line, [...(beside.get(line) ?? []), tint(printable(label))]);
  }
  const source = Array.from({ length: lines.position(text.trimEnd().length).line + 1 }, (_, line) => {
    const { start, end } = lines.span(line);
    return shownSource(text.slice(start, end).trimEnd());
  });
  const widths = [...beside.keys()].map((line) => widthOf(source[line] ?? '')).filter((width) => width <= ALIGNED);
  const width = widths.reduce((most, each) => Math.max(most, each), 0);
  return source.map((line, index) => {
    const labels = beside.get(index);
    return labels ? `${padded(line, width)}  ${labels.join('  ')}` : line;
  });
}

export function stepValues(calculation: Calculation, name: string): readonly Result[] {
  const formula = calculation.calculator.formula(name);
  return formula ? calculation.evaluationOf(formula).values : [];
}

/** The value of each intermediate result, and of the main expression, which has no name. */
export function stepsAsJson(calculation: Calculation, name: string): object[] {
  const formula = calculation.calculator.formula(name);
  if (!formula) return [];
  const values = stepValues(calculation, name);
  return formula.syntax.statements.map((statement) => ({
    name: statement.name?.name,
    range: formula.lines.range(inFile(statement)),
    value: toJson(values[statement.index] ?? null),
  }));
}
