import type { Calculation } from '@formulascript/language/calculator/calculation.js';
import type { Calculator } from '@formulascript/language/calculator/calculator.js';
import { linesOf } from '@formulascript/language/calculator/diagnostics.js';
import { explain } from '@formulascript/language/explain/explain.js';
import { explanationLines, type PrintedLine } from '@formulascript/language/explain/outline.js';
import type { Lines } from '@formulascript/language/syntax/lines.js';
import { toJson } from '@formulascript/language/values/json.js';
import { isArray, isError, RecordValue } from '@formulascript/language/values/value.js';
import type { Colours } from '../terminal.js';

/** The formulas that no other uses, whose trees hold all the rest. Those in a cycle have no such formula above them. */
export function finalResults({ graph: { order, uses, cycles } }: Calculator): string[] {
  const used = new Set([...uses.values()].flat());
  return order.filter((name) => !used.has(name) || cycles.has(name));
}

function linesFor(calculation: Calculation, name: string): PrintedLine[] {
  const formula = calculation.calculator.formula(name);
  return formula ? explanationLines(explain(calculation, formula)) : [];
}

/** The preview's "Why this price", unfolded. */
export function explanationOf(calculation: Calculation, name: string, colours: Colours): string {
  return linesFor(calculation, name)
    .map(({ text, step }) =>
      step?.value === undefined ? colours.dim(text) : isError(step.value) && step.isOrigin ? colours.red(text) : text,
    )
    .join('\n');
}

/** One entry for each line. An array or a record has no `value`, as a table would be repeated at each use. */
export function explanationAsJson(calculation: Calculation, formula: string): object[] {
  const known = new Map<string, Lines>();
  return linesFor(calculation, formula).map(({ text, depth, step }) => {
    const { name, label, role, source, value, skipped, isOrigin, place } = step ?? {};
    if (place && !known.has(place.file)) known.set(place.file, linesOf(calculation.calculator, place.file));
    const isSingle = value !== undefined && !isArray(value) && !(value instanceof RecordValue);
    return {
      ...{ depth, text, name, label, role, source, skipped },
      value: isSingle ? toJson(value) : undefined,
      origin: isOrigin || undefined,
      file: place?.file,
      range: place && known.get(place.file)?.range(place),
    };
  });
}
