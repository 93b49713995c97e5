import type { Calculator } from '../calculator/calculator.js';
import type { Formula } from '../formula/formula.js';
import type { Statement } from '../syntax/syntax.js';
import { children, type Expression } from '../syntax/tree.js';

/**
 * The statements that some results rest on in one scenario, each with its formula. Being evaluated is not enough: every
 * line is, even one that only an untaken branch uses, and a mistake there would change no result.
 */
export function behindExpectations(
  calculator: Calculator,
  expected: readonly string[],
  evaluated: ReadonlySet<string>,
  isUntaken: (statement: Statement, node: Expression) => boolean,
): Map<Statement, Formula> {
  const reached = new Map<Statement, Formula>();
  const reach = (name: string): void => {
    const formula = calculator.formula(name);
    if (!formula) return;
    const { main, prose, statements } = formula.syntax;
    for (const statement of prose || !main ? statements : [main]) reached.set(statement, formula);
  };
  expected.forEach(reach);

  // A map's loop also visits what is added meanwhile.
  for (const [statement, formula] of reached) {
    const { analysis } = formula;
    if (analysis.readsAnyName) evaluated.forEach(reach);
    const nodes = statement.broken ? [] : [statement.body];
    for (let node = nodes.pop(); node; node = nodes.pop()) {
      if (isUntaken(statement, node)) continue;
      for (const child of children(node)) nodes.push(child);
      // Some built-ins are given a name as text.
      if (node.kind === 'literal' && typeof node.value === 'string' && analysis.outsideNames.has(node.value))
        reach(node.value);
      if (node.kind !== 'name') continue;
      const binding = analysis.bindingOf(node);
      if (binding.kind === 'result') reached.set(binding.statement, formula);
      else if (binding.kind === 'outside') reach(node.name);
    }
  }
  return reached;
}
