/** What a price is made of: the named amounts behind it, without the operators between them. */
import type { Calculation } from '../../calculator/calculation.js';
import { explain } from '../../explain/explain.js';
import { outcomeOf } from '../../explain/outline.js';
import type { ExplanationStep } from '../../explain/step.js';
import { enteredIn } from '../../form/input.js';
import type { Formula } from '../../formula/formula.js';
import { isArray, isError, FunctionValue } from '../../values/value.js';
import { valueInWords } from '../../verify/wording.js';
import { asLabel } from '../preview/slots.js';
import type { PricePart } from './view.js';

const MOST_DEPTH = 4;
/** In steps of the explanation that are looked at. */
const MOST_STEPS = 2_000;

/** `unit_price` reads as "Unit price". */
export const inWords = (name: string): string =>
  asLabel(name.replaceAll('_', ' ').replace(/^\p{Ll}/u, (first) => first.toUpperCase()));

export function partsOf(calculation: Calculation, formula: Formula): PricePart {
  const { calculator, situation } = calculation;
  const told = new Set<string>();
  let steps = 0;

  function named(step: ExplanationStep): ExplanationStep[] {
    return (steps > MOST_STEPS ? [] : (step.children?.() ?? [])).flatMap((child) => {
      steps++;
      if (child.skipped || child.kind === 'item' || child.kind === 'range') return [];
      return child.kind === 'expression' ? named(child) : [child];
    });
  }

  function partOf(step: ExplanationStep, depth: number): PricePart[] {
    const { name, label, value, place } = step;
    if (name === undefined) return inside(step, depth);
    const input = step.kind === 'input' ? calculator.fields.get(name)?.input : undefined;
    if (input) {
      const entered = enteredIn(input, situation.inputs?.get(input.name));
      const words = isError(entered) ? entered.code : valueInWords([input, entered]);
      return [
        { label: input.label === undefined ? inWords(input.name) : asLabel(input.label), value: words, parts: [] },
      ];
    }
    // A table is no part of one price.
    if (value instanceof FunctionValue || (isArray(value) && calculator.lookup(name)?.contents)) return [];
    const key = `${place?.file} ${name}`;
    const parts = told.has(key) || depth >= MOST_DEPTH ? [] : (told.add(key), inside(step, depth + 1));
    const shown = typeof value === 'boolean' ? (value ? 'yes' : 'no') : value === '' ? 'nothing' : outcomeOf(step);
    return [{ label: label === undefined ? inWords(name) : asLabel(label), value: shown, parts }];
  }

  function inside(step: ExplanationStep, depth: number): PricePart[] {
    const children = named(step);
    // A formula that ends by naming its last line would be told twice.
    const [only] = children;
    const isEcho = only && children.length === 1 && only.kind !== 'input' && outcomeOf(only) === outcomeOf(step);
    if (isEcho && only.place?.file === step.place?.file) return inside(only, depth);
    const parts = children.flatMap((child) => partOf(child, depth));
    const firsts = parts.filter((part, at) => parts.findIndex(({ label }) => label === part.label) === at);
    const [first] = firsts;
    return first && firsts.length === 1 && first.parts.length > 0 && first.value === outcomeOf(step)
      ? [...first.parts]
      : firsts;
  }

  const root = explain(calculation, formula);
  return partOf(root, 0)[0] ?? { label: inWords(formula.name ?? ''), value: outcomeOf(root), parts: [] };
}
