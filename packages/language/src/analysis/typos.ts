import { countUpTo, type Statement } from '../syntax/syntax.js';
import { declaredBy, type Name } from '../syntax/tree.js';
import type { Analysis } from './analysis.js';
import { nearest } from './nearest.js';
import { oncePer } from './once.js';
import { parentOf } from './uses.js';

/** The comparisons of two names that one formula is worth. Past it only letter case is tried, so the work is linear. */
const MOST_COMPARISONS = 300_000;

const nameOf = ({ name }: Statement): string => (name as Name).name;

/** What was meant by the names that stand for nothing. */
export interface Typos {
  readonly meant: ReadonlyMap<Name, string>;
  /** Every such name was compared with every candidate. */
  readonly complete: boolean;
}

/**
 * In a lone file any name may be an input, so there it counts as mistyped only if it is near an intermediate result that
 * nothing else uses.
 */
export const typosOf = oncePer((analysis: Analysis): Typos => {
  const { closed } = analysis.surroundings;
  const meant = new Map<Name, string>();
  let budget = MOST_COMPARISONS;
  let search: ((name: string, statement: Statement) => string | undefined) | undefined;

  const prepare = (): NonNullable<typeof search> => {
    const around = [...analysis.surroundings.all()].map(({ name }) => name);
    const results = closed
      ? analysis.syntax.statements.filter(({ index }) => analysis.resolved[index]?.defines)
      : analysis.unused;
    let byLowerCase: Map<string, string> | undefined;
    const found = new Map<string, string | undefined>();
    return (written, { index }) => {
      const visible = (name: string): boolean => (analysis.definitionOf(name)?.index ?? -1) < index;
      if (!found.has(written) && (budget -= results.length + around.length) >= 0) {
        const above = results.slice(
          0,
          countUpTo(results, (result) => result.index < index),
        );
        found.set(written, nearest(written, [...above.map(nameOf), ...around.filter(visible)]));
      } else if (!found.has(written)) {
        byLowerCase ??= new Map([...results.map(nameOf), ...around].map((name) => [name.toLowerCase(), name]));
        found.set(written, byLowerCase.get(written.toLowerCase()));
      }
      const name = found.get(written);
      return name !== undefined && visible(name) ? name : undefined;
    };
  };

  for (const { node, statement } of analysis.freeReferences) {
    const binding = analysis.bindingOf(node);
    const free = binding.kind === 'unknown' || (binding.kind === 'outside' && !binding.declared);
    if (!free || statement.isGuess) continue;
    const parameters: string[] = [];
    if (closed && budget > 0) {
      for (let above = parentOf(statement, node); above; above = parentOf(statement, above), budget--)
        for (const { name } of declaredBy(above)) parameters.push(name);
      budget -= parameters.length;
    }
    const name = nearest(node.name, parameters) ?? (search ??= prepare())(node.name, statement);
    if (name !== undefined) meant.set(node, name);
  }
  return { meant, complete: budget >= 0 };
});
