import type { Calculation } from '../../calculator/calculation.js';
import type { Calculator } from '../../calculator/calculator.js';
import { explain } from '../../explain/explain.js';
import { explanationLines } from '../../explain/outline.js';
import type { ExplanationStep } from '../../explain/step.js';
import type { Formula } from '../../formula/formula.js';
import type { Range } from '../../syntax/lines.js';
import { toJson, type JsonValue } from '../../values/json.js';
import { isArray, isError, RecordValue } from '../../values/value.js';
import { rangeFinder } from '../ranges.js';

/** One line of the preview's "Why this price", unfolded. */
export interface ExplanationText {
  readonly text: string;
  /** `failed`: an error began here. */
  readonly state: 'value' | 'no-value' | 'failed';
}

export interface ExplanationJson extends Pick<ExplanationStep, 'name' | 'label' | 'role' | 'source' | 'skipped'> {
  readonly depth: number;
  readonly text: string;
  /** None for an array or a record, as a table would be repeated at each use. */
  readonly value?: JsonValue;
  readonly origin?: boolean;
  readonly file?: string;
  readonly range?: Range;
}

/** The formulas that no other uses, whose trees hold all the rest. Those in a cycle have no such formula above them. */
export function finalResults({ graph: { order, uses, cycles } }: Calculator): string[] {
  const used = new Set([...uses.values()].flat());
  return order.filter((name) => !used.has(name) || cycles.has(name));
}

export function explanationAsText(calculation: Calculation, formula: Formula): ExplanationText[] {
  return explanationLines(explain(calculation, formula)).map(({ text, step }) => ({
    text,
    state: step?.value === undefined ? 'no-value' : isError(step.value) && step.isOrigin ? 'failed' : 'value',
  }));
}

export function explanationAsJson(calculation: Calculation, formula: Formula): ExplanationJson[] {
  const rangeOf = rangeFinder(calculation.calculator);
  return explanationLines(explain(calculation, formula)).map(({ text, depth, step }) => {
    const { name, label, role, source, value, skipped, isOrigin, place } = step ?? {};
    const isSingle = value !== undefined && !isArray(value) && !(value instanceof RecordValue);
    return {
      ...{ depth, text, name, label, role, source, skipped },
      value: isSingle ? toJson(value) : undefined,
      origin: isOrigin || undefined,
      ...(place && rangeOf(place)),
    };
  });
}
