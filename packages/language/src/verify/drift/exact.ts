/** The edges that turn at the same place in both arithmetics, whatever the inputs. */
import type { Calculator } from '../../calculator/calculator.js';
import type { Input } from '../../form/input.js';
import type { Formula } from '../../formula/formula.js';
import { ungroup, type Expression } from '../../syntax/tree.js';
import type { Edge } from './edges.js';

/** The inputs whose fields are sums or quotients of what was entered. */
const CALCULATED: readonly unknown[] = ['multi-choice', 'order-list', 'time'] satisfies Input['type'][];

/** It only compares what was written or entered, such as `QA >= 10`. Anything that is calculated may have noise. */
export function isExact(calculator: Calculator, { formula, operands, repeats }: Edge): boolean {
  const { analysis } = calculator.formula(formula) as Formula;
  const parts = new Set<Expression>(operands);
  for (const part of parts) {
    const node = ungroup(part);
    if (node.kind === 'array') for (const item of node.items) parts.add(item);
    else if (node.kind === 'name') {
      const binding = analysis.bindingOf(node);
      if (binding.kind === 'result') parts.add(binding.statement.body);
      else if (binding.kind !== 'outside' || calculator.formula(node.name)) return false;
      else if (CALCULATED.includes(binding.declared?.inputType)) return false;
    } else if (node.kind !== 'literal') return false;
  }
  return !repeats;
}
