import { typesOf } from '../../analysis/types.js';
import type { Calculator } from '../../calculator/calculator.js';
import type { Formula } from '../../formula/formula.js';
import { mayBe } from '../../types/type.js';

const usedIn = ({ graph }: Calculator): Set<string> => new Set([...graph.uses.values()].flatMap((names) => [...names]));

/** The formulas that no other uses, and those that calculator.json describes. The likeliest price leads. */
export function outputsOf(calculator: Calculator): string[] {
  const { graph, settings } = calculator;
  const used = usedIn(calculator);
  return byImportance(
    calculator,
    graph.order.filter((name) => !used.has(name) || settings?.outputs.has(name)),
  );
}

/** First what an owner calls the price. Of two that are alike, the one that is worked out later leads. */
export function byImportance(calculator: Calculator, names: readonly string[]): string[] {
  const { graph, settings } = calculator;
  const used = usedIn(calculator);
  const weights = new Map(
    graph.order.map((name, index) => {
      const output = settings?.outputs.get(name);
      const signs = [
        !calculator.subtableOf(name),
        output?.risesWith ?? output?.inProportion,
        output?.format,
        mayBe(typesOf((calculator.formula(name) as Formula).analysis).result, 'number'),
        !used.has(name),
        output?.min ?? output?.max,
        output,
      ];
      // Each sign outweighs all those after it.
      return [name, signs.reduce<number>((sum, sign) => sum * 2 + (sign ? 1 : 0), 0) + index / graph.order.length];
    }),
  );
  return names.toSorted((a, b) => (weights.get(b) ?? 0) - (weights.get(a) ?? 0));
}
