/** What a result rests on, through the other formulas that it uses. */
import type { Calculator } from '../calculator/calculator.js';
import { reachable } from '../calculator/graph.js';
import type { Formula } from '../formula/formula.js';
import { walk } from '../syntax/tree.js';
import { Num } from '../values/number.js';
import { isArray, type Value } from '../values/value.js';

const MOST_CELLS = 2_000;

/** The formula itself comes first. */
export function formulasBehind(calculator: Calculator, formula: Formula): Formula[] {
  const names = [...reachable([formula.name ?? ''], (name) => calculator.graph.uses.get(name))];
  return [formula, ...names.slice(1).flatMap((name) => calculator.formula(name) ?? [])];
}

/** The inputs, tables and formulas that some formulas read. `QA_label` counts as `QA`. */
export function namesRead(calculator: Calculator, formulas: readonly Formula[]): Set<string> {
  const names = formulas.flatMap(({ analysis }) => [...analysis.outsideNames]);
  return new Set(names.flatMap((name) => [name, calculator.lookup(name)?.owner ?? name]));
}

/** The numbers in some formulas and in the first rows of their tables. Thresholds are mostly among them. */
export function writtenNumbers(calculator: Calculator, formulas: readonly Formula[]): Num[] {
  const numbers = new Map<number, Num>();
  const add = (value: Value): void => {
    if (value instanceof Num) numbers.set(value.toNumber(), value).set(-value.toNumber(), value.negated());
    else if (isArray(value)) for (const item of value) if (numbers.size < MOST_CELLS) add(item);
  };
  for (const { syntax } of formulas)
    for (const { body } of syntax.statements) walk(body, (node) => node.kind === 'literal' && add(node.value));
  for (const name of namesRead(calculator, formulas))
    add(calculator.lookup(name)?.contents?.slice(0, MOST_CELLS) ?? null);
  return [...numbers.values()];
}
