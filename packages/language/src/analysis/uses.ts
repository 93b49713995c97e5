import type { Statement } from '../syntax/syntax.js';
import { declaredBy, walk, type Expression, type Name } from '../syntax/tree.js';
import type { Analysis, Reference } from './analysis.js';
import { oncePer } from './once.js';

const usesIn = oncePer((analysis: Analysis) => {
  const uses = new Map<Statement | Name, Reference[]>();
  for (const reference of analysis.references) {
    const binding = analysis.bindingOf(reference.node);
    const target = 'statement' in binding ? binding.statement : binding.kind === 'parameter' && binding.declaration;
    if (!target) continue;
    const earlier = uses.get(target);
    if (earlier) earlier.push(reference);
    else uses.set(target, [reference]);
  }
  return uses;
});

/** The uses of an intermediate result or a parameter. Asking for each of them takes no longer than for one. */
export function usesOf(analysis: Analysis, target: Statement | Name): readonly Reference[] {
  return usesIn(analysis).get(target) ?? [];
}

const parentsIn = oncePer((body: Expression) => {
  const parents = new Map<Expression, Expression | undefined>();
  walk(body, (node, parent) => parents.set(node, parent));
  return parents;
});

export function parentOf(statement: Statement, node: Expression): Expression | undefined {
  return parentsIn(statement.body).get(node);
}

const namesIn = oncePer(({ syntax, results, references }: Analysis) => {
  const names = new Set(results.keys());
  for (const { node } of references) names.add(node.name);
  for (const { body } of syntax.statements)
    walk(body, (node) => declaredBy(node).forEach(({ name }) => names.add(name)));
  return { names, fresh: new Map<string, string>() };
});

/** A name like the wanted one that means nothing yet, anywhere in the formula or around it. */
export function freshName(analysis: Analysis, wanted: string): string {
  const { names, fresh } = namesIn(analysis);
  let name = fresh.get(wanted) ?? wanted;
  for (let number = 2; names.has(name) || analysis.surroundings.lookup(name); number++) name = `${wanted}_${number}`;
  fresh.set(wanted, name);
  return name;
}
