import type { Analysis } from '../analysis/analysis.js';
import { children, declaredBy, nodesOf, ungroup, type Expression, type Name } from '../syntax/tree.js';

/**
 * Numbers the parts of formulas, so that two get the same number when they do the same with the same things, whatever
 * their brackets, spaces and comments.
 */
export class Meanings {
  private readonly numbers = new Map<string, number>();

  /** The number of each part of a formula. The intermediate results in `seenThrough` count as their expressions. */
  of(analysis: Analysis, seenThrough: readonly string[] = []): (node: Expression) => number {
    const known = new Map<Expression, number>();
    const meaning = (node: Expression): number => known.get(node) as number;
    const standsFor = (node: Expression): Expression | undefined => {
      if (node.kind === 'group') return node.inner;
      const binding = node.kind === 'name' && seenThrough.includes(node.name) ? analysis.bindingOf(node) : undefined;
      if (binding?.kind !== 'result') return undefined;
      const { body } = binding.statement;
      // A call goes to the built-in of the same name if the result holds no function, and that needs the name.
      return binding.otherwise && ungroup(body).kind !== 'function' ? undefined : body;
    };
    for (const statement of analysis.syntax.statements) {
      for (const node of nodesOf(statement.body).reverse()) {
        const other = standsFor(node);
        const key = other ? '' : `${node.kind} ${children(node).map(meaning).join()} ${details(node, analysis)}`;
        known.set(node, other ? meaning(other) : this.number(key));
      }
    }
    return meaning;
  }

  private number(key: string): number {
    const number = this.numbers.get(key) ?? this.numbers.size;
    this.numbers.set(key, number);
    return number;
  }
}

function details(node: Expression, analysis: Analysis): string {
  switch (node.kind) {
    case 'literal':
      return `${typeof node.value} ${node.value.toString()}`;
    case 'name':
      return referent(node, analysis);
    case 'unary':
    case 'binary':
      return node.operator;
    case 'template':
      return JSON.stringify(node.parts.map((part) => (typeof part === 'string' ? part : null)));
    default:
      return declaredBy(node)
        .map(({ name }) => name)
        .join();
  }
}

function referent(node: Name, analysis: Analysis): string {
  const binding = analysis.bindingOf(node);
  if (binding.kind === 'builtin') return `builtin ${binding.builtin.name} ${binding.unlessGiven ? node.name : ''}`;
  const fallback = 'otherwise' in binding ? binding.otherwise?.name : undefined;
  return `${binding.kind} ${node.name} ${binding.kind === 'parameter' ? binding.hops : ''} ${fallback ?? ''}`;
}

/** Whether two versions of a formula do the same, line by line, once the results that only one has are written out. */
export function meanTheSame(before: Analysis, after: Analysis, seenThrough: readonly string[]): boolean {
  const meanings = new Meanings();
  const lines = (analysis: Analysis): string => {
    const meaning = meanings.of(analysis, seenThrough);
    return analysis.syntax.statements
      .filter(({ name }) => !name || !seenThrough.includes(name.name))
      .map(({ name, body }) => `${name?.name ?? ''} ${meaning(body)}`)
      .join();
  };
  return !after.syntax.broken && lines(before) === lines(after);
}
