import type { Calculator } from '../../calculator/calculator.js';

/** The formulas that no other uses, and those that calculator.json describes. The likeliest price leads. */
export function outputsOf(calculator: Calculator): string[] {
  const { graph, settings } = calculator;
  const used = new Set([...graph.uses.values()].flatMap((names) => [...names]));
  const rank = (name: string): number => {
    const output = settings?.outputs.get(name);
    return (
      (calculator.subtableOf(name) ? 8 : 0) +
      (output?.risesWith ? 0 : 4) +
      (used.has(name) ? 2 : 0) +
      (output?.format ? 0 : 1)
    );
  };
  return graph.order
    .filter((name) => !used.has(name) || settings?.outputs.has(name))
    .toReversed()
    .toSorted((a, b) => rank(a) - rank(b));
}
